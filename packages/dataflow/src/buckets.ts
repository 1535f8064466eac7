/**
 * Items, which are the integers below some count, sorted into numbered buckets by a counting sort.
 * It stands in for an array of lists where a list for each point or key would cost too much.
 */
export class Buckets {
  private readonly starts: Int32Array;
  private readonly items: Int32Array;

  /** `bucketOf[item]` is below `size`. Within a bucket, items stay in increasing order. */
  constructor(bucketOf: ArrayLike<number>, size: number) {
    const starts = (this.starts = new Int32Array(size + 1));
    this.items = new Int32Array(bucketOf.length);
    for (let item = 0; item < bucketOf.length; item++) {
      const bucket = bucketOf[item] ?? -1;
      if (!(bucket >= 0 && bucket < size)) throw new RangeError(`no bucket ${bucket} of ${size}`);
      starts[bucket] = (starts[bucket] ?? 0) + 1;
    }
    for (let bucket = 1; bucket <= size; bucket++)
      starts[bucket] = (starts[bucket] ?? 0) + (starts[bucket - 1] ?? 0);
    // Each entry is now its bucket's end, and filling backwards brings it to the start.
    for (let item = bucketOf.length - 1; item >= 0; item--) {
      const bucket = bucketOf[item] ?? 0;
      this.items[(starts[bucket] = (starts[bucket] ?? 0) - 1)] = item;
    }
  }

  /** A bucket has the slots from its own start up to that of the next bucket. */
  startOf(bucket: number): number {
    return this.starts[bucket] ?? this.items.length;
  }

  itemAt(slot: number): number {
    return this.items[slot] ?? -1;
  }

  forEach(bucket: number, visit: (item: number) => void): void {
    const end = this.startOf(bucket + 1);
    for (let slot = this.startOf(bucket); slot < end; slot++) visit(this.itemAt(slot));
  }
}
