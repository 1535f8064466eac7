/**
 * A sum of floats must be added up in order, so each addition waits for the last. Where an outer
 * loop makes one such sum in each round, this runs several rounds side by side (unroll and jam):
 *
 *     for i { sum = 0; for j { sum += f(i, j) }; out[i] = sum }
 *
 *     for i by 2 { a = 0; b = 0; for j { a += f(i, j); b += f(i + 1, j) }; out[i] = a; out[i + 1] = b }
 *
 * Each sum keeps its order. The rounds print nothing, so it does not show which fails first.
 */
import {
  bindingsOf,
  Cloner,
  type Expr,
  type ForRange,
  mentionedVariables,
  type Node,
  type Program,
  Rewriter,
  someNode,
  type Stmt,
  type SymbolId,
  types,
  writtenVariables,
} from '@tenure/ast';
import type { Context } from './context.js';
import { isLockstep } from './lockstep.js';
import { guardedLoopOf } from './loops.js';
import { isScalar, leastInt, onlyComputes } from './values.js';
import { Writes } from './writes.js';

const lanes = 4;
const mostNodes = 120;

/** An outer loop's body, around its one inner loop. */
interface Nest {
  readonly head: readonly Stmt[];
  /** The inner loop, or the `if` that guards it. */
  readonly middle: Stmt;
  readonly inner: ForRange;
  readonly tail: readonly Stmt[];
}

export function loopJamming(context: Context): Program {
  return context.mapFunctions(
    ({ kinds }) => kinds.has('forRange'),
    (fn) =>
      new Rewriter({
        stmt: (stmt) => {
          const nest = stmt.kind === 'forRange' ? nestOf(stmt, context) : undefined;
          return stmt.kind === 'forRange' && nest ? jam(stmt, nest, context) : stmt;
        },
      }).function(fn),
  );
}

function nestOf(outer: ForRange, { env }: Context): Nest | undefined {
  const at = outer.body.findIndex(
    (stmt) => stmt.kind !== 'let' || !stmt.value || !isScalar(stmt.value.type),
  );
  const middle = outer.body[at];
  const inner = middle?.kind === 'if' && middle.then.length === 1 ? guardedLoopOf(middle) : middle;
  if (!middle || inner?.kind !== 'forRange') return undefined;
  const [head, tail] = [outer.body.slice(0, at), outer.body.slice(at + 1)];

  let size = 0;
  const isSilent = (node: Node): boolean =>
    node === inner ||
    ['let', 'assign', 'if', 'evaluate', 'sequence'].includes(node.kind) ||
    onlyComputes(node, env) ||
    (node.kind === 'call' && env.builtinOf(node.callee) === 'push');
  if (
    someNode(outer.body, (node) => ++size > mostNodes || !isSilent(node)) ||
    !isLockstep(inner, env)
  )
    return undefined;

  const own = new Set(head.flatMap(bindingsOf));
  const isCarried = (symbol: SymbolId): boolean =>
    !someNode(inner.body, (node) => node.kind === 'let' && node.symbol === symbol);
  const sums = [...writtenVariables([...head, inner], env)].filter(isCarried);
  if (sums.length === 0 || sums.some((symbol) => !own.has(symbol))) return undefined;
  const inputs = mentionedVariables([...head, middle]);
  if ([...writtenVariables(tail, env)].some((symbol) => inputs.has(symbol) && !own.has(symbol)))
    return undefined;
  const writes = new Writes(outer, env);
  return writes.isInvariant(inner.from) && writes.isInvariant(inner.to)
    ? { head, middle, inner, tail }
    : undefined;
}

function jam(outer: ForRange, { head, middle, inner, tail }: Nest, context: Context): Stmt[] {
  const builder = context.builder.at(outer.span);
  context.note(outer.span, `${lanes} rounds of this loop make their sums side by side`);
  const fresh = (loop: ForRange): SymbolId =>
    builder.declare(builder.info(loop.symbol).name, types.int, 'local', loop.span);
  const [next, last] = [builder.temporary('next', outer.from), builder.temporary('last', outer.to)];
  const ahead = (steps: number): Expr =>
    steps === 0
      ? builder.variable(next.symbol)
      : builder.binary('+', builder.variable(next.symbol), builder.int(steps));
  // A group starts only if a round remains after it, so no step overflows.
  const floor = builder.builtin(
    'max',
    [builder.variable(last.symbol), builder.int(leastInt + BigInt(lanes))],
    types.int,
  );
  const stop = builder.temporary('stop', builder.binary('-', floor, builder.int(lanes - 1)));

  const counter = fresh(inner);
  const rounds = Array.from({ length: lanes }, (_, lane) => {
    const symbol = fresh(outer);
    const cloner = new Cloner(builder, [
      [outer.symbol, symbol],
      [inner.symbol, counter],
    ]);
    return {
      head: [builder.let(symbol, ahead(lane)), ...cloner.block(head)],
      body: cloner.block(inner.body),
      tail: cloner.block(tail),
    };
  });
  const shared = builder.node({
    kind: 'forRange',
    symbol: counter,
    from: context.clone(inner.from),
    to: context.clone(inner.to),
    body: rounds.flatMap(({ body }) => body),
    span: inner.span,
  });
  const group = [
    ...rounds.flatMap((round) => round.head),
    middle.kind === 'if' ? builder.if(context.clone(middle.condition), [shared]) : shared,
    ...rounds.flatMap((round) => round.tail),
    builder.assign(ahead(0), ahead(lanes)),
  ];
  const groups = builder.node({
    kind: 'while',
    condition: builder.binary('<', ahead(0), builder.variable(stop.symbol)),
    body: group,
  });
  return [
    next,
    last,
    stop,
    groups,
    { ...outer, from: ahead(0), to: builder.variable(last.symbol) },
  ];
}
