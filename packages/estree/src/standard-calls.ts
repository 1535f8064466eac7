import { argumentUse, type Expr, type Port, type Signature, types } from '@tenure/ast';
import type { Context } from './context.js';
import { constructors, functions } from './library/functions.js';
import { methods } from './library/methods.js';
import type { LibraryFunction } from './library/notation.js';
import { type ES, keyName, unwrap } from './syntax.js';
import { anyValue, custom, elementOf, isArray, primitive } from './types.js';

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

/** `Object.keys`, say, if it starts at a global that the file does not define. */
export function globalPath(cx: Context, node: ES.Node): string | undefined {
  node = unwrap(node);
  if (node.type === 'Identifier') return cx.scopes.variableOf(node) ? undefined : node.name;
  if (node.type !== 'MemberExpression') return undefined;
  const name = keyName(node.property, node.computed);
  const owner = name === undefined ? undefined : globalPath(cx, node.object);
  if (owner === undefined) return undefined;
  return owner === 'globalThis' ? name : `${owner}.${name}`;
}

/** A call of a global function, or undefined if the library has none that takes these arguments. */
export function standardFunction(cx: Context, path: string, args: Arguments): Expr | undefined {
  const borrowed = /^(?:Object|Array|String)\.prototype\.(\w+)\.call$/.exec(path)?.[1];
  if (borrowed !== undefined) return args.spreadAt > 0 ? callMethod(cx, borrowed, args) : undefined;
  const second = args.values[1]?.type ?? primitive;
  const variant = second === primitive ? undefined : functions.get(`${path}/callback`);
  return callIfFits(cx, variant ?? functions.get(path), args);
}

export function standardConstructor(cx: Context, path: string, args: Arguments): Expr | undefined {
  const isLength = args.values.every((value) => value.type === primitive);
  const variant = isLength ? constructors.get(`${path}/length`) : undefined;
  return callIfFits(cx, variant ?? constructors.get(path), args);
}

export function standardMethod(
  cx: Context,
  receiver: Expr,
  name: string,
  args: Arguments,
): Expr | undefined {
  const { type } = receiver;
  if (type === custom && !objectMethods.has(name)) return undefined;
  if ((type === custom || type === anyValue) && cx.ownMethods.has(name)) return undefined;
  return callMethod(cx, name, { values: [receiver, ...args.values], spreadAt: args.spreadAt + 1 });
}

function callMethod(cx: Context, name: string, args: Arguments): Expr | undefined {
  const [receiver, , third] = args.values;
  const variant = !third ? '/1' : third.type === primitive ? '' : '/callback';
  const method = methods.get(name + variant) ?? methods.get(name);
  if (!method || !receiver) return undefined;
  if (!isArray(receiver.type)) return callIfFits(cx, method, args);
  return callIfFits(cx, onArray(method, elementOf(receiver.type) === primitive), args);
}

/** An array's keys are numbers, and if its elements are primitive they carry no reference. */
function onArray(method: LibraryFunction, holdsPrimitives: boolean): LibraryFunction {
  const isElement = ({ root, path }: Port): boolean => root === 0 && path.length > 0;
  const isKey = ({ path }: Port): boolean => method.name === '.forEach' && path[0] === 1;
  const all = method.signature.transfers ?? [];
  const transfers = all.filter(
    ({ from, to }) => !(isElement(from) && (holdsPrimitives || isKey(to))),
  );
  if (transfers.length === all.length) return method;
  const name = `${method.name}/${holdsPrimitives ? 'primitives' : 'array'}`;
  return { ...method, name, signature: { ...method.signature, transfers } };
}

function callIfFits(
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
  const path = globalPath(cx, node);
  const fn = path === undefined ? undefined : functions.get(path);
  if (
    fn?.result !== 'primitive' ||
    !/^(String|Number|Boolean|parse|is|Math\.|Array\.)/.test(path ?? '')
  )
    return undefined;
  return emit.from(node, () => {
    const param = emit.parameter('value', anyValue);
    const symbol = emit.declare(fn.name, types.unknown, 'function');
    const body = [emit.return(emit.library(fn, [emit.variable(param.symbol)]))];
    const wrapper = emit.function(symbol, [param], anyValue, body);
    return emit.node({
      kind: 'closure',
      function: wrapper,
      captures: [],
      shares: [],
      type: anyValue,
    });
  });
}
