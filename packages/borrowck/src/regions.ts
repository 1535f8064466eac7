import type { SymbolId } from '@tenure/ast';
import type { BlockId, Cfg, Point, PointRange } from '@tenure/cfg';
import { type FunctionLiveness, KeyLiveness, Mentions } from '@tenure/liveness';
import type { Loan } from './facts.js';
import type { Numbering } from './numbering.js';
import { Pairs, type Relation } from './relation.js';
import type { Timeline } from './timeline.js';

/**
 * Something that can hold a reference. Below the number of loans, it is the nameless reference
 * that the loan with that bit makes; from there on, it is one of the holder variables.
 */
type Carrier = number;

const none: readonly number[] = [];

/**
 * The points at which each loan is needed, as in Rust's non-lexical lifetimes: those at which any
 * of its carriers is live.
 *
 *     let row = &grid[i]     a nameless reference carries it as far as the `let`, and then `row`
 *     let cell = &row[j]     this borrows through `row`, so its carriers carry the first loan too
 *     show(cell)
 */
export class Regions {
  private readonly cfg: Cfg;
  private readonly loanCount: number;
  private readonly holders: SymbolId[] = [];
  private readonly carrierOfHolder = new Map<SymbolId, Carrier>();
  private readonly carriersOfLoan: Relation;
  private readonly loansOfCarrier: Relation;
  /** For each point, the nameless references that it makes or takes. */
  private readonly namelessAt: Relation;
  private readonly pointsOfNameless: Relation;
  private readonly nameless: KeyLiveness;

  constructor(
    private readonly timeline: Timeline,
    private readonly liveness: FunctionLiveness,
    private readonly loans: Numbering<Loan>,
  ) {
    const { length: points } = timeline.cfg.events;
    this.cfg = timeline.cfg;
    this.loanCount = loans.accesses.length;

    const mentioned = this.findNeeds();
    this.namelessAt = mentioned.byLeft(points);
    this.pointsOfNameless = mentioned.byRight(this.loanCount);
    this.nameless = new KeyLiveness(this.cfg, this.namelessMentions());

    const carried = this.followReborrows();
    this.carriersOfLoan = carried.byLeft(this.loanCount);
    this.loansOfCarrier = carried.byRight(this.loanCount + this.holders.length);
  }

  get iterations(): number {
    return this.nameless.statistics.iterations;
  }

  /** Whether everything that needs the loan is written inside `scope`. */
  staysWithin(loan: number, scope: PointRange): boolean {
    const { carriersOfLoan: carriers, pointsOfNameless: points } = this;
    const isOutside = (point = -1): boolean => point < scope.first || point > scope.last;
    for (let slot = carriers.startOf(loan); slot < carriers.startOf(loan + 1); slot++) {
      const carrier = carriers.valueAt(slot);
      const holder = this.holderOf(carrier);
      if (holder !== undefined && isOutside(this.cfg.scopeOf(holder)?.first)) return false;
      for (let at = points.startOf(carrier); at < points.startOf(carrier + 1); at++)
        if (isOutside(points.valueAt(at))) return false;
    }
    return true;
  }

  /** Adds to `ending` the loans that stop being needed on the step from `point` to `next`. */
  findEndings(point: Point, next: Point, ending: number[]): void {
    const { namelessAt } = this;
    for (let slot = namelessAt.startOf(point); slot < namelessAt.startOf(point + 1); slot++)
      this.release(namelessAt.valueAt(slot), next, ending);
    const event = this.cfg.eventAt(point);
    if (event.kind === 'use' || event.kind === 'mutate' || event.kind === 'assign')
      this.release(this.carrierOfHolder.get(event.place.root), next, ending);
  }

  /** The loans that stop being needed between two blocks. */
  endingOnEdge(from: BlockId, to: BlockId): readonly number[] {
    const { cfg } = this;
    const next = cfg.block(to).first;
    const ending: number[] = [];
    this.findEndings(cfg.block(from).last, next, ending);
    if (cfg.graph.successorsOf(from).length > 1) {
      for (const carrier of this.nameless.dyingOnEdge(from, to).members())
        this.release(carrier, next, ending);
      for (const holder of this.holders.length > 0 ? this.liveness.dyingOnEdge(from, to) : none)
        this.release(this.carrierOfHolder.get(holder), next, ending);
    }
    return ending.length > 0 ? ending : none;
  }

  /** If a carrier is dead at `point`, adds to `ending` its loans that no other carries there. */
  private release(carrier: Carrier | undefined, point: Point, ending: number[]): void {
    if (carrier === undefined || this.isLive(carrier, point)) return;
    const { loansOfCarrier: loans } = this;
    for (let slot = loans.startOf(carrier); slot < loans.startOf(carrier + 1); slot++) {
      const loan = loans.valueAt(slot);
      if (!this.isCarried(loan, point, carrier)) ending.push(loan);
    }
  }

  private isCarried(loan: number, point: Point, except: Carrier): boolean {
    const { carriersOfLoan: carriers } = this;
    for (let slot = carriers.startOf(loan); slot < carriers.startOf(loan + 1); slot++) {
      const carrier = carriers.valueAt(slot);
      if (carrier !== except && this.isLive(carrier, point)) return true;
    }
    return false;
  }

  private isLive(carrier: Carrier, point: Point): boolean {
    const holder = this.holderOf(carrier);
    return holder === undefined
      ? this.nameless.isLiveAt(point, carrier)
      : this.liveness.isLiveAt(point, holder);
  }

  private holderOf(carrier: Carrier): SymbolId | undefined {
    return carrier < this.loanCount ? undefined : this.holders[carrier - this.loanCount];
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

  /** Pairs of a loan and a carrier of it. */
  private followReborrows(): Pairs {
    const { loans, timeline } = this;
    const carried = new Pairs();
    const latestLoan: number[] = [];
    const pending: number[] = [];
    for (let loan = 0; loan < this.loanCount; loan++) {
      for (let next: number | undefined = loan; next !== undefined; next = pending.pop()) {
        carried.add(loan, next);
        for (const holder of loans.at(next).holders ?? none) {
          const carrier = this.addHolder(holder);
          if (latestLoan[carrier - this.loanCount] === loan) continue;
          latestLoan[carrier - this.loanCount] = loan;
          carried.add(loan, carrier);
          const variable = timeline.numberOf(holder);
          if (variable === undefined) continue;
          for (let bit = loans.startOf(variable); bit < loans.startOf(variable + 1); bit++)
            if (bit !== loan) pending.push(bit);
        }
      }
    }
    return carried;
  }

  private addHolder(holder: SymbolId): Carrier {
    let carrier = this.carrierOfHolder.get(holder);
    if (carrier === undefined) {
      carrier = this.loanCount + this.holders.push(holder) - 1;
      this.carrierOfHolder.set(holder, carrier);
    }
    return carrier;
  }
}
