import { defined, type Expr, type Type } from '@tenure/ast';
import type { Defined } from '../modules.js';
import { Refusal } from '../problems.js';
import type { Expression, FunctionSyntax, Name } from '../syntax/tree.js';
import { holesIn } from '../types/structure.js';
import { typeScope } from '../types/type-table.js';
import { newHole } from '../types/unifier.js';
import { coerce, refuseMismatch } from './coercion.js';
import type { Draft } from './draft.js';
import { Prelude } from './order.js';
import { writableRoot } from './places.js';
import type { FunctionInstance } from './program.js';

/** Where a function is used. */
export interface Use {
  readonly name: Name;
  /** What owns the holes for its type arguments. Without it, the arguments must settle them. */
  readonly node?: Expression;
}

/** A use of a function, whose type arguments the types around it solve. */
export class FunctionUse {
  readonly params: readonly Type[];
  private readonly typeArgs: readonly Type[];

  constructor(
    private readonly cx: Draft,
    private readonly definition: Defined<FunctionSyntax>,
    private readonly use: Use,
  ) {
    const { node } = use;
    this.typeArgs = definition.syntax.typeParams.map((_, i) =>
      node ? cx.hole(node, i) : newHole(),
    );
    this.params = cx.program.paramTypes(definition, this.typeArgs);
  }

  /** The function to call and its result. While a type argument is open, there is only a result. */
  finish(): { instance?: FunctionInstance; result: Type } {
    const { cx, definition } = this;
    const { name, node } = this.use;
    const { span } = node ?? name;
    const args = this.typeArgs.map((arg) => cx.resolve(arg));
    const open = args.flatMap(holesIn);
    if (open.length === 0) {
      const instance = cx.program.instantiate(definition, args, span, cx.instance.site ?? name);
      return { instance, result: cx.admit(cx.program.resultOf(instance, span)) };
    }
    const { result } = definition.syntax;
    if (result) return { result: cx.program.table.read(result, typeScope(definition, args)) };
    for (const hole of open) cx.blocking.add(hole);
    throw new Refusal(null);
  }
}

/** There is an argument for each parameter. Some may be lowered already. */
export function callFunction(
  cx: Draft,
  definition: Defined<FunctionSyntax>,
  at: Use,
  given: readonly (Expression | Expr)[],
): Expr {
  const { params } = definition.syntax;
  const use = new FunctionUse(cx, definition, at);
  const isMutable = (i: number): boolean => params[i]?.mutable ?? false;
  const args = given.map((arg, i) => {
    const type = defined(use.params[i], 'parameter');
    const origin = params[i]?.type?.span;
    const value = 'id' in arg ? arg : cx.expression(arg, type);
    // In this order, a hole that lasts for one draft never comes to stand for one that stays.
    if (!at.node) cx.unify(type, value.type);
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
