import { mayAlias } from '@tenure/alias';
import type { SymbolId } from '@tenure/ast';
import type { BasicBlock, BlockId, Cfg, Point } from '@tenure/cfg';
import { BitSet, type Solution, solve, unionLattice } from '@tenure/dataflow';
import type { FunctionLiveness } from '@tenure/liveness';
import type { Access, Conflict, ConflictKind, Loan } from './facts.js';
import { Numbering } from './numbering.js';
import { Regions } from './regions.js';
import type { Timeline } from './timeline.js';

/** Sees each access with the loans that are live just before it. */
type Visitor = (access: Access, live: BitSet) => void;

/** A loan is live from its issue, along every path, for as long as each point still needs it. */
export class LoanFlow {
  readonly loans: Numbering<Loan>;
  private readonly cfg: Cfg;
  private readonly regions: Regions;
  /** For each point but a block's last, the loans that end on the way to the next. */
  private readonly endings: (readonly number[])[];
  private readonly solution: Solution<BitSet>;
  private readonly setsInBlock = new Map<BlockId, BitSet[]>();

  constructor(
    private readonly timeline: Timeline,
    liveness: FunctionLiveness,
    private readonly references: ReadonlySet<SymbolId>,
  ) {
    const { cfg } = timeline;
    this.cfg = cfg;
    this.loans = new Numbering(timeline.accesses.filter((access) => access.kind === 'borrow'));
    this.regions = new Regions(cfg, liveness, this.loans.accesses);
    this.endings = cfg.events.map((event, point) =>
      event.kind === 'leave' ? none : this.regions.endingAfter(point),
    );
    this.solution = solve(cfg.graph, {
      direction: 'forward',
      lattice: unionLattice,
      transfer: (id, live) => (cfg.isReachable(id) ? this.run(cfg.block(id), live) : BitSet.empty),
      alongEdge: (from, to, live) =>
        live.isEmpty ? live : withoutAll(live, this.regions.endingOnEdge(from, to)),
    });
  }

  get iterations(): number {
    return this.solution.statistics.iterations + this.regions.iterations;
  }

  /** The loans that are live just before the point's event. */
  liveAt(point: Point): BitSet {
    const block = this.cfg.blockOf(point);
    if (!this.cfg.isReachable(block.id)) return BitSet.empty;
    let sets = this.setsInBlock.get(block.id);
    if (!sets) {
      let live = this.solution.before(block.id);
      sets = [live];
      for (let at = block.first; at < block.last; at++) sets.push((live = this.step(at, live)));
      this.setsInBlock.set(block.id, sets);
    }
    return sets[point - block.first] ?? BitSet.empty;
  }

  conflicts(): Conflict[] {
    const { cfg, loans, timeline } = this;
    const conflicts: Conflict[] = [];
    const uniquelyLent = new Set(
      loans.accesses.filter((loan) => loan.mode === 'unique').map((loan) => loan.place.root),
    );
    const check: Visitor = (later, live) => {
      const isRead = later.kind === 'use' || (later.kind === 'borrow' && later.mode === 'shared');
      if ((isRead && !uniquelyLent.has(later.place.root)) || this.isRetargeting(later)) return;
      for (const bit of loans.within(live, later.place.root)) {
        const earlier = loans.at(bit);
        if (isRead && earlier.mode === 'shared') continue;
        if (mayAlias(timeline.extentOf(earlier), later.place))
          conflicts.push({ kind: conflictKinds[later.kind], earlier, later });
      }
    };
    for (const block of cfg.blocks)
      if (cfg.isReachable(block.id)) this.run(block, this.solution.before(block.id), check);

    for (const root of this.rootsThatLoansMayOutlive()) {
      for (const point of exitsOfScope(cfg, root))
        check({ kind: 'drop', point, place: { root, path: [] } }, this.liveAt(point));
    }
    return conflicts;
  }

  private run(block: BasicBlock, live: BitSet, visit?: Visitor): BitSet {
    for (let point = block.first; point <= block.last; point++)
      live = this.step(point, live, visit);
    return live;
  }

  private step(point: Point, live: BitSet, visit?: Visitor): BitSet {
    for (const access of this.timeline.at(point)) {
      visit?.(access, live);
      const issued = access.kind === 'borrow' ? this.loans.bitOf(access) : undefined;
      if (issued !== undefined) live = live.with(issued);
      else if (this.isRetargeting(access))
        live = withoutAll(live, this.loans.within(live, access.place.root));
    }
    return withoutAll(live, this.endings[point] ?? none);
  }

  /** Afterwards the reference's name no longer leads to what was borrowed through it. */
  private isRetargeting({ kind, place }: Access): boolean {
    return (
      (kind === 'reassign' || kind === 'drop') &&
      place.path.length === 0 &&
      this.references.has(place.root)
    );
  }

  private rootsThatLoansMayOutlive(): Set<SymbolId> {
    const roots = new Set<SymbolId>();
    this.loans.accesses.forEach(({ place: { root } }, bit) => {
      if (!this.references.has(root) && !this.regions.staysInScopeOf(bit, root)) roots.add(root);
    });
    return roots;
  }
}

const none: readonly number[] = [];

const conflictKinds: Readonly<Record<Access['kind'], ConflictKind>> = {
  borrow: 'conflicting-borrow',
  use: 'use-while-borrowed',
  reassign: 'write-while-borrowed',
  move: 'move-while-borrowed',
  drop: 'drop-while-borrowed',
};

function withoutAll(set: BitSet, members: readonly number[]): BitSet {
  for (const member of members) set = set.without(member);
  return set;
}

/** The points outside a variable's scope that control can step to from inside it. */
function exitsOfScope(cfg: Cfg, variable: SymbolId): Set<Point> {
  const exits = new Set<Point>();
  const scope = cfg.scopeOf(variable);
  if (!scope) return exits;
  for (let id = cfg.blockOf(scope.first).id; id <= cfg.blockOf(scope.last).id; id++) {
    for (const next of cfg.successorsOf(Math.min(cfg.block(id).last, scope.last)))
      if (next < scope.first || next > scope.last) exits.add(next);
  }
  return exits;
}
