import { defined, type Expr, type SymbolId, TypeEnv } from '@tenure/ast';
import { type Access, checkLoans, type Conflict, type LoanCheck } from '@tenure/borrowck';
import type { Cfg, Point } from '@tenure/cfg';
import type { FunctionLiveness } from '@tenure/liveness';
import type * as planned from './decisions.js';
import { type Occurrence, variablesBoundBy } from './occurrences.js';
import { Spread } from './spread.js';
import { asRustSeesIt } from './places.js';

type Decisions = Pick<planned.Decisions, 'fn' | 'survey' | 'storageOf' | 'actionAt'>;

/** The variables that a borrowed value, or a part of it, is bound to. */
function borrowersOf({ demand }: Occurrence, decisions: Decisions): readonly SymbolId[] {
  if (demand.kind === 'bind') return [demand.symbol];
  return variablesBoundBy(demand).filter((symbol) => decisions.storageOf(symbol) === 'borrowed');
}

/** Whether the operation at `point` is a call with a mutated argument, as a store into a map is in Rust. */
function isWriting(cfg: Cfg, point: Point): boolean {
  const event = cfg.eventAt(point);
  if (event.kind !== 'assign')
    return event.kind === 'operate' && cfg.eventAt(point - 1).kind === 'mutate';
  const { target } = event.node;
  return target.kind === 'index' && target.object.type.kind === 'map';
}

/** Foreign code names the variable itself, and so borrows nothing. */
function isForeignOperand(cfg: Cfg, node: Expr): boolean {
  const consumer = cfg.consumerOf(node.id);
  const event = consumer === undefined ? undefined : cfg.eventAt(consumer);
  return event?.kind === 'operate' && event.node.kind === 'opaque';
}

/** Whether any loan outlives the operation that makes it. The others are safe by construction. */
export function hasLastingLoans(decisions: Decisions): boolean {
  return decisions.survey.occurrences.some(({ node, place, demand }) => {
    const lasts = demand.kind === 'bind' || demand.kind === 'iterate' || demand.kind === 'inspect';
    return (
      lasts &&
      place &&
      decisions.actionAt(node.id) === 'borrow' &&
      decisions.storageOf(place.root) !== 'borrowed'
    );
  });
}

/** The loans that some decisions make, as the borrow checker judges them. */
export class Loans {
  readonly check: LoanCheck;
  private readonly origins = new Map<Access, Occurrence>();
  private readonly passedOn = new Spread();

  constructor(
    private readonly decisions: Decisions,
    private readonly liveness: FunctionLiveness,
  ) {
    const { cfg } = liveness;
    const references = new Set(
      decisions.fn.params
        .map(({ symbol }) => symbol)
        .filter((symbol) => decisions.storageOf(symbol) === 'borrowed'),
    );
    for (const occurrence of decisions.survey.occurrences) {
      const { node, place, demand } = occurrence;
      const action = decisions.actionAt(node.id);
      if (demand.kind === 'bind' && action === 'borrow') references.add(demand.symbol);
      if (!place || isForeignOperand(cfg, node)) continue;
      const point = defined(cfg.pointOf(node.id), 'use');
      const consumer = cfg.consumerOf(node.id);
      const neededAt = consumer === undefined ? [] : [consumer];
      if (action === 'copy') {
        // Rust makes the copy only after it has borrowed what the same call mutates.
        const isLate =
          consumer !== undefined &&
          decisions.storageOf(place.root) === 'borrowed' &&
          isWriting(cfg, consumer);
        if (isLate)
          this.origins.set({ kind: 'borrow', mode: 'shared', point, place, neededAt }, occurrence);
      } else if (action === 'borrow') {
        const borrowers = borrowersOf(occurrence, decisions);
        for (const borrower of borrowers) {
          references.add(borrower);
          if (decisions.storageOf(place.root) === 'borrowed' || this.isCaptor(place.root))
            this.passedOn.connect(place.root, borrower);
          const captor = decisions.survey.captors.get(borrower);
          if (captor !== undefined) this.passedOn.connect(borrower, captor);
        }
        this.origins.set(
          {
            kind: 'borrow',
            mode: 'shared',
            point,
            place,
            holders: borrowers.map((b) => this.holderOf(b)),
            neededAt,
          },
          occurrence,
        );
      } else if (action === 'take')
        this.origins.set({ kind: 'borrow', mode: 'unique', point, place }, occurrence);
      else if (node.kind !== 'index')
        this.origins.set({ kind: 'move', point, place: asRustSeesIt(place) }, occurrence);
    }
    this.check = checkLoans(cfg, { accesses: [...this.origins.keys()], liveness, references });
  }

  /**
   * The variables that must stop borrowing to end a conflict. Of those that the loan has reached,
   * it picks the ones still in use, which are the smallest parts to copy.
   */
  culpritsOf({ earlier, later }: Conflict): readonly SymbolId[] {
    const origin = this.origins.get(earlier);
    if (!origin || earlier.kind !== 'borrow') return [];
    const { decisions } = this;
    const direct = borrowersOf(origin, decisions);
    const loop = origin.demand.kind === 'iterate' ? [origin.demand.loop] : [];
    const [walking] = loop.filter(({ id }) => {
      const { first, last } = this.liveness.cfg.rangeOf(id);
      return first <= later.point && later.point <= last;
    });
    const inUse = [...this.passedOn.from(direct)].filter(
      (symbol) =>
        decisions.storageOf(symbol) === 'borrowed' &&
        this.liveness.isLiveAt(later.point, this.holderOf(symbol)),
    );
    if (walking && (inUse.length === 0 || this.repeatsAfter(earlier, later.point)))
      return [walking.symbol];
    // A closure on the stack cannot be copied, so what it has borrowed is copied for it.
    const env = TypeEnv.of(this.liveness.cfg.program);
    const isCopiable =
      inUse.length > 0 && inUse.every((symbol) => env.lookup(symbol).kind !== 'function');
    return isCopiable ? inUse : [...direct, ...loop.map(({ symbol }) => symbol)];
  }

  /** Whether the loop that a loan is for may come round again after `point`. */
  private repeatsAfter(
    { point: issue, neededAt = [] }: Extract<Access, { kind: 'borrow' }>,
    point: number,
  ): boolean {
    const { cfg } = this.liveness;
    const [head] = neededAt.map((at) => cfg.blockOf(at).id);
    const reached = new Set([cfg.blockOf(point).id]);
    for (const block of reached) {
      if (block === head) return true;
      if (block !== cfg.blockOf(issue).id)
        for (const next of cfg.graph.successorsOf(block)) reached.add(next);
    }
    return false;
  }

  /** A capture's loan is held by the closure's variable. */
  private holderOf(symbol: SymbolId): SymbolId {
    return this.decisions.survey.captors.get(symbol) ?? symbol;
  }

  private isCaptor(symbol: SymbolId): boolean {
    return this.decisions.survey.definitions.get(symbol)?.[0]?.kind === 'closure';
  }
}
