/**
 * An operation that may overflow keeps a loop from using vector instructions. This tests once that
 * the numbers going into the loop are modest, and then runs a copy of it, in which range analysis
 * finds the checks idle.
 */
import {
  type Binary,
  Cloner,
  constantInt,
  type Expr,
  type ForEach,
  type ForRange,
  placeOf,
  type Program,
  someNode,
  type Stmt,
  type SymbolId,
  types,
  walk,
} from '@tenure/ast';
import type { Context } from '../context.js';
import { Formulas, lanesOf } from '../queries/lockstep.js';
import { isHuge } from '../queries/outline.js';
import { greatestInt, onlyComputes } from '../queries/values.js';

/** Sums of a few numbers up to this can be multiplied in pairs without overflow. */
const modest = 2n ** 29n;
/** A sum that starts within this has as much room again for what the loop adds. */
const roomy = 2n ** 61n;

export function loopVersioning(context: Context): Program {
  if (context.overflow === 'wrap') return context.program;
  return context.mapFunctions(
    (outline) =>
      (outline.kinds.has('forRange') || outline.kinds.has('forEach')) && !isHuge(outline),
    (fn) =>
      context.rewriteStatements(fn, {
        stmt: (stmt) =>
          stmt.kind === 'forRange' || stmt.kind === 'forEach' ? versioned(stmt, context) : stmt,
      }),
  );
}

/** How large a loop's numbers can be, if the variables that it only reads are modest. */
class Magnitudes {
  /** The variables that an answer has taken to be modest. */
  readonly inputs = new Set<SymbolId>();
  private readonly known = new Map<Expr, bigint>();

  constructor(
    private readonly loop: ForRange | ForEach,
    private readonly formulas: Formulas,
    private readonly context: Context,
  ) {}

  of(formula: Expr): bigint {
    const expr = this.formulas.resolve(formula);
    let known = this.known.get(expr);
    if (known === undefined) {
      const [assumed, proved] = [this.assumed(expr), this.proved(expr)];
      known = assumed < proved || this.mayOverflow(expr) ? assumed : proved;
      this.known.set(expr, (known = known > greatestInt ? greatestInt + 1n : known));
    }
    return known;
  }

  mayOverflow(expr: Expr): boolean {
    return isChecked(expr) && (this.context.cheapRanges()?.mayOverflow(expr) ?? true);
  }

  private proved(expr: Expr): bigint {
    const constant = constantInt(expr);
    const { min, max } =
      constant === undefined
        ? (this.context.cheapRanges()?.rangeOf(expr) ?? { min: 0n, max: greatestInt })
        : { min: constant, max: constant };
    return max > -min ? max : -min;
  }

  private assumed(expr: Expr): bigint {
    if (isChecked(expr)) {
      const [left, right] = [this.of(expr.left), this.of(expr.right)];
      return expr.operator === '*' ? left * right : left + right;
    }
    if (expr.kind === 'conditional') {
      const [first, second] = [this.of(expr.whenTrue), this.of(expr.whenFalse)];
      return first > second ? first : second;
    }
    if (expr.kind !== 'variable') return greatestInt;
    if (this.loop.kind === 'forRange' && expr.symbol === this.loop.symbol) return modest;
    if (this.formulas.writes.count(expr.symbol) > 0) return greatestInt;
    if (this.proved(expr) > modest) this.inputs.add(expr.symbol);
    return modest;
  }
}

function isChecked(node: Expr | Stmt): node is Binary {
  return (
    node.kind === 'binary' && node.type.kind === 'int' && ['+', '-', '*'].includes(node.operator)
  );
}

function versioned(loop: ForRange | ForEach, context: Context): Stmt | Stmt[] {
  const { builder, env } = context;
  const lanes = context.seldomRun.has(loop.id) ? undefined : lanesOf(loop, env);
  if (!lanes) return loop;
  if (
    loop.kind === 'forEach' &&
    (!placeOf(loop.collection) || someNode(loop.collection, (node) => !onlyComputes(node, env)))
  )
    return loop;
  const formulas = new Formulas(loop, env);
  const magnitudes = new Magnitudes(loop, formulas, context);

  // Other sums and differences can be checked after the loop, and a constant factor seldom needs it.
  const isProduct = ({ operator, left, right }: Binary): boolean =>
    operator === '*' &&
    (context.cheapRanges() !== undefined || (left.kind !== 'literal' && right.kind !== 'literal'));
  const products: Binary[] = [];
  walk(loop.body, (node) => {
    if (
      isChecked(node) &&
      isProduct(node) &&
      formulas.degreeOf(node) > 0 &&
      magnitudes.mayOverflow(node)
    )
      products.push(node);
  });
  const sums = lanes.sums.filter(({ sum }) => magnitudes.mayOverflow(sum));
  if (
    products.length + sums.length === 0 ||
    products.some((product) => magnitudes.of(product) > greatestInt)
  )
    return loop;
  const added = sums.reduce((total, { step }) => total + magnitudes.of(step), 0n);
  if (added * (2n * modest + 1n) > greatestInt - roomy) return loop;

  builder.at(loop.span);
  const within = (value: () => Expr, limit: bigint): Expr[] => [
    builder.binary('>=', value(), builder.int(-limit)),
    builder.binary('<=', value(), builder.int(limit)),
  ];
  const tests = [
    ...[...magnitudes.inputs].flatMap((input) => within(() => builder.variable(input), modest)),
    ...[...new Set(sums.map(({ symbol }) => symbol))].flatMap((sum) =>
      within(() => builder.variable(sum), roomy),
    ),
  ];
  const before: Stmt[] = [];
  let original = loop;
  if (loop.kind === 'forEach') {
    const length = builder.builtin('length', [context.clone(loop.collection)], types.int);
    tests.unshift(builder.binary('<=', length, builder.int(modest)));
  } else {
    const bounded = (name: string, bound: Expr, operator: '<=' | '>=', limit: bigint): Expr => {
      if (bound.kind === 'literal' && magnitudes.of(bound) <= modest) return bound;
      const binding = builder.temporary(name, bound);
      before.push(binding);
      tests.unshift(builder.binary(operator, builder.variable(binding.symbol), builder.int(limit)));
      return builder.variable(binding.symbol);
    };
    original = {
      ...loop,
      from: bounded('first', loop.from, '>=', -modest),
      to: bounded('last', loop.to, '<=', modest),
    };
  }
  const [test, ...others] = tests;
  if (!test) return loop;
  context.note(loop.span, 'if its numbers are modest, this loop runs without overflow checks');
  const fallback = new Cloner(builder).stmt(original);
  context.seldomRun.add(fallback.id);
  return [
    ...before,
    builder.if(
      others.reduce((all, next) => builder.and(all, next), test),
      [new Cloner(builder).stmt(original)],
      [fallback],
    ),
  ];
}
