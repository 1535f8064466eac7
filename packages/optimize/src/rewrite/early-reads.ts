import {
  childrenOf,
  type Expr,
  isLoop,
  type Loop,
  type Program,
  Rewriter,
  rootOf,
  type SymbolId,
} from '@tenure/ast';
import type { Context } from '../context.js';
import { keyOf, splitConstant } from '../queries/invariants.js';
import { lanesOf } from '../queries/lockstep.js';
import { isHuge } from '../queries/outline.js';
import { type Sweep, sweepsOf } from '../queries/sweeps.js';
import { isScalar, isVariable } from '../queries/values.js';
import { Writes } from '../queries/writes.js';

/**
 * Vector instructions cannot leave out a read in some lanes. An element that only some rounds read
 * is read by all, if that cannot fail in a round that would not have failed anyway.
 */
export function earlyReads(context: Context): Program {
  return context.mapFunctions(
    (outline) =>
      outline.kinds.has('index') &&
      (outline.kinds.has('if') || outline.kinds.has('conditional')) &&
      !isHuge(outline),
    (fn) =>
      context.rewriteStatements(fn, {
        stmt: (stmt) =>
          isLoop(stmt) && !context.seldomRun.has(stmt.id) ? readingEarly(stmt, context) : stmt,
      }),
  );
}

function readingEarly(loop: Loop, context: Context): Loop {
  const { builder, env } = context;
  const found = sweepsOf(loop, env);
  if (!found?.optional.length || found.sweeps.length < 2 || !lanesOf(loop, env)) return loop;
  const writes = new Writes(loop, env);
  const variables = new Map<Expr, SymbolId>();
  const reads = found.optional.flatMap((sweep) => {
    const { sequence, position, accesses } = sweep;
    const [access] = accesses;
    if (!access || !isScalar(access.type) || writes.count(rootOf(sequence) ?? -1) > 0) return [];
    if (!liesBetween(sweep, found.sweeps, found.counter.symbol)) return [];
    context.note(access.span, 'this lies between elements that every round reads, so all read it');
    const element = context.clone({ ...access, index: position });
    const binding = builder.at(access.span).temporary('element', element);
    for (const each of accesses) variables.set(each, binding.symbol);
    return [binding];
  });
  if (reads.length === 0) return loop;
  const body = new Rewriter({
    expr: (expr) => {
      const symbol = variables.get(expr);
      return symbol === undefined ? expr : builder.at(expr.span).variable(symbol);
    },
  }).block(loop.body);
  return { ...loop, body: [...reads, ...body] };
}

/** The counter plus a constant. */
interface Shift {
  readonly shift: bigint;
  readonly node: Expr;
}

/**
 * Whether a position that only some rounds look at lies between two that all do, as a cell's does
 * between its neighbours'. The three differ only in what they add to the counter, so each step of
 * computing it lies between theirs too.
 */
function liesBetween(sweep: Sweep, visited: readonly Sweep[], counter: SymbolId): boolean {
  const shapeOf = ({ sequence, position }: Sweep): { key: string; only: Shift | undefined } => {
    const shifts: Shift[] = [];
    const shape = (node: Expr): string => {
      const { term, constant } = splitConstant(node);
      if (isVariable(term, counter)) return `@${shifts.push({ shift: constant, node })}`;
      return node.kind === 'binary'
        ? `${node.operator}(${shape(node.left)},${shape(node.right)})`
        : keyOf(node);
    };
    const key = `${keyOf(sequence)} ${shape(position)}`;
    return { key, only: shifts.length === 1 ? shifts[0] : undefined };
  };
  const { key, only: own } = shapeOf(sweep);
  if (!own || childrenOf(own.node).some(({ kind }) => kind === 'binary')) return false;
  const others = visited.map(shapeOf).flatMap((each) => (each.key === key && each.only) || []);
  return (
    others.some(({ shift }) => shift <= own.shift) && others.some(({ shift }) => shift >= own.shift)
  );
}
