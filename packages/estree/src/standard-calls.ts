import { argumentUse, type Expr, objectModel, type Port, type Signature } from '@tenure/ast';
import type { Context } from './context.js';
import { madeUpClosure } from './functions.js';
import { globalPath } from './globals.js';
import { constructors, functions, furtherFunctions, nodeFunctions } from './library/functions.js';
import { furtherMethods, methods } from './library/methods.js';
import type { LibraryFunction } from './library/notation.js';
import { type ES, isFunction, isThisParameter, keyName } from './syntax.js';
import { anyValue, elementOf, isArray, isCustom, primitive, set } from './types.js';

export interface Arguments {
  /** A spread argument stands as one of its elements. */
  readonly values: readonly Expr[];
  /** The position of the first spread argument; `Infinity` if there is none. */
  readonly spreadAt: number;
}

const objectMethods: ReadonlySet<string> = new Set([
  'hasOwnProperty',
  'isPrototypeOf',
  'propertyIsEnumerable',
]);

/** Persistent collections, numbers and clients have these too, and are called for their results. */
const ambiguousMutators: ReadonlySet<string> = new Set(['add', 'set', 'delete', 'clear']);

/** These iterate over their first argument. */
const iterating: ReadonlySet<string> = new Set(['Array.from', 'Object.fromEntries']);

const borrowedMethod = /^(?:Object|Array|String)\.prototype\.(\w+)\.call$/;

/** Whether `standardFunction` knows the path, for some arguments. */
export function isStandard(path: string): boolean {
  const borrowed = borrowedMethod.exec(path.replace(/\.apply$/, '.call'))?.[1];
  return borrowed ? methods.has(borrowed) : functions.has(path.replace(/\.apply$/, ''));
}

/** A call of a global function, or undefined if the library has none that takes these arguments. */
export function standardFunction(cx: Context, path: string, args: Arguments): Expr | undefined {
  if (path.endsWith('.apply')) return standardApply(cx, path.slice(0, -'.apply'.length), args);
  const borrowed = borrowedMethod.exec(path)?.[1];
  if (borrowed !== undefined) return args.spreadAt > 0 ? callMethod(cx, borrowed, args) : undefined;
  const [first, second] = args.values;
  const variant =
    second && second.type !== primitive ? functions.get(`${path}/callback`) : undefined;
  const values =
    first && iterating.has(path) ? args.values.with(0, cx.emit.iterable(first)) : args.values;
  const fn =
    variant ??
    functions.get(path) ??
    (cx.hasFullLibrary
      ? (furtherFunctions.get(path) ??
        (isUnshared(args) ? furtherFunctions.get(`${path}/unshared`) : undefined))
      : undefined);
  return callIfFits(cx, fn, { ...args, values });
}

/** The function of Node's that a callee names through an import, if the library has it. */
export function nodeFunctionOf(cx: Context, callee: ES.Node): LibraryFunction | undefined {
  const isMember = callee.type === 'MemberExpression';
  const variable = cx.scopes.variableOf(isMember ? callee.object : callee);
  const imported = variable && cx.hasFullLibrary ? cx.links.imported.get(variable) : undefined;
  const source = imported && cx.links.imports[imported.from];
  if (!imported || source?.module !== null) return undefined;
  const isWhole = imported.name === null || imported.name === 'default';
  if (isWhole !== isMember) return undefined;
  const name = isMember ? keyName(callee.property, callee.computed) : imported.name;
  return nodeFunctions.get(`${source.specifier.replace(/^node:/, '')}.${name}`);
}

/** `f.apply(receiver, list)` spreads the list. */
function standardApply(
  cx: Context,
  path: string,
  { values, spreadAt }: Arguments,
): Expr | undefined {
  const [receiver, list] = values;
  if (!receiver || !list || values.length > 2 || spreadAt < Infinity) return undefined;
  const { emit } = cx;
  const spread = emit.someElement(list);
  if (path.includes('.prototype.'))
    return standardFunction(cx, `${path}.call`, { values: [receiver, spread], spreadAt: 1 });
  const call = standardFunction(cx, path, { values: [spread], spreadAt: 0 });
  return call && emit.sequence([emit.evaluate(receiver)], call);
}

/** A typed array that is made from such arguments shares no memory with them. */
function isUnshared({ values }: Arguments): boolean {
  return values.every(({ type }) => type === primitive || isArray(type));
}

export function standardConstructor(cx: Context, path: string, args: Arguments): Expr | undefined {
  const variant = isUnshared(args) ? constructors.get(`${path}/unshared`) : undefined;
  return callIfFits(cx, variant ?? constructors.get(path), args);
}

export function standardMethod(
  cx: Context,
  receiver: Expr,
  name: string,
  args: Arguments,
  isUsed: boolean,
): Expr | undefined {
  const { type } = receiver;
  if (type === anyValue && isUsed && ambiguousMutators.has(name)) return undefined;
  if (isCustom(type) && !objectMethods.has(name)) return undefined;
  if ((isCustom(type) || type === anyValue) && cx.ownMethods.has(name)) return undefined;
  return callMethod(cx, name, { values: [receiver, ...args.values], spreadAt: args.spreadAt + 1 });
}

/** Declares what a method call runs if its receiver turns out to be a standard object. */
export function offerStandardMethod(cx: Context, name: string, { values }: Arguments): void {
  const variant = values.length === 1 ? '/1' : '/callback';
  const method = methods.get(name + variant) ?? methods.get(name) ?? furtherMethods.get(name);
  if (
    method &&
    fits(method.signature, { values: [cx.emit.nothing(), ...values], spreadAt: Infinity })
  )
    cx.emit.native(objectModel.standardMethod(name, values.length), method.signature);
}

/** `xs.forEach(f, self)` as `xs.forEach(f.bind(self))`. */
function withBoundCallback(
  cx: Context,
  { signature }: LibraryFunction,
  args: Arguments,
): Arguments {
  const [receiver, callback, self, ...more] = args.values;
  const takesSelf = signature.params.length === 2 && signature.params[1] === 'called';
  if (
    !takesSelf ||
    !cx.hasFullLibrary ||
    !receiver ||
    !callback ||
    !self ||
    more.length > 0 ||
    args.spreadAt < Infinity
  )
    return args;
  return { ...args, values: [receiver, cx.emit.methodCall(callback, objectModel.bind, [self])] };
}

function callMethod(cx: Context, name: string, args: Arguments): Expr | undefined {
  const [receiver, , third] = args.values;
  const isSure = cx.hasFullLibrary && receiver && receiver.type !== anyValue;
  const method =
    methods.get(name + variantFor(receiver, third)) ??
    methods.get(name) ??
    (isSure ? furtherMethods.get(name) : undefined);
  if (!method || !receiver) return undefined;
  args = withBoundCallback(cx, method, args);
  if (!isArray(receiver.type)) return callIfFits(cx, method, args);
  return callIfFits(cx, onArray(method, elementOf(receiver.type) === primitive), args);
}

function variantFor(receiver: Expr | undefined, third: Expr | undefined): string {
  if (receiver?.type === set) return '/set';
  if (!third) return '/1';
  return third.type === primitive ? '' : '/callback';
}

/** Gives the parameters of a callback that take an array's elements the type of those elements. */
export function expectElements(
  cx: Context,
  receiver: Expr,
  name: string,
  [callback]: readonly ES.Node[],
): void {
  if (!isArray(receiver.type) || !isFunction(callback)) return;
  for (const { from, to } of methods.get(name)?.signature.transfers ?? []) {
    const [position] = to.path;
    if (typeof position !== 'number' || !isElement(from) || isKey(name, to)) continue;
    const parameter = callback.params.filter((param) => !isThisParameter(param))[position];
    if (parameter && parameter.type !== 'RestElement')
      cx.bindings.expect(parameter, elementOf(receiver.type));
  }
}

const isElement = ({ root, path }: Port): boolean => root === 0 && path.length > 0;
/** `forEach` passes a key second, which in a set is the element again. */
const isKey = (method: string, { path }: Port): boolean => method === 'forEach' && path[0] === 1;

/** An array's keys are numbers, and if its elements are primitive they carry no reference. */
function onArray(method: LibraryFunction, holdsPrimitives: boolean): LibraryFunction {
  const all = method.signature.transfers ?? [];
  const transfers = all.filter(
    ({ from, to }) => !(isElement(from) && (holdsPrimitives || isKey(method.name.slice(1), to))),
  );
  if (transfers.length === all.length) return method;
  const name = `${method.name}/${holdsPrimitives ? 'primitives' : 'array'}`;
  return { ...method, name, signature: { ...method.signature, transfers } };
}

export function callIfFits(
  cx: Context,
  fn: LibraryFunction | undefined,
  args: Arguments,
): Expr | undefined {
  return fn && fits(fn.signature, args) ? cx.emit.library(fn, args.values) : undefined;
}

/** Too many arguments, or a function where none is called, means some other API of that name. */
function fits(signature: Signature, { values, spreadAt }: Arguments): boolean {
  const { params, rest } = signature;
  if (rest ? spreadAt < params.length : spreadAt < Infinity || values.length > params.length)
    return false;
  return values.every(
    (value, i) => value.kind !== 'closure' || argumentUse(signature, i) !== 'read',
  );
}

/** `Boolean` in `xs.filter(Boolean)`, as a closure that calls it. */
export function standardCallback(cx: Context, node: ES.Node): Expr | undefined {
  const { emit } = cx;
  const path = globalPath(cx.scopes, node);
  const fn = path === undefined ? undefined : functions.get(path);
  if (
    fn?.result !== 'primitive' ||
    !/^(String|Number|Boolean|parse|is|(en|de)code|Math\.|Array\.)/.test(path ?? '')
  )
    return undefined;
  return emit.from(node, () =>
    madeUpClosure(cx, fn.name, (value) => [emit.return(emit.library(fn, [value()]))]),
  );
}
