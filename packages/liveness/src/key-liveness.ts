import type { BasicBlock, BlockId, Cfg, Point } from '@tenure/cfg';
import {
  BitSet,
  Buckets,
  type Solution,
  solve,
  type SolverStatistics,
  unionLattice,
} from '@tenure/dataflow';
import type { Mentions } from './mentions.js';

/**
 * Liveness of anything that is used and killed at points: a key is live where some path reaches
 * a use of it before a kill.
 *
 * Only the sets at the ends of blocks are kept. Inside a block, a key's next mention decides, and
 * a binary search finds that; if there is none, the set at the block's end decides.
 */
export class KeyLiveness {
  private readonly byKey: Buckets;
  /** For each block, the number of its first mention. */
  private readonly blockStarts: Int32Array;
  private readonly solution: Solution<BitSet>;
  private readonly setsInBlock = new Map<BlockId, readonly BitSet[]>();

  constructor(
    private readonly cfg: Cfg,
    private readonly mentions: Mentions,
    liveAtExit = BitSet.empty,
  ) {
    const keys = new Int32Array(mentions.count);
    for (let mention = 0; mention < keys.length; mention++) keys[mention] = mentions.keyOf(mention);
    this.byKey = new Buckets(keys, mentions.keyCount);
    this.blockStarts = new Int32Array(cfg.blocks.length + 1);
    let mention = 0;
    for (const { id, last } of cfg.blocks) {
      while (mention < mentions.count && mentions.pointOf(mention) <= last) mention++;
      this.blockStarts[id + 1] = mention;
    }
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
    for (let slot = this.search(from, key); slot < this.byKey.startOf(key + 1); slot++) {
      const mention = this.byKey.itemAt(slot);
      if (!this.mentions.isUse(mention)) return this.mentions.pointOf(mention);
    }
    return undefined;
  }

  private isLiveFrom(block: BasicBlock, from: Point, key: number): boolean {
    const slot = this.search(from, key);
    if (slot < this.byKey.startOf(key + 1)) {
      const mention = this.byKey.itemAt(slot);
      if (this.mentions.pointOf(mention) <= block.last) return this.mentions.isUse(mention);
    }
    return this.solution.after(block.id).has(key);
  }

  /** The slot in `byKey` of the key's first mention at or after `from`. */
  private search(from: Point, key: number): number {
    let low = this.byKey.startOf(key);
    let high = this.byKey.startOf(key + 1);
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.mentions.pointOf(this.byKey.itemAt(middle)) < from) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private solve(liveAtExit: BitSet): Solution<BitSet> {
    const { cfg, mentions } = this;
    // Only a key's first mention in a block is seen from outside the block.
    const isFirst = new Uint8Array(mentions.count);
    const latest = new Int32Array(mentions.keyCount).fill(-1);
    for (const { id } of cfg.blocks) {
      for (let mention = this.startOf(id); mention < this.startOf(id + 1); mention++) {
        const key = mentions.keyOf(mention);
        if (latest[key] !== id) isFirst[mention] = 1;
        latest[key] = id;
      }
    }
    return solve(cfg.graph, {
      direction: 'backward',
      lattice: unionLattice,
      boundary: (id) =>
        liveAtExit.isEmpty || cfg.graph.successorsOf(id).length > 0 ? undefined : liveAtExit,
      transfer: (id, live) => {
        for (let mention = this.startOf(id); mention < this.startOf(id + 1); mention++)
          if (isFirst[mention]) live = this.liveBefore(mention, live);
        return live;
      },
    });
  }

  /** The set before each point of a block. */
  private replay({ id, first, last }: BasicBlock): BitSet[] {
    const sets: BitSet[] = [];
    let live = this.solution.after(id);
    let mention = this.startOf(id + 1) - 1;
    for (let point = last; point >= first; point--) {
      for (; mention >= 0 && this.mentions.pointOf(mention) === point; mention--)
        live = this.liveBefore(mention, live);
      sets.push(live);
    }
    return sets.reverse();
  }

  private liveBefore(mention: number, liveAfter: BitSet): BitSet {
    const key = this.mentions.keyOf(mention);
    return this.mentions.isUse(mention) ? liveAfter.with(key) : liveAfter.without(key);
  }

  private startOf(block: BlockId): number {
    return this.blockStarts[block] ?? 0;
  }
}
