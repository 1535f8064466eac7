/**
 * Ranges see through parameters, fields and collections, so they know constants that neither folding
 * nor rustc does: the width of a board, the length of every row of a table.
 */
import {
  type Call,
  Cloner,
  type Expr,
  isLoop,
  type Loop,
  type Node,
  type NodeId,
  type Nodes,
  placeOf,
  type Program,
  Rewriter,
  someNode,
  type Stmt,
  type SymbolId,
  types,
  walk,
} from '@tenure/ast';
import type { Ranges } from '@tenure/ranges';
import type { Context } from '../context.js';
import { lanesOf } from '../queries/lockstep.js';
import { isInert, onlyComputes } from '../queries/values.js';

/** A loop over a longer sequence gains little from knowing its length. */
const longestGuessed = 16n;

export function knownValues(context: Context): Program {
  const { builder, env, overflow } = context;
  return context.mapFunctions(
    ({ kinds }) =>
      kinds.has('forRange') || kinds.has('while') || kinds.has('forEach') || kinds.has('binary'),
    (fn) => {
      const ranges = context.cheapRanges();
      if (!ranges) return fn;
      const written = new Set<NodeId>();
      walk(context.codeOf(fn), (node) => {
        if (node.kind === 'assign') written.add(node.target.id);
        if (node.kind === 'call')
          node.args.forEach(({ id }, i) => env.mutatesArgument(node, i) && written.add(id));
      });
      const kept = stackHeights(context.codeOf(fn), context);
      const expr = (node: Expr): Expr => {
        const isRead =
          node.kind === 'variable' ||
          node.kind === 'field' ||
          context.isBuiltinCall(node, 'length');
        if (
          !isRead ||
          node.type.kind !== 'int' ||
          written.has(node.id) ||
          kept.has(node.id) ||
          !isInert(node, env, overflow)
        )
          return node;
        const { min, max } = ranges.rangeOf(node);
        if (min !== max) return node;
        context.note(node.span, `this is always ${min}`);
        return builder.at(node.span).int(min);
      };
      return new Rewriter({
        expr,
        stmt: (stmt) => (isLoop(stmt) ? withLikelyLength(stmt, ranges, context) : stmt),
      }).function(fn);
    },
  );
}

/**
 * The lengths of sequences that are popped, and the reads of variables that hold them. The planner
 * takes an element that is about to be popped only if it can see that its position is the last.
 */
function stackHeights(code: Nodes, context: Context): Set<NodeId> {
  const rootOf = (call: Call): SymbolId | undefined => call.args[0] && placeOf(call.args[0])?.root;
  const stacks = new Set<SymbolId | undefined>();
  walk(code, (node) => {
    if (node.kind === 'call' && context.env.signatureOf(node.callee)?.law === 'removeLast')
      stacks.add(rootOf(node));
  });
  const heights = new Set<NodeId>();
  if (stacks.size === 0) return heights;
  const holders = new Set<SymbolId>();
  const isHeight = (node: Node): boolean =>
    node.kind === 'variable'
      ? holders.has(node.symbol)
      : context.isBuiltinCall(node, 'length') && stacks.has(rootOf(node));
  walk(code, (node) => {
    if (node.kind === 'let' && node.value && isHeight(node.value)) holders.add(node.symbol);
    if (isHeight(node)) heights.add(node.id);
  });
  return heights;
}

/**
 * A short sequence is made by pushing, so ranges know only the most that it holds. That is most
 * often just what it holds, and a copy of a loop for that length can be unrolled.
 */
function withLikelyLength(loop: Loop, ranges: Ranges, context: Context): Stmt {
  const { builder, env } = context;
  const [counted] =
    loop.kind === 'forRange' &&
    loop.from.kind === 'literal' &&
    context.isBuiltinCall(loop.to, 'length')
      ? loop.to.args
      : [];
  const sequence = loop.kind === 'forEach' ? loop.collection : counted;
  if (
    sequence?.type.kind !== 'seq' ||
    !placeOf(sequence) ||
    someNode(sequence, (node) => !onlyComputes(node, env))
  )
    return loop;
  const { min, max } = ranges.lengthOf(sequence);
  if (min === max || max < 2n || max > longestGuessed || !lanesOf(loop, env)) return loop;
  context.note(
    loop.span,
    `this sequence has at most ${max} elements, and the loop has a copy for just that many`,
  );
  builder.at(loop.span);
  const exact = new Cloner(builder).stmt(
    loop.kind === 'forRange' ? { ...loop, to: builder.int(max) } : loop,
  );
  const length = builder.builtin('length', [context.clone(sequence)], types.int);
  context.seldomRun.add(loop.id);
  return builder.if(builder.binary('==', length, builder.int(max)), [exact], [loop]);
}
