import { defined } from '@tenure/ast';
import { type BitSet, Buckets } from '@tenure/dataflow';
import type { Access } from './facts.js';
import type { Timeline } from './timeline.js';

const none: readonly number[] = [];

/**
 * Gives bits to some of a timeline's accesses. Those of one variable are adjacent, so that finding
 * the ones in force for a variable costs nothing for those that are not.
 */
export class Numbering<A extends Access> {
  /** By bit. */
  readonly accesses: A[] = [];
  private readonly bits: Int32Array;
  private readonly byVariable: Buckets;

  constructor(timeline: Timeline, isChosen: (access: Access) => access is A) {
    const { accesses, variables, variableCount } = timeline;
    // The accesses that get no bit go in a last bucket of their own.
    this.byVariable = new Buckets(
      variables.map((variable, at) => (isChosen(timeline.at(at)) ? variable : variableCount)),
      variableCount + 1,
    );
    this.bits = new Int32Array(accesses.length).fill(-1);
    for (let bit = 0; bit < this.startOf(variableCount); bit++) {
      const position = this.byVariable.itemAt(bit);
      this.bits[position] = bit;
      this.accesses.push(timeline.at(position) as A);
    }
  }

  at(bit: number): A {
    return defined(this.accesses[bit], 'numbered access');
  }

  /** The bit of the access at this position in the timeline, or -1. */
  bitAt(position: number): number {
    return this.bits[position] ?? -1;
  }

  /** A variable has the bits from its own start up to that of the next variable. */
  startOf(variable: number): number {
    return this.byVariable.startOf(variable);
  }

  /** The members of `set` that belong to a variable. */
  within(set: BitSet, variable: number): readonly number[] {
    return set.isEmpty ? none : set.members(this.startOf(variable), this.startOf(variable + 1));
  }
}
