import { defined } from '@tenure/ast';

export const step = 4;

/** A line's indentation as it is written, and as it should be. */
export interface Level {
  readonly written: number;
  readonly wanted: number;
}

/** The blocks that are open in a section. Its outermost stays in the margin if it is written there. */
export class Indentation {
  private readonly open: Level[] = [];

  /** The level of a statement that comes next. */
  of(written: number): Level {
    const around = this.open.findLast((level) => level.written <= written);
    if (around?.written === written) return around;
    return { written, wanted: around ? around.wanted + step : Math.min(1, written) * step };
  }

  enter(level: Level): void {
    while (this.open.length > 0 && defined(this.open.at(-1), 'level').written >= level.written)
      this.open.pop();
    this.open.push(level);
  }

  /** A comment goes with the statement after it, unless it lines up with an earlier block. */
  ofComment(written: number, next: Level | undefined): number {
    if (written === 0) return 0;
    const around = this.open.findLast((level) => level.written <= written);
    const isNextNearer = next && next.written <= written && next.written >= (around?.written ?? 0);
    return ((isNextNearer ? next : around) ?? next ?? this.open[0])?.wanted ?? step;
  }
}
