import { InternalError } from '@tenure/ast';
import type { BasicBlock, BlockId, Cfg, Point } from '@tenure/cfg';
import {
  BitSet,
  Buckets,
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
  private readonly byKey: Buckets;
  /** Mentions are in order of block already, so here a mention's slot is its own index. */
  private readonly byBlock: Buckets;
  private readonly solution: Solution<BitSet>;
  private readonly setsInBlock = new Map<BlockId, readonly BitSet[]>();

  constructor(
    private readonly cfg: Cfg,
    private readonly mentions: Mentions,
    liveAtExit = BitSet.empty,
  ) {
    const { keys, points, keyCount } = mentions;
    this.byKey = new Buckets(keys, keyCount);
    this.byBlock = new Buckets(
      points.map((point) => cfg.blockOf(point).id),
      cfg.blocks.length,
    );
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
    for (let slot = this.search(from, key); slot < this.byKey.startOf(key + 1); slot++) {
      const mention = this.byKey.itemAt(slot);
      if (!isUse[mention]) return points[mention];
    }
    return undefined;
  }

  private isLiveFrom(block: BasicBlock, from: Point, key: number): boolean {
    const slot = this.search(from, key);
    if (slot < this.byKey.startOf(key + 1)) {
      const mention = this.byKey.itemAt(slot);
      if ((this.mentions.points[mention] ?? 0) <= block.last)
        return this.mentions.isUse[mention] === true;
    }
    return this.solution.after(block.id).has(key);
  }

  /** The slot in `byKey` of the key's first mention at or after `from`. */
  private search(from: Point, key: number): number {
    let low = this.byKey.startOf(key);
    let high = this.byKey.startOf(key + 1);
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.mentions.points[this.byKey.itemAt(middle)] ?? 0) < from) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private solve(liveAtExit: BitSet): Solution<BitSet> {
    const { cfg, byBlock } = this;
    const { keys, isUse, keyCount } = this.mentions;
    // Only a key's first mention in a block is seen from outside the block.
    const isFirst = new Uint8Array(keys.length);
    const latest = new Int32Array(keyCount).fill(-1);
    for (const { id } of cfg.blocks) {
      for (let mention = byBlock.startOf(id); mention < byBlock.startOf(id + 1); mention++) {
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
        for (let mention = byBlock.startOf(id); mention < byBlock.startOf(id + 1); mention++) {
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
    let mention = this.byBlock.startOf(id + 1) - 1;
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
