import {
  type Binary,
  Cloner,
  constantInt,
  type Expr,
  type ForRange,
  type Program,
  type Stmt,
  type SymbolId,
  walk,
} from '@tenure/ast';
import type { Context } from './context.js';
import { Formulas, isLockstep } from './lockstep.js';
import { isHuge } from './outline.js';
import { greatestInt } from './values.js';

/** Sums of a few numbers up to this can be multiplied in pairs without overflow. */
const modest = 2n ** 29n;

/**
 * A multiplication that may overflow keeps a loop from using vector instructions. This tests once
 * that the numbers going into it are modest, and then runs a copy of the loop, in which range
 * analysis finds the check idle.
 */
export function loopVersioning(context: Context): Program {
  if (context.overflow === 'wrap') return context.program;
  return context.mapFunctions(
    (outline) => outline.kinds.has('forRange') && !isHuge(outline),
    (fn) =>
      context.rewriteStatements(fn, {
        stmt: (stmt) => (stmt.kind === 'forRange' ? versioned(stmt, context) : stmt),
      }),
  );
}

function versioned(loop: ForRange, context: Context): Stmt | Stmt[] {
  if (context.seldomRun.has(loop.id) || !isLockstep(loop, context.env)) return loop;
  const formulas = new Formulas(loop, context.env);
  const inputs = new Set<SymbolId>();
  const magnitudes = new Map<Expr, bigint>();

  /** The greatest magnitude of a formula, if its inputs are modest. */
  const magnitude = (formula: Expr): bigint => {
    const expr = formulas.resolve(formula);
    const constant = constantInt(expr);
    if (constant !== undefined) return constant < 0n ? -constant : constant;
    if (expr.kind === 'variable' && expr.symbol !== loop.symbol) inputs.add(expr.symbol);
    if (expr.kind !== 'binary' || !['+', '-', '*'].includes(expr.operator))
      return expr.kind === 'variable' ? modest : greatestInt;
    let known = magnitudes.get(expr);
    if (known === undefined) {
      const [left, right] = [magnitude(expr.left), magnitude(expr.right)];
      known = expr.operator === '*' ? left * right : left + right;
      magnitudes.set(expr, (known = known > greatestInt ? greatestInt + 1n : known));
    }
    return known;
  };

  const products: Binary[] = [];
  walk(loop.body, (node) => {
    if (node.kind !== 'binary' || node.operator !== '*' || node.type.kind !== 'int') return;
    // A constant factor seldom needs a check, and asking ranges would mean running them twice.
    if (node.left.kind === 'literal' || node.right.kind === 'literal') return;
    const degree = formulas.degreeOf(node);
    if (degree > 0 && Number.isFinite(degree)) products.push(node);
  });

  if (products.length === 0 || products.some((product) => magnitude(product) > greatestInt))
    return loop;
  const isKnownModest = (bound: Expr): boolean =>
    bound.kind === 'literal' && magnitude(bound) <= modest;
  if (inputs.size === 0 && isKnownModest(loop.from) && isKnownModest(loop.to)) return loop;

  const builder = context.builder.at(loop.span);
  context.note(loop.span, 'if its numbers are modest, this loop runs without overflow checks');
  const [first, last] = [builder.temporary('first', loop.from), builder.temporary('last', loop.to)];
  const atLeast = (symbol: SymbolId): Expr =>
    builder.binary('>=', builder.variable(symbol), builder.int(-modest));
  const atMost = (symbol: SymbolId): Expr =>
    builder.binary('<=', builder.variable(symbol), builder.int(modest));
  const tests = [
    atLeast(first.symbol),
    ...[...inputs].flatMap((input) => [atLeast(input), atMost(input)]),
  ];
  const isModest = tests.reduce((all, test) => builder.and(all, test), atMost(last.symbol));
  const copy = (): Stmt =>
    new Cloner(builder).stmt({
      ...loop,
      from: builder.variable(first.symbol),
      to: builder.variable(last.symbol),
    });
  return [first, last, builder.if(isModest, [copy()], [copy()])];
}
