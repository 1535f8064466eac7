import { mayAlias, overlapOf } from '@tenure/alias';
import type { Place } from '@tenure/ast';
import type { BasicBlock } from '@tenure/cfg';
import { BitSet, solve, unionLattice } from '@tenure/dataflow';
import type { Conflict } from './facts.js';
import { Numbering } from './numbering.js';
import type { Timeline } from './timeline.js';

/** Finds each access to a place that some path has moved out of and not assigned since. */
export function findUsesAfterMove(timeline: Timeline): {
  conflicts: Conflict[];
  iterations: number;
} {
  const { cfg } = timeline;
  const conflicts: Conflict[] = [];
  const moves = new Numbering(
    timeline.accesses.filter(({ kind }) => kind === 'move' || kind === 'drop'),
  );
  if (moves.accesses.length === 0) return { conflicts, iterations: 0 };

  const run = (block: BasicBlock, moved: BitSet, report?: Conflict[]): BitSet => {
    if (!cfg.isReachable(block.id)) return BitSet.empty;
    for (let point = block.first; point <= block.last; point++) {
      for (const later of timeline.at(point)) {
        const isStore = later.kind === 'reassign';
        if (isStore || (report && later.kind !== 'drop')) {
          for (const bit of moves.within(moved, later.place.root)) {
            const earlier = moves.at(bit);
            const gone = timeline.extentOf(earlier);
            if (isStore && covers(later.place, gone)) moved = moved.without(bit);
            else if (isStore ? isInside(later.place, gone) : mayAlias(gone, later.place))
              report?.push({ kind: 'use-after-move', earlier, later });
          }
        }
        const bit = later.kind === 'move' || later.kind === 'drop' ? moves.bitOf(later) : undefined;
        if (bit !== undefined) moved = moved.with(bit);
      }
    }
    return moved;
  };

  const solution = solve(cfg.graph, {
    direction: 'forward',
    lattice: unionLattice,
    transfer: (id, moved) => run(cfg.block(id), moved),
  });
  for (const block of cfg.blocks) run(block, solution.before(block.id), conflicts);
  return { conflicts, iterations: solution.statistics.iterations };
}

/** Whether a store to `outer` is sure to replace all of `inner`. */
function covers(outer: Place, inner: Place): boolean {
  if (outer.path.length > inner.path.length) return false;
  const prefix = { root: inner.root, path: inner.path.slice(0, outer.path.length) };
  return overlapOf(outer, prefix) === 'must';
}

/** Whether a store to `inner` may need `outer` to be there. */
function isInside(inner: Place, outer: Place): boolean {
  return inner.path.length > outer.path.length && mayAlias(inner, outer);
}
