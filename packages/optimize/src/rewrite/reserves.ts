import {
  constantInt,
  type Expr,
  type ForEach,
  type ForRange,
  type NodeId,
  placeOf,
  type Program,
  someNode,
  type Stmt,
  type SymbolId,
  types,
  walk,
} from '@tenure/ast';
import type { Context } from '../context.js';
import { earlyExitsOf, exclusiveEndOf, guardedLoopOf } from '../queries/loops.js';
import { reservesForMerge } from './merges.js';
import { isInert, onlyComputes } from '../queries/values.js';
import { Writes } from '../queries/writes.js';

/** A push, a `pushMany` or a loop, as the number of elements that it is sure to add. */
type Growth =
  | { readonly kind: 'one'; readonly push: NodeId }
  | { readonly kind: 'many'; readonly push: NodeId; readonly count: Expr }
  | LoopGrowth;

interface LoopGrowth {
  readonly kind: 'loop';
  readonly loop: ForRange;
  readonly round: readonly Growth[];
}

/** Puts a `reserve` before the outermost counted loop that is sure to make a push. */
export function reserves(context: Context): Program {
  return context.mapFunctions(
    (outline) =>
      (['forRange', 'forEach', 'while'] as const).some((kind) => outline.kinds.has(kind)) &&
      (context.callsBuiltin(outline, 'push') || context.callsBuiltin(outline, 'pushMany')),
    (fn) => {
      const covered = new Set<NodeId>();
      const before = new Map<NodeId, Stmt[]>();
      const guards = new Map<NodeId, NodeId>();
      walk(context.codeOf(fn), (node) => {
        const guarded = node.kind === 'if' ? guardedLoopOf(node) : undefined;
        if (guarded) guards.set(guarded.id, node.id);
        if (node.kind === 'forEach') before.set(node.id, reservesForWalk(node, context));
        if (node.kind === 'while') before.set(node.id, reservesForMerge(node, context));
        if (node.kind === 'forRange')
          before.set(guards.get(node.id) ?? node.id, reservesFor(node, covered, context));
      });
      const stmt = (node: Stmt): Stmt | Stmt[] => before.get(node.id)?.concat(node) ?? node;
      return context.rewriteStatements(fn, { stmt });
    },
  );
}

/** Adds to `covered` the pushes that it makes room for, and ignores those that are there. */
function reservesFor(outer: ForRange, covered: Set<NodeId>, context: Context): Stmt[] {
  const { builder, env, overflow } = context;
  // If the bound fails in the `reserve`, it does so just as it would have at the head of the loop.
  if (!isInert(outer.from, env, overflow)) return [];
  if (someNode(outer.to, (node) => !onlyComputes(node, env))) return [];

  let known: Writes | undefined;
  const writes = (): Writes => (known ??= new Writes(outer, env));
  const isKnownAhead = (expr: Expr): boolean =>
    isInert(expr, env, overflow) && writes().isInvariant(expr);

  const growthIn = (loop: ForRange): Map<SymbolId, LoopGrowth> => {
    const rounds = new Map<SymbolId, Growth[]>();
    const add = (symbol: SymbolId, growth: Growth): void => {
      const round = rounds.get(symbol) ?? [];
      round.push(growth);
      rounds.set(symbol, round);
    };
    for (const stmt of loop.body) {
      const chosen = stmt.kind === 'if' && !covered.has(stmt.id) && pushedBy(stmt, context);
      for (const symbol of chosen || []) add(symbol, { kind: 'one', push: stmt.id });
      const inner = stmt.kind === 'forRange' ? stmt : guardedLoopOf(stmt);
      if (inner && isKnownAhead(inner.from) && isKnownAhead(exclusiveEndOf(inner) ?? inner.to))
        for (const [symbol, growth] of growthIn(inner)) add(symbol, growth);
      if (stmt.kind !== 'evaluate' || stmt.value.kind !== 'call' || covered.has(stmt.id)) continue;
      const builtin = env.builtinOf(stmt.value.callee);
      const [sequence, , count] = stmt.value.args;
      if (sequence?.kind !== 'variable') continue;
      if (builtin === 'push') add(sequence.symbol, { kind: 'one', push: stmt.id });
      if (builtin === 'pushMany' && count && isKnownAhead(count))
        add(sequence.symbol, { kind: 'many', push: stmt.id, count });
    }
    if (rounds.size > 0 && earlyExitsOf(loop).length > 0) rounds.clear();
    return new Map([...rounds].map(([symbol, round]) => [symbol, { kind: 'loop', loop, round }]));
  };

  return [...growthIn(outer)]
    .filter(([symbol]) => writes().onlyGrows(symbol))
    .map(([symbol, growth]) => {
      for (const push of pushesOf(growth)) covered.add(push);
      context.note(
        outer.span,
        `room for this loop's pushes to ${context.quote(symbol)} is made once`,
      );
      builder.at(outer.span);
      const count = plainCount(growth, context) ?? cappedCount(growth, context);
      return builder.evaluate(builder.builtin('reserve', [builder.variable(symbol), count]));
    });
}

/** The sequences that a statement pushes to, whichever branch it takes. */
function pushedBy(stmt: Stmt, context: Context): SymbolId[] {
  if (stmt.kind === 'if') {
    const second = stmt.otherwise.flatMap((each) => pushedBy(each, context));
    if (second.length === 0) return [];
    const first = new Set(stmt.then.flatMap((each) => pushedBy(each, context)));
    return [...first].filter((symbol) => second.includes(symbol));
  }
  const [sequence] =
    stmt.kind === 'evaluate' && context.isBuiltinCall(stmt.value, 'push') ? stmt.value.args : [];
  return sequence?.kind === 'variable' ? [sequence.symbol] : [];
}

/** A loop over a collection has as many rounds as that has elements. */
function reservesForWalk(loop: ForEach, context: Context): Stmt[] {
  const { builder, env, overflow } = context;
  const { collection } = loop;
  const pushed = loop.body.flatMap((stmt) => pushedBy(stmt, context));
  if (
    pushed.length === 0 ||
    !placeOf(collection) ||
    !isInert(collection, env, overflow) ||
    earlyExitsOf(loop).length > 0
  )
    return [];
  const writes = new Writes(loop, env);
  return [...new Set(pushed)]
    .filter((symbol) => writes.onlyGrows(symbol))
    .map((symbol) => {
      context.note(
        loop.span,
        `room for this loop's pushes to ${context.quote(symbol)} is made once`,
      );
      const count = builder.at(loop.span).builtin('length', [context.clone(collection)], types.int);
      return builder.evaluate(builder.builtin('reserve', [builder.variable(symbol), count]));
    });
}

function pushesOf(growth: Growth): NodeId[] {
  return growth.kind === 'loop' ? growth.round.flatMap(pushesOf) : [growth.push];
}

/** How many numbers that the program computes are multiplied together, at most. */
function degreeOf(growth: Growth): number {
  if (growth.kind !== 'loop') return growth.kind === 'many' ? 1 : 0;
  return 1 + growth.round.reduce((most, part) => Math.max(most, degreeOf(part)), 0);
}

/** `n`, for one push in a loop over `0..n` or `1..=n`. */
function plainCount({ loop, round }: LoopGrowth, context: Context): Expr | undefined {
  if (round.length > 1 || round[0]?.kind !== 'one') return undefined;
  const start = constantInt(loop.from);
  const count = start === 1n ? loop.to : start === 0n ? exclusiveEndOf(loop) : undefined;
  return count && context.clone(count);
}

/** The count, with each factor held below a cap that keeps the arithmetic from overflowing. */
function cappedCount(whole: LoopGrowth, context: Context): Expr {
  const { builder } = context;
  const bits = 60 - Math.ceil(Math.log2(pushesOf(whole).length));
  const cap = 2n ** BigInt(Math.min(32, Math.max(0, Math.floor(bits / degreeOf(whole)) - 1)));

  const capped = (expr: Expr): Expr => {
    const value = constantInt(expr);
    if (value !== undefined) return builder.int(value < 0n ? 0n : value > cap ? cap : value);
    return builder.builtin('min', [atLeastZero(context.clone(expr)), builder.int(cap)], expr.type);
  };
  const atLeastZero = (expr: Expr): Expr =>
    builder.builtin('max', [expr, builder.int(0)], expr.type);
  const combine = (operator: '+' | '*', left: Expr, right: Expr): Expr => {
    const [a, b] = [constantInt(left), constantInt(right)];
    if (a !== undefined && b !== undefined) return builder.int(operator === '+' ? a + b : a * b);
    return b === (operator === '+' ? 0n : 1n) ? left : builder.binary(operator, left, right);
  };

  const roundsOf = (loop: ForRange): Expr => {
    const end = exclusiveEndOf(loop);
    const bound = capped(end ?? loop.to);
    const extra = end ? 0n : 1n;
    const start = constantInt(loop.from);
    if (start === 0n || start === extra) return combine('+', bound, builder.int(extra - start));
    const distance = builder.binary('-', bound, capped(loop.from));
    return atLeastZero(combine('+', distance, builder.int(extra)));
  };
  const countOf = (growth: Growth): Expr => {
    if (growth.kind !== 'loop')
      return growth.kind === 'one' ? builder.int(1) : capped(growth.count);
    const round = growth.round.map(countOf).reduce((sum, part) => combine('+', sum, part));
    return combine('*', roundsOf(growth.loop), round);
  };
  return countOf(whole);
}
