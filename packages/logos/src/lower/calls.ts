import { defined, type Expr, type Span, type Type } from '@tenure/ast';
import type { Defined } from '../modules.js';
import { refuseIfOutOfScope } from '../out-of-scope.js';
import { didYouMean, plural, Refusal, refuse } from '../problems.js';
import type { Expression, FunctionSyntax, Name } from '../syntax/tree.js';
import { holesIn, typeName } from '../types/structure.js';
import { typeScope } from '../types/type-table.js';
import { coerce, refuseMismatch, refuseOperand } from './coercion.js';
import { findVariant, lowerVariant } from './construction.js';
import type { Draft } from './draft.js';
import { library } from './library.js';
import { Prelude } from './order.js';
import { writableRoot } from './places.js';
import type { FunctionInstance } from './program.js';

function checkCount(
  node: Expression<'call'>,
  callee: string,
  count: number,
  definition?: Span,
): void {
  if (node.args.length === count) return;
  refuse(
    'wrong-argument-count',
    node.span,
    `${callee} takes ${plural(count, 'argument')}, but is given ${node.args.length}.`,
    {
      related: definition && { span: definition, text: 'defined here' },
      hint: 'Pass one argument for each parameter.',
    },
  );
}

/** A variable that holds a closure comes first, then the program's function, then the library's. */
export function lowerCall(cx: Draft, node: Expression<'call'>, hint?: Type): Expr {
  if (node.callee.kind !== 'name') return lowerInvoke(cx, node);
  const { name } = node.callee;
  const isVariable = name.module === undefined && cx.scopes.has(name.text);
  const held = isVariable ? cx.scopes.typeOf(name.text) : undefined;
  if (isVariable && (!held || cx.resolve(held).kind === 'function')) return lowerInvoke(cx, node);
  const definition = cx.scope.module.find('function', name);
  if (definition) return lowerFunctionCall(cx, node, definition);

  const fields = findVariant(cx, name, hint)?.variant.fields;
  if (fields) {
    checkCount(node, `\`${name.text}\``, fields.length);
    const given = node.args.map((value, i) => ({
      name: { text: defined(fields[i], 'field').name, span: value.span },
      value,
    }));
    return defined(lowerVariant(cx, name, hint, given), 'variant');
  }
  const builtIn = library.get(name.text);
  if (builtIn) {
    checkCount(node, `\`${name.text}\``, builtIn.arity);
    return builtIn.lower({ cx, node, hint }, ...node.args.map((arg) => cx.expression(arg)));
  }
  return isVariable ? lowerInvoke(cx, node) : refuseUnknownFunction(cx, name);
}

function refuseUnknownFunction(cx: Draft, name: Name): never {
  const { module } = cx.scope;
  refuseIfOutOfScope('function', name.text, name.span);
  const candidates = cx.program.isSwamped(cx)
    ? []
    : [...module.names('function'), ...cx.scopes.names(), ...library.keys()];
  const native = module.document.natives.find((one) => one.name.text === name.text);
  const message = native
    ? `Tenure has no native function \`${name.text}\`.`
    : `There is no function named \`${name.text}\`.`;
  return refuse('unknown-function', name.span, message, {
    related: native && { span: native.name.span, text: 'declared here' },
    hint: module.find('type', name)
      ? `Make one with \`a new ${name.text} with …\`.`
      : /^print(ln)?$/.test(name.text)
        ? 'Print with `Show`.'
        : (didYouMean(name.text, candidates) ?? `Define it with \`## To ${name.text}\`.`),
  });
}

function lowerInvoke(cx: Draft, node: Expression<'call'>): Expr {
  const callee = cx.expression(node.callee);
  const type = cx.shapeOf(callee);
  if (type.kind !== 'function') return refuseOperand(callee, 'a function');
  checkCount(node, `This \`${typeName(type)}\``, type.params.length);
  const args = node.args.map((arg, i) => cx.check(arg, defined(type.params[i], 'parameter')));
  return cx.b.node({ kind: 'invoke', callee, args, type: type.result });
}

/** A use of a function, whose type arguments the types around it solve. */
export class FunctionUse {
  readonly params: readonly Type[];
  private readonly typeArgs: readonly Type[];

  constructor(
    private readonly cx: Draft,
    private readonly definition: Defined<FunctionSyntax>,
    private readonly site: Expression,
  ) {
    this.typeArgs = definition.syntax.typeParams.map((_, i) => cx.hole(site, i));
    this.params = cx.program.paramTypes(definition, this.typeArgs);
  }

  /** The function to call and its result. While a type argument is open, there is only a result. */
  finish(): { instance?: FunctionInstance; result: Type } {
    const { cx, definition, site } = this;
    const args = this.typeArgs.map((arg) => cx.resolve(arg));
    const open = args.flatMap(holesIn);
    if (open.length === 0) {
      const instance = cx.program.instantiate(definition, args, site.span);
      return { instance, result: cx.admit(cx.program.resultOf(instance, site.span)) };
    }
    const { result } = definition.syntax;
    if (result) return { result: cx.program.table.read(result, typeScope(definition, args)) };
    for (const hole of open) cx.blocking.add(hole);
    throw new Refusal(null);
  }
}

function lowerFunctionCall(
  cx: Draft,
  node: Expression<'call'>,
  definition: Defined<FunctionSyntax>,
): Expr {
  const { name, params } = definition.syntax;
  checkCount(node, `\`${name.text}\``, params.length, name.span);
  const use = new FunctionUse(cx, definition, node);
  const isMutable = (i: number): boolean => params[i]?.mutable ?? false;
  const args = node.args.map((arg, i) => {
    const type = defined(use.params[i], 'parameter');
    const origin = params[i]?.type?.span;
    const value = cx.expression(arg, type);
    if (!isMutable(i) || writableRoot(cx, value) === undefined)
      return coerce(cx, value, type, origin);
    return cx.unify(value.type, type)
      ? value
      : refuseMismatch(value.span, value.type, type, origin);
  });
  const { instance, result } = use.finish();
  const prelude = new Prelude(cx);
  const operands = params.some(({ mutable }) => mutable)
    ? placeArguments(cx, args, isMutable, prelude)
    : args;
  return prelude.around(cx.b.call(instance?.symbol ?? cx.instance.symbol, operands, result));
}

/** Makes a place of each argument for a `mutable` parameter, and keeps the order of them all. */
function placeArguments(
  cx: Draft,
  args: readonly Expr[],
  isMutable: (i: number) => boolean,
  prelude: Prelude,
): Expr[] {
  const roots = args.map((arg, i) => (isMutable(i) ? writableRoot(cx, arg) : undefined));
  const lastBound = args.findLastIndex(
    (arg, i) => isMutable(i) && (roots[i] === undefined || arg.kind === 'sequence'),
  );

  return args.map((arg, i) => {
    const root = roots[i];
    if (root === undefined && !isMutable(i)) return i < lastBound ? prelude.bind(arg) : arg;
    if (root === undefined) return prelude.variable(arg, 'argument');
    cx.written.add(root);
    return i <= lastBound ? prelude.pin(prelude.unwrap(arg), true) : arg;
  });
}
