import { InternalError } from '@tenure/ast';
import type { BasicBlock, BlockId, Cfg, Point } from '@tenure/cfg';
import {
  BitSet,
  type Solution,
  solve,
  type SolverStatistics,
  unionLattice,
} from '@tenure/dataflow';

/** What the points of a function do to keys, which are small integers. Given in order of point. */
export class Mentions {
  readonly points: Point[] = [];
  readonly keys: number[] = [];
  readonly isUse: boolean[] = [];
  keyCount = 0;

  use(point: Point, key: number): void {
    this.add(point, key, true);
  }

  kill(point: Point, key: number): void {
    this.add(point, key, false);
  }

  private add(point: Point, key: number, isUse: boolean): void {
    if (point < (this.points.at(-1) ?? 0)) throw new InternalError('mentions are out of order');
    this.points.push(point);
    this.keys.push(key);
    this.isUse.push(isUse);
    this.keyCount = Math.max(this.keyCount, key + 1);
  }
}

/**
 * Liveness of anything that is used and killed at points: a key is live where some path reaches
 * a use of it before a kill.
 *
 * Only the sets at the ends of blocks are kept. Inside a block, a key's next mention decides, and
 * a binary search finds that; if there is none, the set at the block's end decides.
 */
export class KeyLiveness {
  /** Indices into `mentions`, by key and then by point. Key `k` starts at `keyStarts[k]`. */
  private readonly byKey: Int32Array;
  private readonly keyStarts: Int32Array;
  /** Block `b` has the mentions from `blockStarts[b]` up to `blockStarts[b + 1]`. */
  private readonly blockStarts: Int32Array;
  private readonly solution: Solution<BitSet>;
  private readonly setsInBlock = new Map<BlockId, readonly BitSet[]>();

  constructor(
    private readonly cfg: Cfg,
    private readonly mentions: Mentions,
    liveAtExit = BitSet.empty,
  ) {
    const { keys, points, keyCount } = mentions;
    this.keyStarts = groupStarts(keys, keyCount);
    this.blockStarts = groupStarts(
      points.map((point) => cfg.blockOf(point).id),
      cfg.blocks.length,
    );
    this.byKey = new Int32Array(keys.length);
    const free = this.keyStarts.slice();
    keys.forEach((key, mention) => {
      const slot = free[key] ?? 0;
      this.byKey[slot] = mention;
      free[key] = slot + 1;
    });
    this.solution = this.solve(liveAtExit);
  }

  get statistics(): SolverStatistics {
    return this.solution.statistics;
  }

  /** Just before the point's event. */
  isLiveAt(point: Point, key: number): boolean {
    return this.isLiveFrom(this.cfg.blockOf(point), point, key);
  }

  /** Just after the point's event, on any way onward. */
  isLiveAfter(point: Point, key: number): boolean {
    return this.isLiveFrom(this.cfg.blockOf(point), point + 1, key);
  }

  liveAt(point: Point): BitSet {
    const block = this.cfg.blockOf(point);
    let sets = this.setsInBlock.get(block.id);
    if (!sets) this.setsInBlock.set(block.id, (sets = this.replay(block)));
    return sets[point - block.first] ?? BitSet.empty;
  }

  /** The keys that are live at the end of `from` only for the sake of its other successors. */
  dyingOnEdge(from: BlockId, to: BlockId): BitSet {
    return this.solution.after(from).difference(this.solution.before(to));
  }

  /** The first point at or after `from`, in the order of their numbers, that kills the key. */
  nextKill(from: Point, key: number): Point | undefined {
    const { points, isUse } = this.mentions;
    for (let slot = this.search(from, key); slot < (this.keyStarts[key + 1] ?? 0); slot++) {
      const mention = this.byKey[slot] ?? 0;
      if (!isUse[mention]) return points[mention];
    }
    return undefined;
  }

  private isLiveFrom(block: BasicBlock, from: Point, key: number): boolean {
    const slot = this.search(from, key);
    if (slot < (this.keyStarts[key + 1] ?? 0)) {
      const mention = this.byKey[slot] ?? 0;
      if ((this.mentions.points[mention] ?? 0) <= block.last)
        return this.mentions.isUse[mention] === true;
    }
    return this.solution.after(block.id).has(key);
  }

  /** The slot in `byKey` of the key's first mention at or after `from`. */
  private search(from: Point, key: number): number {
    let low = this.keyStarts[key] ?? 0;
    let high = this.keyStarts[key + 1] ?? 0;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.mentions.points[this.byKey[middle] ?? 0] ?? 0) < from) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private solve(liveAtExit: BitSet): Solution<BitSet> {
    const { cfg, blockStarts } = this;
    const { keys, isUse, keyCount } = this.mentions;
    // Only a key's first mention in a block is seen from outside the block.
    const isFirst = new Uint8Array(keys.length);
    const latest = new Int32Array(keyCount).fill(-1);
    for (const { id } of cfg.blocks) {
      for (let mention = blockStarts[id] ?? 0; mention < (blockStarts[id + 1] ?? 0); mention++) {
        const key = keys[mention] ?? 0;
        if (latest[key] !== id) isFirst[mention] = 1;
        latest[key] = id;
      }
    }
    return solve(cfg.graph, {
      direction: 'backward',
      lattice: unionLattice,
      boundary: (id) => (cfg.graph.successorsOf(id).length === 0 ? liveAtExit : undefined),
      transfer(id, live) {
        for (let mention = blockStarts[id] ?? 0; mention < (blockStarts[id + 1] ?? 0); mention++) {
          if (!isFirst[mention]) continue;
          const key = keys[mention] ?? 0;
          live = isUse[mention] ? live.with(key) : live.without(key);
        }
        return live;
      },
    });
  }

  /** The set before each point of a block. */
  private replay({ id, first, last }: BasicBlock): BitSet[] {
    const { points, keys, isUse } = this.mentions;
    const sets: BitSet[] = [];
    let live = this.solution.after(id);
    let mention = (this.blockStarts[id + 1] ?? 0) - 1;
    for (let point = last; point >= first; point--) {
      for (; points[mention] === point; mention--) {
        const key = keys[mention] ?? 0;
        live = isUse[mention] ? live.with(key) : live.without(key);
      }
      sets.push(live);
    }
    return sets.reverse();
  }
}

/** Where each group would start if the items were sorted by group, and where the last would end. */
function groupStarts(groupOfItem: readonly number[], groups: number): Int32Array {
  const starts = new Int32Array(groups + 1);
  for (const group of groupOfItem) starts[group + 1] = (starts[group + 1] ?? 0) + 1;
  for (let group = 0; group < groups; group++)
    starts[group + 1] = (starts[group + 1] ?? 0) + (starts[group] ?? 0);
  return starts;
}
