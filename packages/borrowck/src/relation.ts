import { Buckets } from '@tenure/dataflow';

/** Pairs of small integers, gathered in any order. */
export class Pairs {
  readonly lefts: number[] = [];
  readonly rights: number[] = [];

  add(left: number, right: number): void {
    this.lefts.push(left);
    this.rights.push(right);
  }

  /** From each left, which is below `size`, to its rights. */
  byLeft(size: number): Relation {
    return new Relation(new Buckets(this.lefts, size), this.rights);
  }

  byRight(size: number): Relation {
    return new Relation(new Buckets(this.rights, size), this.lefts);
  }
}

/** A list of integers for each key, with no object for any of them. */
export class Relation {
  constructor(
    private readonly buckets: Buckets,
    private readonly values: readonly number[],
  ) {}

  /** A key has the slots from its own start up to that of the next key. */
  startOf(key: number): number {
    return this.buckets.startOf(key);
  }

  valueAt(slot: number): number {
    return this.values[this.buckets.itemAt(slot)] ?? -1;
  }
}
