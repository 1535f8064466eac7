import {
  constantInt,
  type Expr,
  type ForRange,
  type If,
  type NodeId,
  type Program,
  rootOf,
  sameExpr,
  someNode,
  type Stmt,
  type SymbolId,
  walk,
} from '@tenure/ast';
import type { Context } from '../context.js';
import { earlyExitsOf, exclusiveEndOf, guardedLoopOf } from '../queries/loops.js';
import { countMentions } from '../queries/mentions.js';
import { isInert } from '../queries/values.js';
import { Writes } from '../queries/writes.js';

/** The statements of a loop that all push one value to one sequence. */
interface Fill {
  readonly pushes: Stmt[];
  readonly sequence: Expr;
  readonly value: Expr;
}

/**
 * Takes the pushes of an invariant value out of a counted loop, as one `pushMany` after it, and
 * drops the loop if that leaves it empty.
 */
export function fills(context: Context): Program {
  return context.mapFunctions(
    (outline) => outline.kinds.has('forRange') && context.callsBuiltin(outline, 'push'),
    (fn) => {
      const guarded = new Set<NodeId>();
      const bareGuards = new Set<NodeId>();
      walk(context.codeOf(fn), (node) => {
        if (node.kind !== 'if') return;
        const loop = guardedLoopOf(node);
        if (loop) guarded.add(loop.id);
        if (loop && node.then.length === 1) bareGuards.add(node.id);
      });
      const stmt = (node: Stmt): Stmt | readonly Stmt[] => {
        if (node.kind === 'forRange') return fillLoop(node, guarded.has(node.id), context);
        return node.kind === 'if' && bareGuards.has(node.id) ? unguardFills(node, context) : node;
      };
      return context.rewriteStatements(fn, { stmt });
    },
  );
}

function fillLoop(loop: ForRange, guarded: boolean, context: Context): Stmt | readonly Stmt[] {
  const { builder, env, overflow } = context;
  const candidates = pushesBySequence(loop, context);
  if (candidates.size === 0 || earlyExitsOf(loop).length > 0) return loop;
  const writes = new Writes(loop, env);
  if (!writes.isInvariant(loop.from) || !writes.isInvariant(loop.to)) return loop;

  const mentions = countMentions(loop.body);
  const invariant = [...candidates]
    .filter(([root, fill]) => mentions.get(root) === fill.pushes.length)
    .filter(([root, fill]) => writes.count(root) === fill.pushes.length)
    .map(([, fill]) => fill)
    .filter(({ value }) => writes.isInvariant(value));
  // A push that may fail must not trade places with anything that stays in the loop.
  const cannotFail = ({ sequence, value }: Fill): boolean =>
    isInert(sequence, env, overflow) && isInert(value, env, overflow);
  const isWholeBody = invariant.flatMap((fill) => fill.pushes).length === loop.body.length;
  const taken = isWholeBody ? invariant : invariant.filter(cannotFail);
  if (taken.length === 0) return loop;

  const calls = taken.map(({ pushes, sequence, value }) => {
    const span = pushes[0]?.span ?? loop.span;
    context.note(span, 'every round pushes the same value, so the sequence is filled in one step');
    builder.at(span);
    const rounds = roundsOf(loop, guarded, context);
    const count =
      pushes.length === 1 ? rounds : builder.binary('*', rounds, builder.int(pushes.length));
    return builder.evaluate(builder.builtin('pushMany', [sequence, value, count]));
  });

  const moved = new Set(taken.flatMap((fill) => fill.pushes));
  const rest = isWholeBody ? [] : [{ ...loop, body: loop.body.filter((s) => !moved.has(s)) }];
  const start = constantInt(loop.from);
  const suitsEmptyLoop =
    (start === 0n || start === 1n) &&
    taken.every((fill) => fill.pushes.length === 1 && cannotFail(fill));
  if (guarded || suitsEmptyLoop) return [...rest, ...calls];
  builder.at(loop.span);
  const runs = builder.binary('<=', context.clone(loop.from), context.clone(loop.to));
  return [...rest, builder.if(runs, calls)];
}

/** The body's own pushes that agree with the first push to their variable. */
function pushesBySequence(loop: ForRange, context: Context): Map<SymbolId, Fill> {
  const found = new Map<SymbolId, Fill>();
  for (const stmt of loop.body) {
    if (stmt.kind !== 'evaluate' || !context.isBuiltinCall(stmt.value, 'push')) continue;
    const [sequence, value] = stmt.value.args;
    const root = sequence && rootOf(sequence);
    if (!sequence || !value || root === undefined) continue;
    if (someNode(sequence, (node) => node.kind === 'index')) continue;
    const fill = found.get(root);
    if (!fill) found.set(root, { pushes: [stmt], sequence, value });
    else if (sameExpr(fill.sequence, sequence) && sameExpr(fill.value, value))
      fill.pushes.push(stmt);
  }
  return found;
}

/** Exact for a loop that runs, short of 2⁶³ rounds, whose pushes no memory could hold. */
function roundsOf(loop: ForRange, guarded: boolean, context: Context): Expr {
  const { builder } = context;
  const start = constantInt(loop.from);
  const last = constantInt(loop.to);
  if (start === 0n && last !== undefined && last < 2n ** 62n) return builder.int(last + 1n);
  // Without the guard, `n - 1` may overflow, and so must still run.
  const end = guarded ? exclusiveEndOf(loop) : undefined;
  const bound = context.clone(end ?? loop.to);
  if (!end && start === 1n) return bound;
  const distance = start === 0n ? bound : builder.binary('-', bound, context.clone(loop.from));
  return end ? distance : builder.binary('+', distance, builder.int(1));
}

/** Moves fills of `n` elements out of `if 0 < n`, since they do nothing otherwise anyway. */
function unguardFills(guard: If, context: Context): Stmt | readonly Stmt[] {
  const { condition } = guard;
  if (condition.kind !== 'binary' || constantInt(condition.left) !== 0n) return guard;
  const needsNoGuard = (stmt: Stmt): boolean =>
    stmt.kind === 'evaluate' &&
    context.isBuiltinCall(stmt.value, 'pushMany') &&
    stmt.value.args.every((arg, position) =>
      position === 2 ? sameExpr(arg, condition.right) : isInert(arg, context.env, context.overflow),
    );
  const moved = guard.then.filter(needsNoGuard);
  if (moved.length === 0) return guard;
  const then = guard.then.filter((stmt) => !moved.includes(stmt));
  return then.length === 0 ? moved : [{ ...guard, then }, ...moved];
}
