import { InternalError } from '@tenure/ast';
import type { Point } from '@tenure/cfg';

const fields = 2;

/**
 * What the points of a function do to keys, which are small integers. Mentions are given in order
 * of point, and are numbered from 0.
 */
export class Mentions {
  // Outside the heap, so that the garbage collector does not move those of a long function.
  /** For each mention, its point, and then its key for a use or `~key` for a kill. */
  private table = new Int32Array(8 * fields);
  private length = 0;
  private keyLimit = 0;

  get count(): number {
    return this.length;
  }

  /** Every key is below this. */
  get keyCount(): number {
    return this.keyLimit;
  }

  use(point: Point, key: number): void {
    this.add(point, key, key);
  }

  kill(point: Point, key: number): void {
    this.add(point, key, ~key);
  }

  pointOf(mention: number): Point {
    return this.table[mention * fields] ?? 0;
  }

  keyOf(mention: number): number {
    const action = this.table[mention * fields + 1] ?? 0;
    return action < 0 ? ~action : action;
  }

  isUse(mention: number): boolean {
    return (this.table[mention * fields + 1] ?? 0) >= 0;
  }

  private add(point: Point, key: number, action: number): void {
    if (this.length > 0 && point < this.pointOf(this.length - 1))
      throw new InternalError('mentions are out of order');
    const at = this.length++ * fields;
    if (at === this.table.length) {
      const larger = new Int32Array(at * 4);
      larger.set(this.table);
      this.table = larger;
    }
    this.table[at] = point;
    this.table[at + 1] = action;
    this.keyLimit = Math.max(this.keyLimit, key + 1);
  }
}
