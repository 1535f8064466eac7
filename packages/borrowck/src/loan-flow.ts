import type { SymbolId } from '@tenure/ast';
import type { BasicBlock, BlockId, Cfg, Point } from '@tenure/cfg';
import { BitSet, type Solution, solve, unionLattice } from '@tenure/dataflow';
import type { FunctionLiveness } from '@tenure/liveness';
import type { Access, Loan } from './facts.js';
import { Numbering } from './numbering.js';
import { type Filter, Regions } from './regions.js';
import type { Timeline } from './timeline.js';

const canLast = (access: Access): access is Loan =>
  access.kind === 'borrow' && (access.holders?.length ?? 0) + (access.neededAt?.length ?? 0) > 0;

/** A loan is live from its issue, along every path, for as long as each point still needs it. */
export class LoanFlow {
  /** A loan that is over as soon as it is made needs no bit. */
  readonly loans: Numbering<Loan>;
  readonly regions: Regions;
  private readonly cfg: Cfg;
  /** In order of point: `bit` where a loan starts, and `~bit` where it ends inside a block. */
  private readonly changes: number[] = [];
  /** For each point, where its changes start. */
  private readonly changeStarts: Int32Array;
  private readonly solution: Solution<BitSet>;
  private readonly setsInBlock = new Map<BlockId, BitSet[]>();

  constructor(
    readonly timeline: Timeline,
    liveness: FunctionLiveness,
    readonly references: ReadonlySet<SymbolId>,
  ) {
    this.cfg = timeline.cfg;
    this.loans = new Numbering(timeline, canLast);
    this.regions = new Regions(timeline, liveness, this.loans);
    this.changeStarts = new Int32Array(this.cfg.events.length);
    this.findChanges();
    this.solution = this.solve();
  }

  get iterations(): number {
    return this.solution.statistics.iterations + this.regions.iterations;
  }

  liveBefore(block: BlockId): BitSet {
    return this.solution.before(block);
  }

  /** The loans that are live just before the point's event. */
  liveAt(point: Point): BitSet {
    const { id, first, last } = this.cfg.blockOf(point);
    if (!this.cfg.isReachable(id)) return BitSet.empty;
    let sets = this.setsInBlock.get(id);
    if (!sets) {
      let live = this.liveBefore(id);
      sets = [live];
      for (let at = first; at < last; at++) sets.push((live = this.advance(live, at, at + 1)));
      this.setsInBlock.set(id, sets);
    }
    return sets[point - first] ?? BitSet.empty;
  }

  /** From the loans that are live at one point to those at a later point of the same block. */
  advance(live: BitSet, from: Point, to: Point): BitSet {
    for (let slot = this.startOf(from); slot < this.startOf(to); slot++)
      live = apply(live, this.changes[slot] ?? 0);
    return live;
  }

  /** Afterwards the reference's name no longer leads to what was borrowed through it. */
  isRetargeting({ kind, place }: Access): boolean {
    return (
      (kind === 'reassign' || kind === 'drop') &&
      place.path.length === 0 &&
      this.references.has(place.root)
    );
  }

  private startOf(point: Point): number {
    return this.changeStarts[point] ?? this.changes.length;
  }

  private findChanges(): void {
    const { cfg, timeline, loans, changes } = this;
    for (let point = 0; point < cfg.events.length; point++) {
      this.changeStarts[point] = changes.length;
      for (let at = timeline.startOf(point); at < timeline.startOf(point + 1); at++) {
        if (loans.bitAt(at) >= 0) changes.push(loans.bitAt(at));
        if (!this.isRetargeting(timeline.at(at))) continue;
        const variable = timeline.variables[at] ?? 0;
        for (let bit = loans.startOf(variable); bit < loans.startOf(variable + 1); bit++)
          changes.push(~bit);
      }
      // What ends at a terminator depends on the edge.
      if (cfg.eventAt(point).kind === 'leave') continue;
      const endings = changes.length;
      this.regions.findEndings(point, changes);
      for (let slot = endings; slot < changes.length; slot++) changes[slot] = ~(changes[slot] ?? 0);
    }
  }

  private solve(): Solution<BitSet> {
    const { cfg, changes } = this;
    const isLast = this.findLastChanges();
    const transfer = ({ first, last }: BasicBlock, live: BitSet): BitSet => {
      for (let slot = this.startOf(first); slot < this.startOf(last + 1); slot++)
        if (isLast[slot]) live = apply(live, changes[slot] ?? 0);
      return live;
    };
    const filters = new Map<number, Filter>();
    return solve(cfg.graph, {
      direction: 'forward',
      lattice: unionLattice,
      transfer: (id, live) => (cfg.isReachable(id) ? transfer(cfg.block(id), live) : BitSet.empty),
      alongEdge: (from, to, live) => {
        if (live.isEmpty) return live;
        const edge = from * cfg.blocks.length + to;
        let filter = filters.get(edge);
        if (!filter) filters.set(edge, (filter = this.regions.filterFor(from, to)));
        return filter(live);
      },
    });
  }

  /** Only a loan's last change in a block is seen from outside the block. */
  private findLastChanges(): Uint8Array {
    const isLast = new Uint8Array(this.changes.length);
    const latest = new Int32Array(this.loans.accesses.length).fill(-1);
    for (const { id, first, last } of this.cfg.blocks) {
      for (let slot = this.startOf(last + 1) - 1; slot >= this.startOf(first); slot--) {
        const change = this.changes[slot] ?? 0;
        const loan = change < 0 ? ~change : change;
        if (latest[loan] !== id) isLast[slot] = 1;
        latest[loan] = id;
      }
    }
    return isLast;
  }
}

const apply = (live: BitSet, change: number): BitSet =>
  change < 0 ? live.without(~change) : live.with(change);
