import {
  Cloner,
  type ComparisonOperator,
  type Expr,
  type ForRange,
  type If,
  type Program,
  type Stmt,
} from '@tenure/ast';
import type { Context } from '../context.js';
import { isLockstep } from '../queries/lockstep.js';
import { isHuge } from '../queries/outline.js';
import { isInert, isVariable } from '../queries/values.js';
import { Writes } from '../queries/writes.js';

type Ordering = Exclude<ComparisonOperator, '==' | '!='>;

const flipped = { '<': '>', '<=': '>=', '>': '<', '>=': '<=' } as const;

function isOrdering(operator: string): operator is Ordering {
  return operator in flipped;
}

/** A test that is settled by which side of `bound` the counter is on. */
interface Threshold {
  readonly test: If;
  /** With the counter on the left. */
  readonly operator: Ordering;
  readonly bound: Expr;
}

/** Splits a counted loop where a test on its counter changes its answer, so neither half tests. */
export function loopSplitting(context: Context): Program {
  return context.mapFunctions(
    (outline) => outline.kinds.has('forRange') && outline.kinds.has('if') && !isHuge(outline),
    (fn) =>
      context.rewriteStatements(fn, {
        stmt: (stmt) => {
          const threshold =
            stmt.kind === 'forRange' && !context.seldomRun.has(stmt.id)
              ? thresholdOf(stmt, context)
              : undefined;
          return stmt.kind === 'forRange' && threshold ? split(stmt, threshold, context) : stmt;
        },
      }),
  );
}

function thresholdOf(loop: ForRange, { env, overflow }: Context): Threshold | undefined {
  for (const test of loop.body) {
    if (test.kind !== 'if' || test.condition.kind !== 'binary') continue;
    const { left, right, operator: written } = test.condition;
    if (!isOrdering(written)) continue;
    const isFlipped = isVariable(right, loop.symbol);
    const operator = isFlipped ? flipped[written] : written;
    const [counter, bound] = isFlipped ? [right, left] : [left, right];
    if (!isVariable(counter, loop.symbol) || bound.type.kind !== 'int') continue;
    if (!isLockstep(loop, env)) return undefined;
    if (isInert(bound, env, overflow) && new Writes(loop, env).isInvariant(bound))
      return { test, operator, bound };
  }
  return undefined;
}

function split(loop: ForRange, { test, operator, bound }: Threshold, context: Context): Stmt[] {
  const builder = context.builder.at(loop.span);
  context.note(test.condition.span, 'the loop is split in two where this test changes its answer');
  const [first, last] = [builder.temporary('first', loop.from), builder.temporary('last', loop.to)];
  const from = (): Expr => builder.variable(first.symbol);
  const to = (): Expr => builder.variable(last.symbol);
  const edge = (): Expr => context.clone(bound);
  const half = (start: Expr, end: Expr, holds: boolean): Stmt => {
    const body = loop.body.flatMap((stmt) =>
      stmt !== test ? [stmt] : holds ? test.then : test.otherwise,
    );
    return new Cloner(builder).stmt({ ...loop, from: start, to: end, body });
  };
  const lower = (end: Expr): Stmt =>
    half(from(), builder.builtin('min', [to(), end], bound.type), operator[0] === '<');
  const upper = (start: Expr): Stmt =>
    half(builder.builtin('max', [from(), start], bound.type), to(), operator[0] === '>');
  const beside = (step: '+' | '-'): Expr => builder.binary(step, edge(), builder.int(1));
  // Each `if` keeps the step beside the bound from overflowing.
  const halves =
    operator === '<' || operator === '>='
      ? [builder.if(builder.binary('<', from(), edge()), [lower(beside('-'))]), upper(edge())]
      : [lower(edge()), builder.if(builder.binary('<', edge(), to()), [upper(beside('+'))])];
  return [first, last, ...halves];
}
