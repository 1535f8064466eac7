import type { SymbolId } from '@tenure/ast';
import type { Loan } from './facts.js';
import type { Numbering } from './numbering.js';
import { Pairs, type Relation } from './relation.js';
import type { Timeline } from './timeline.js';

/**
 * Something that can hold a reference. Below the number of loans, it is the nameless reference
 * that the loan with that bit makes; from there on, it is one of the holder variables.
 */
export type Carrier = number;

/**
 * Where references are handed on: from a loan to its holders, and from a holder to the loans that
 * are made through it. There may be cycles, as in `node = &node.next`.
 */
export class Carriers {
  readonly holders: SymbolId[] = [];
  readonly heirs: Relation;
  readonly sources: Relation;
  private readonly loanCount: number;
  private readonly byHolder = new Map<SymbolId, Carrier>();

  constructor(timeline: Timeline, loans: Numbering<Loan>) {
    this.loanCount = loans.accesses.length;
    const handedOn = new Pairs();
    loans.accesses.forEach(({ holders }, loan) => {
      if (holders) for (const holder of holders) handedOn.add(loan, this.add(holder));
    });
    for (const [holder, carrier] of this.byHolder) {
      const variable = timeline.numberOf(holder);
      if (variable === undefined) continue;
      for (let loan = loans.startOf(variable); loan < loans.startOf(variable + 1); loan++)
        handedOn.add(carrier, loan);
    }
    this.heirs = handedOn.byLeft(this.count);
    this.sources = handedOn.byRight(this.count);
  }

  get count(): number {
    return this.loanCount + this.holders.length;
  }

  of(holder: SymbolId): Carrier | undefined {
    return this.byHolder.get(holder);
  }

  /** Undefined for a loan's own reference. */
  holderOf(carrier: Carrier): SymbolId | undefined {
    return carrier < this.loanCount ? undefined : this.holders[carrier - this.loanCount];
  }

  /** The loans whose references may have been handed on to any of `carriers`. */
  loansIn(carriers: Iterable<Carrier>): number[] {
    const { sources } = this;
    const found = new Set(carriers);
    for (const carrier of found)
      for (let slot = sources.startOf(carrier); slot < sources.startOf(carrier + 1); slot++)
        found.add(sources.valueAt(slot));
    return [...found].filter((carrier) => carrier < this.loanCount);
  }

  private add(holder: SymbolId): Carrier {
    let carrier = this.byHolder.get(holder);
    if (carrier === undefined) {
      this.byHolder.set(holder, (carrier = this.count));
      this.holders.push(holder);
    }
    return carrier;
  }
}
