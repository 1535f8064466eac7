/**
 * A `while` that steps a counter towards an invariant bound becomes a `forRange`:
 *
 *     while i < n { …; i = i + 1 }      if i < n { for i′ from i through n - 1 { … }; i = n }
 *     while i <= n { …; i = i + 1 }     if i <= n { for i′ from i through n { … }; i = n + 1 }
 *
 * The store after the loop is left out if nothing reads it, and then so is the `if`, unless it
 * keeps `n - 1` from overflowing. Where a jump would pass that store by, the body ends in
 * `i = i′ + 1` instead.
 */
import {
  type Assign,
  constantInt,
  type Expr,
  type FunctionDecl,
  type NodeId,
  type Program,
  Rewriter,
  type Stmt,
  type SymbolId,
  walk,
  type While,
  writtenVariables,
} from '@tenure/ast';
import { Liveness } from '@tenure/liveness';
import type { Context } from '../context.js';
import { earlyExitsOf } from '../queries/loops.js';
import { greatestInt, isVariable, leastInt } from '../queries/values.js';
import { Writes } from '../queries/writes.js';

/** A count that starts below this would need centuries to reach the greatest int. */
const distantStart = 2n ** 62n;

interface Counting {
  readonly counter: SymbolId;
  readonly bound: Expr;
  readonly inclusive: boolean;
  readonly step: Assign;
  /** Something may read the counter once the loop is over. */
  readonly isObserved: boolean;
  /** A jump may leave the loop before the counter reaches the bound. */
  readonly mayStopShort: boolean;
}

export function countedLoops(context: Context): Program {
  const liveness = Liveness.analyze(context.program);
  return context.mapFunctions(
    ({ kinds }) => kinds.has('while'),
    (root) => {
      const found = new Map<NodeId, Counting>();
      for (const fn of context.withClosures(root)) {
        walk(fn.body, (node) => {
          const counting = node.kind === 'while' && countingOf(node, fn, liveness, context);
          if (counting) found.set(node.id, counting);
        });
      }
      if (found.size === 0) return root;
      return context.rewriteStatements(root, { block: (body) => convertIn(body, found, context) });
    },
  );
}

function countingOf(
  loop: While,
  fn: FunctionDecl,
  liveness: Liveness,
  { env }: Context,
): Counting | undefined {
  const step = loop.body.at(-1);
  if (step?.kind !== 'assign' || step.target.kind !== 'variable') return undefined;
  const counter = step.target.symbol;
  const test = upperBoundOf(counter, loop.condition);
  if (!test || test.bound.type.kind !== 'int' || !isSuccessor(step.value, counter))
    return undefined;
  if (fn.params.some((param) => param.mutable && param.symbol === counter)) return undefined;

  const writes = new Writes(loop.body, env);
  if (writes.count(counter) > 1 || !writes.isInvariant(test.bound)) return undefined;
  const jumps = earlyExitsOf(loop).filter((exit) => 'target' in exit);
  if (jumps.some((jump) => jump.kind === 'continue' && jump.target === loop.id)) return undefined;
  const isObserved =
    jumps.some((jump) => jump.target !== loop.id) ||
    liveness.of(fn.symbol).isLiveAfter(loop.id, counter);
  return { counter, ...test, step, isObserved, mayStopShort: jumps.length > 0 };
}

function upperBoundOf(
  counter: SymbolId,
  test: Expr,
): Pick<Counting, 'bound' | 'inclusive'> | undefined {
  if (test.kind !== 'binary') return undefined;
  const { operator, left, right } = test;
  if ((operator === '<' || operator === '<=') && isVariable(left, counter))
    return { bound: right, inclusive: operator === '<=' };
  if ((operator === '>' || operator === '>=') && isVariable(right, counter))
    return { bound: left, inclusive: operator === '>=' };
  return undefined;
}

function isSuccessor(expr: Expr, counter: SymbolId): boolean {
  if (expr.kind !== 'binary' || expr.operator !== '+' || expr.type.kind !== 'int') return false;
  const adds = (a: Expr, b: Expr): boolean => isVariable(a, counter) && constantInt(b) === 1n;
  return adds(expr.left, expr.right) || adds(expr.right, expr.left);
}

/** Converts a block's own loops, keeping track of the literals that their counters start from. */
function convertIn(
  body: readonly Stmt[],
  found: ReadonlyMap<NodeId, Counting>,
  context: Context,
): readonly Stmt[] {
  if (!body.some((stmt) => found.has(stmt.id))) return body;
  const starts = new Map<SymbolId, bigint>();
  return body.flatMap((stmt) => {
    const counting = found.get(stmt.id);
    const next =
      counting && stmt.kind === 'while'
        ? convert(stmt, counting, starts.get(counting.counter), context)
        : stmt;
    if (starts.size > 0)
      for (const symbol of writtenVariables(stmt, context.env)) starts.delete(symbol);
    if (stmt.kind === 'let' || stmt.kind === 'assign') {
      const target = stmt.kind === 'let' ? stmt : stmt.target;
      const start = stmt.value ? constantInt(stmt.value) : undefined;
      if ('symbol' in target && start !== undefined) starts.set(target.symbol, start);
    }
    return next;
  });
}

function convert(
  loop: While,
  { counter, bound, inclusive, step, isObserved, mayStopShort }: Counting,
  start: bigint | undefined,
  context: Context,
): Stmt | readonly Stmt[] {
  const { builder } = context;
  const limit = constantInt(bound);
  // With `<=` and the greatest int for a bound, the last step overflows.
  const mayOverflow =
    inclusive && (start === undefined || start > distantStart) && mayBeGreatest(bound, context);
  if (mayOverflow && context.overflow === 'wrap') return loop;

  const { name, type, span } = builder.info(counter);
  const symbol = builder.declare(name, type, 'local', span);
  const renamer = new Rewriter({
    expr: (expr) =>
      expr.kind === 'variable' && expr.symbol === counter ? { ...expr, symbol } : expr,
  });
  const keepsStep = mayStopShort && (isObserved || mayOverflow);
  const body = [...renamer.block(loop.body.slice(0, -1))];
  if (keepsStep) body.push({ ...step, value: renamer.expr(step.value) });

  builder.at(loop.condition.span);
  const first = (): Expr => (start === undefined ? builder.variable(counter) : builder.int(start));
  const isAboveLeast = limit === undefined ? isLength(bound, context) : limit > leastInt;
  const predecessor = (): Expr =>
    limit !== undefined && isAboveLeast
      ? builder.int(limit - 1n)
      : builder.binary('-', bound, builder.int(1));
  const to = inclusive ? bound : predecessor();
  const result: Stmt[] = [
    builder.node({ kind: 'forRange', span: loop.span, symbol, from: first(), to, body }, loop.id),
  ];

  const restores = isObserved && !keepsStep;
  if (restores || (mayOverflow && !keepsStep)) {
    builder.at(step.value.span);
    const end = context.clone(bound);
    const last = inclusive ? builder.binary('+', end, builder.int(1)) : end;
    result.push(restores ? { ...step, value: last } : builder.evaluate(last));
  }
  context.note(loop.span, `${context.quote(counter)} counts to a bound that the loop leaves alone`);

  const isSureToRun = start !== undefined && limit !== undefined && start < limit;
  if (isSureToRun || (!restores && (inclusive || isAboveLeast))) return result;
  builder.at(loop.condition.span);
  return builder.if(builder.binary(inclusive ? '<=' : '<', first(), context.clone(bound)), result);
}

function isLength(expr: Expr, context: Context): boolean {
  return context.isBuiltinCall(expr, 'length');
}

function mayBeGreatest(bound: Expr, context: Context): boolean {
  if (bound.kind === 'literal') return bound.value === greatestInt;
  if (bound.kind !== 'binary') return !isLength(bound, context);
  const operand = constantInt(bound.right) ?? 0n;
  if (bound.operator === '-') return operand < 1n || context.overflow === 'wrap';
  return (bound.operator !== '/' && bound.operator !== '//') || operand < 2n;
}
