import type { SymbolId } from '@tenure/ast';
import type { PointRange } from './blocks.js';
import type { Point } from './events.js';

/** Records the points over which each variable is in scope, as lowering reaches them. */
export class Scopes {
  readonly ranges = new Map<SymbolId, PointRange>();
  /** Those that have started and not ended, outermost first. */
  private readonly open: { first: Point; last: Point }[] = [];

  get depth(): number {
    return this.open.length;
  }

  start(symbol: SymbolId, first: Point): void {
    const range = { first, last: first };
    this.ranges.set(symbol, range);
    this.open.push(range);
  }

  /** Ends, just before `next`, those that started since there were `depth`. */
  end(depth: number, next: Point): void {
    if (this.open.length > depth)
      for (const range of this.open.splice(depth)) range.last = next - 1;
  }
}
