import type { SymbolId } from '@tenure/ast';
import type { BasicBlock, BlockId, Cfg, Point } from '@tenure/cfg';
import { BitSet } from '@tenure/dataflow';
import { type FunctionLiveness, KeyLiveness, Mentions } from '@tenure/liveness';
import { type Carrier, Carriers } from './carriers.js';
import type { Loan } from './facts.js';
import type { Numbering } from './numbering.js';
import { Pairs, type Relation } from './relation.js';
import type { Timeline } from './timeline.js';

const none: readonly number[] = [];

/** From the loans at the end of one block to those that the next still needs. */
export type Filter = (live: BitSet) => BitSet;

const keepAll: Filter = (live) => live;

function keepOnly(needed: BitSet): Filter {
  return (live) => live.intersection(needed);
}

function keepAllBut(ending: readonly number[]): Filter {
  return (live) => ending.reduce(without, live);
}

const without = (live: BitSet, loan: number): BitSet => live.without(loan);

/**
 * The points at which each loan is needed, as in Rust's non-lexical lifetimes: those at which its
 * reference, or anything that the reference is handed on to, is live.
 *
 *     let row = &grid[i]     a nameless reference carries it as far as the `let`, and then `row`
 *     let cell = &row[j]     this borrows through `row`, so its carriers carry the first loan too
 *     show(cell)
 *
 * A region is never listed. It can end only where a carrier dies, so the search starts from there.
 */
export class Regions {
  private readonly cfg: Cfg;
  private readonly carriers: Carriers;
  /** For each point, the nameless references that it makes or takes. */
  private readonly namelessAt: Relation;
  private readonly nameless: KeyLiveness;
  // Marks for each carrier, and lists, that every search reuses. Searches and steps count from 1.
  private readonly metInSearch: Int32Array;
  private readonly endedInStep: Int32Array;
  private searches = 0;
  private steps = 0;
  private readonly searched: Carrier[] = [];
  private readonly dying: Carrier[] = [];
  private readonly ending: number[] = [];

  constructor(
    timeline: Timeline,
    private readonly liveness: FunctionLiveness,
    private readonly loans: Numbering<Loan>,
  ) {
    this.cfg = timeline.cfg;
    this.carriers = new Carriers(timeline, loans);
    this.namelessAt = this.findNeeds().byLeft(this.cfg.events.length);
    this.nameless = new KeyLiveness(this.cfg, this.namelessMentions());
    this.metInSearch = new Int32Array(this.carriers.count);
    this.endedInStep = new Int32Array(this.carriers.count);
  }

  get iterations(): number {
    return this.nameless.statistics.iterations;
  }

  /** Every loan that is needed outside the scope of its variable, and perhaps some others. */
  loansThatMayOutlive(): number[] {
    const { cfg } = this;
    const outward: Carrier[] = [];
    this.loans.accesses.forEach(({ place, holders = none, neededAt = none }, loan) => {
      const scope = cfg.scopeOf(place.root);
      if (!scope) return;
      const isOutside = (point = -1): boolean => point < scope.first || point > scope.last;
      if (neededAt.some(isOutside) || holders.some((h) => isOutside(cfg.scopeOf(h)?.first)))
        outward.push(loan);
    });
    return this.carriers.loansIn(outward);
  }

  /** Adds to `ending` the loans that stop being needed on the step to the next point. */
  findEndings(point: Point, ending: number[]): void {
    this.noteMentioned(point);
    this.release(point + 1, ending);
  }

  filterFor(from: BlockId, to: BlockId): Filter {
    const { cfg, dying } = this;
    const target = cfg.block(to);
    const isFork = cfg.graph.successorsOf(from).length > 1;
    // On the way out nearly everything dies, and it is less work to find what does not.
    if (isFork && this.endsFunction(target)) return keepOnly(this.neededAt(target.first));

    this.noteMentioned(cfg.block(from).last);
    if (isFork) {
      for (const carrier of this.nameless.dyingOnEdge(from, to).members()) dying.push(carrier);
      if (this.carriers.holders.length > 0)
        for (const holder of this.liveness.dyingOnEdge(from, to)) this.noteHolder(holder);
    }
    this.release(target.first, this.ending);
    return this.ending.length === 0 ? keepAll : keepAllBut(this.ending.splice(0));
  }

  private endsFunction({ id }: BasicBlock): boolean {
    return this.cfg.graph.successorsOf(id).every((next) => next === this.cfg.exit);
  }

  private neededAt(point: Point): BitSet {
    const holders = [...this.liveness.liveAt(point)].flatMap((h) => this.carriers.of(h) ?? []);
    return BitSet.of(this.carriers.loansIn([...this.nameless.liveAt(point), ...holders]));
  }

  /** A carrier can die inside a block only at a point that mentions it. */
  private noteMentioned(point: Point): void {
    const { namelessAt } = this;
    for (let slot = namelessAt.startOf(point); slot < namelessAt.startOf(point + 1); slot++)
      this.dying.push(namelessAt.valueAt(slot));
    const event = this.cfg.eventAt(point);
    if (event.kind === 'use' || event.kind === 'mutate' || event.kind === 'assign')
      this.noteHolder(event.place.root);
  }

  private noteHolder(holder: SymbolId): void {
    const carrier = this.carriers.of(holder);
    if (carrier !== undefined) this.dying.push(carrier);
  }

  /** Ends each noted carrier that `point` does not need, and then each source that this frees. */
  private release(point: Point, ending: number[]): void {
    const { dying, endedInStep } = this;
    const { sources } = this.carriers;
    this.steps++;
    for (let carrier = dying.pop(); carrier !== undefined; carrier = dying.pop()) {
      if (endedInStep[carrier] === this.steps || this.isNeeded(carrier, point)) continue;
      endedInStep[carrier] = this.steps;
      if (this.carriers.holderOf(carrier) === undefined) ending.push(carrier);
      for (let slot = sources.startOf(carrier); slot < sources.startOf(carrier + 1); slot++)
        dying.push(sources.valueAt(slot));
    }
  }

  /** Whether a carrier or any of its heirs is live. Those that ended in this step are not. */
  private isNeeded(start: Carrier, point: Point): boolean {
    const { searched, metInSearch, endedInStep } = this;
    const { heirs } = this.carriers;
    metInSearch[start] = ++this.searches;
    searched[0] = start;
    for (let next = 0, end = 1; next < end; next++) {
      const carrier = searched[next] ?? start;
      if (this.isLive(carrier, point)) return true;
      for (let slot = heirs.startOf(carrier); slot < heirs.startOf(carrier + 1); slot++) {
        const heir = heirs.valueAt(slot);
        if (metInSearch[heir] === this.searches || endedInStep[heir] === this.steps) continue;
        metInSearch[heir] = this.searches;
        searched[end++] = heir;
      }
    }
    return false;
  }

  private isLive(carrier: Carrier, point: Point): boolean {
    const holder = this.carriers.holderOf(carrier);
    return holder === undefined
      ? this.nameless.isLiveAt(point, carrier)
      : this.liveness.isLiveAt(point, holder);
  }

  /** Pairs of a point and a nameless reference that is made or taken there. */
  private findNeeds(): Pairs {
    const needs = new Pairs();
    this.loans.accesses.forEach(({ point, neededAt = none, holders = none }, loan) => {
      needs.add(point, loan);
      for (const need of neededAt) if (need !== point) needs.add(need, loan);
      // A holder is not live until it is given the reference, so its store is a need as well.
      for (const holder of holders) {
        const store = this.liveness.nextStore(point, holder) ?? point;
        if (store !== point) needs.add(store, loan);
      }
    });
    return needs;
  }

  private namelessMentions(): Mentions {
    const { namelessAt } = this;
    const mentions = new Mentions();
    for (let point = 0; point < this.cfg.events.length; point++) {
      for (let slot = namelessAt.startOf(point); slot < namelessAt.startOf(point + 1); slot++) {
        const loan = namelessAt.valueAt(slot);
        if (this.loans.at(loan).point === point) mentions.kill(point, loan);
        else mentions.use(point, loan);
      }
    }
    return mentions;
  }
}
