import type { SymbolId } from '@tenure/ast';
import type { BlockId, Cfg, Point } from '@tenure/cfg';
import { type FunctionLiveness, KeyLiveness, Mentions } from '@tenure/liveness';
import type { Loan } from './facts.js';

/** What keeps a loan needed. */
interface Region {
  readonly holders: readonly SymbolId[];
  /** Loans whose nameless reference does, its own among them. */
  readonly temporaries: readonly number[];
}

const none: readonly number[] = [];

/**
 * The points at which each loan is needed, as in Rust's non-lexical lifetimes. Loans are named by
 * their positions in `loans`.
 *
 *     let row = &grid[i]     a nameless reference from the borrow to the `let`, then `row`
 *     let cell = &row[j]     borrows through `row`, so all that needs this loan needs the first
 *     show(cell)
 */
export class Regions {
  private readonly regions: readonly Region[];
  /** For each loan, the later points that take its nameless reference. */
  private readonly needs: readonly (readonly Point[])[];
  /** Key `n` is the nameless reference of loan `n`: made at its point, used at its needs. */
  private readonly temporaries: KeyLiveness;
  private readonly loansOfHolder = new Map<SymbolId, number[]>();
  private readonly loansOfTemporary: number[][];
  /** The temporaries that each point makes or uses. */
  private readonly temporariesAt = new Map<Point, number[]>();

  constructor(
    private readonly cfg: Cfg,
    private readonly liveness: FunctionLiveness,
    loans: readonly Loan[],
  ) {
    this.needs = loans.map((loan) => needsOf(loan, liveness));
    loans.forEach((loan, id) => {
      append(this.temporariesAt, loan.point, id);
      for (const point of this.needs[id] ?? none) append(this.temporariesAt, point, id);
    });
    const mentions = new Mentions();
    for (const point of Int32Array.from(this.temporariesAt.keys()).sort()) {
      for (const id of this.temporariesAt.get(point) ?? none) {
        if (loans[id]?.point === point) mentions.kill(point, id);
        else mentions.use(point, id);
      }
    }
    this.temporaries = new KeyLiveness(cfg, mentions);

    const loansOfRoot = new Map<SymbolId, number[]>();
    loans.forEach((loan, id) => append(loansOfRoot, loan.place.root, id));
    this.regions = loans.map((_, id) => followReborrows(id, loans, loansOfRoot));
    this.loansOfTemporary = loans.map(() => []);
    this.regions.forEach(({ holders, temporaries }, id) => {
      for (const holder of holders) append(this.loansOfHolder, holder, id);
      for (const temporary of temporaries) this.loansOfTemporary[temporary]?.push(id);
    });
  }

  get iterations(): number {
    return this.temporaries.statistics.iterations;
  }

  /** Whether everything that needs the loan is written within the scope of `variable`. */
  staysInScopeOf(loan: number, variable: SymbolId): boolean {
    const scope = this.cfg.scopeOf(variable);
    const region = this.regions[loan];
    if (!scope || !region) return true;
    const isInside = (point = -1): boolean => point >= scope.first && point <= scope.last;
    return (
      region.holders.every((holder) => isInside(this.cfg.scopeOf(holder)?.first)) &&
      region.temporaries.every((temporary) => this.needs[temporary]?.every(isInside))
    );
  }

  /** The loans that stop being needed on the step from `point` to `next`. */
  endingAfter(point: Point, next = point + 1): readonly number[] {
    const event = this.cfg.eventAt(point);
    const temporaries = this.temporariesAt.get(point);
    const held = 'place' in event ? this.loansOfHolder.get(event.place.root) : undefined;
    if (!temporaries && !held) return none;

    const ending: number[] = [];
    for (const temporary of temporaries ?? none)
      this.keepUnneeded(this.loansOfTemporary[temporary], next, ending);
    if (held && 'place' in event && !this.liveness.isLiveAt(next, event.place.root))
      this.keepUnneeded(held, next, ending);
    return ending;
  }

  /** The loans that stop being needed between two blocks. */
  endingOnEdge(from: BlockId, to: BlockId): readonly number[] {
    const next = this.cfg.block(to).first;
    const atTerminator = this.endingAfter(this.cfg.block(from).last, next);
    if (this.cfg.graph.successorsOf(from).length === 1) return atTerminator;

    const ending = [...atTerminator];
    for (const temporary of this.temporaries.dyingOnEdge(from, to).members())
      this.keepUnneeded(this.loansOfTemporary[temporary], next, ending);
    if (this.loansOfHolder.size > 0) {
      for (const holder of this.liveness.dyingOnEdge(from, to))
        this.keepUnneeded(this.loansOfHolder.get(holder), next, ending);
    }
    return ending;
  }

  private keepUnneeded(loans: readonly number[] | undefined, point: Point, into: number[]): void {
    for (const loan of loans ?? none) if (!this.isNeeded(loan, point)) into.push(loan);
  }

  private isNeeded(loan: number, point: Point): boolean {
    const region = this.regions[loan];
    return (
      region !== undefined &&
      (region.holders.some((holder) => this.liveness.isLiveAt(point, holder)) ||
        region.temporaries.some((temporary) => this.temporaries.isLiveAt(point, temporary)))
    );
  }
}

/** A holder is not live until it is given the reference, so its store is a need as well. */
function needsOf(loan: Loan, liveness: FunctionLiveness): Point[] {
  const needs = (loan.neededAt ?? none).filter((point) => point !== loan.point);
  for (const holder of loan.holders ?? none) {
    const store = liveness.nextStore(loan.point, holder);
    if (store !== undefined && store !== loan.point) needs.push(store);
  }
  return needs;
}

function followReborrows(
  first: number,
  loans: readonly Loan[],
  loansOfRoot: ReadonlyMap<SymbolId, readonly number[]>,
): Region {
  const temporaries = [first];
  if (!loans[first]?.holders?.length) return { holders: none, temporaries };
  const holders = new Set<SymbolId>();
  for (const loan of temporaries) {
    for (const holder of loans[loan]?.holders ?? none) {
      if (holders.has(holder)) continue;
      holders.add(holder);
      for (const reborrow of loansOfRoot.get(holder) ?? none)
        if (reborrow !== first) temporaries.push(reborrow);
    }
  }
  return { holders: [...holders], temporaries };
}

function append<Key>(lists: Map<Key, number[]>, key: Key, item: number): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}
