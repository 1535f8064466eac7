import { mayAlias, overlapOf } from '@tenure/alias';
import type { Place } from '@tenure/ast';
import type { BasicBlock } from '@tenure/cfg';
import { BitSet, solve, unionLattice } from '@tenure/dataflow';
import type { Access, Conflict, PlainAccess } from './facts.js';
import { Numbering } from './numbering.js';
import type { Timeline } from './timeline.js';

const isMove = (access: Access): access is PlainAccess =>
  access.kind === 'move' || access.kind === 'drop';

/** Finds each access to a place that some path has moved out of and not assigned since. */
export function findUsesAfterMove(timeline: Timeline): {
  conflicts: Conflict[];
  iterations: number;
} {
  const { cfg } = timeline;
  const conflicts: Conflict[] = [];
  if (!timeline.accesses.some(isMove)) return { conflicts, iterations: 0 };
  const moves = new Numbering(timeline, isMove);

  const run = ({ id, first, last }: BasicBlock, moved: BitSet, report?: Conflict[]): BitSet => {
    if (!cfg.isReachable(id)) return BitSet.empty;
    for (let at = timeline.startOf(first); at < timeline.startOf(last + 1); at++) {
      const later = timeline.at(at);
      const isStore = later.kind === 'reassign';
      if (isStore || (report && later.kind !== 'drop')) {
        for (const bit of moves.within(moved, timeline.variables[at] ?? 0)) {
          const earlier = moves.at(bit);
          const gone = timeline.extentOf(earlier);
          if (isStore && covers(later.place, gone)) moved = moved.without(bit);
          else if (isStore ? isInside(later.place, gone) : mayAlias(gone, later.place))
            report?.push({ kind: 'use-after-move', earlier, later });
        }
      }
      if (moves.bitAt(at) >= 0) moved = moved.with(moves.bitAt(at));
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
