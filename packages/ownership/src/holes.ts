/**
 * Shifting elements along, as an insertion sort does, leaves a hole that moves with a counter:
 *
 *     item = xs[i]; j = i - 1; while … xs[j] … { xs[j + 1] = xs[j]; j = j - 1 }; xs[j + 1] = item
 *
 * This follows the position of the hole through the assignments, as a variable plus a constant.
 */
import { overlapOf } from '@tenure/alias';
import {
  constantInt,
  defined,
  type Expr,
  type NodeId,
  type Place,
  type SymbolId,
} from '@tenure/ast';
import type { Event, Point } from '@tenure/cfg';
import type { FunctionLiveness } from '@tenure/liveness';

/** For each variable that tells where the hole is, what to add to it. */
type Offsets = ReadonlyMap<SymbolId, bigint>;

const mostStates = 600;

function shiftOf(expr: Expr): { symbol: SymbolId; by: bigint } | undefined {
  if (expr.kind === 'variable') return { symbol: expr.symbol, by: 0n };
  if (expr.kind !== 'binary' || (expr.operator !== '+' && expr.operator !== '-')) return undefined;
  const [inner, step] = [shiftOf(expr.left), constantInt(expr.right)];
  if (!inner || step === undefined) return undefined;
  return {
    ...inner,
    by: BigInt.asIntN(64, expr.operator === '+' ? inner.by + step : inner.by - step),
  };
}

/** How far the hole lies beyond a position, if that is known. */
function distanceTo(position: Expr | null, offsets: Offsets): bigint | undefined {
  const shift = position && shiftOf(position);
  const offset = shift ? offsets.get(shift.symbol) : undefined;
  return shift && offset !== undefined ? BigInt.asIntN(64, offset - shift.by) : undefined;
}

function after(event: Event, offsets: Offsets): Offsets {
  if (event.kind === 'use' || event.kind === 'leave' || event.kind === 'operate') return offsets;
  const symbol = event.kind === 'define' ? event.symbol : event.place.root;
  const isWhole = event.kind === 'define' || event.place.path.length === 0;
  const { node } = event;
  const value = isWhole && (node?.kind === 'let' || node?.kind === 'assign') ? node.value : null;
  const distance = distanceTo(value, offsets);
  if (distance === undefined && !offsets.has(symbol)) return offsets;
  const next = new Map(offsets);
  if (distance === undefined) next.delete(symbol);
  else next.set(symbol, distance);
  return next;
}

/**
 * Whether every path from this read of an element writes it again before anything can see it.
 * `position` is its subscript, and `measured` has the uses that look at no element.
 */
export function isRefilled(
  node: Expr,
  place: Place,
  position: Expr,
  liveness: FunctionLiveness,
  measured: ReadonlySet<NodeId>,
): boolean {
  const { cfg } = liveness;
  const depth = place.path.length - 1;
  const first = shiftOf(position);
  if (!first || place.path.slice(0, depth).some(({ kind }) => kind !== 'field')) return false;
  const sequence = { root: place.root, path: place.path.slice(0, depth) };
  const states = new Map<string, readonly [Point, Offsets]>();
  const goOn = (from: Point, offsets: Offsets): void => {
    for (const point of cfg.successorsOf(from))
      states.set(`${point} ${[...offsets].sort(([a], [b]) => a - b).join(' ')}`, [point, offsets]);
  };
  goOn(defined(cfg.pointOf(node.id), 'use'), new Map([[first.symbol, first.by]]));
  for (const [point, offsets] of states.values()) {
    if (!liveness.isLiveAt(point, place.root)) continue;
    if (states.size > mostStates || cfg.blockOf(point).id === cfg.exit) return false;
    const event = cfg.eventAt(point);
    if (
      'place' in event &&
      event.place.root === place.root &&
      overlapOf(event.place, sequence) !== 'no'
    ) {
      const step = event.place.path[depth];
      const distance = step?.kind === 'index' ? distanceTo(step.index, offsets) : undefined;
      if (distance === 0n && event.kind === 'assign' && event.place.path.length === depth + 1)
        continue;
      const seesOnlyLength = event.place.path.length === depth && measured.has(event.node.id);
      if (!distance && !seesOnlyLength) return false;
    }
    goOn(point, after(event, offsets));
  }
  return true;
}
