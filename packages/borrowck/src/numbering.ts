import { defined, type SymbolId } from '@tenure/ast';
import type { BitSet } from '@tenure/dataflow';
import type { Access } from './facts.js';

const none: readonly number[] = [];

/**
 * Gives accesses their bits. Those of one variable are adjacent, so that finding the ones in
 * force for a variable costs nothing for those that are not.
 */
export class Numbering<A extends Access> {
  readonly accesses: readonly A[];
  private readonly bits = new Map<Access, number>();
  private readonly ranges = new Map<SymbolId, { readonly from: number; to: number }>();

  constructor(accesses: readonly A[]) {
    this.accesses = accesses.toSorted((a, b) => a.place.root - b.place.root);
    this.accesses.forEach((access, bit) => {
      this.bits.set(access, bit);
      const range = this.ranges.get(access.place.root);
      if (range) range.to++;
      else this.ranges.set(access.place.root, { from: bit, to: bit + 1 });
    });
  }

  at(bit: number): A {
    return defined(this.accesses[bit], 'numbered access');
  }

  bitOf(access: Access): number | undefined {
    return this.bits.get(access);
  }

  /** The members of `set` whose place is in this variable. */
  within(set: BitSet, root: SymbolId): readonly number[] {
    const range = set.isEmpty ? undefined : this.ranges.get(root);
    return range ? set.members(range.from, range.to) : none;
  }
}
