/**
 * How much of a value is wanted: at depth 0 all of it, at depth 1 only what it holds, at depth 2
 * only what that holds. Anything deeper counts as 2, which errs on the side of escaping.
 */
export type Depth = number;
export const depths: readonly Depth[] = [0, 1, 2];
const deepest = 2;
export const nothing: Depth = Infinity;

/** For each depth at which a value is wanted, the depth at which that wants its source. */
export type Flow = readonly Depth[];

const flow = (want: (depth: Depth) => Depth): Flow =>
  depths.map((depth) => Math.min(want(depth), deepest));

/** The value is found `out` steps inside its source, and is put `into` steps inside the target. */
export function moved(out: number, into: number): Flow {
  return flow((depth) => Math.max(0, depth - into) + out);
}

/** What the source has at this depth may be anywhere in the target. */
export function anywhere(depth: Depth): Flow {
  return flow(() => depth);
}

export const same = moved(0, 0);

/** A value in a function: an expression's, or one version of a variable's. */
export class Cell {
  readonly sources: { readonly cell: Cell; readonly flow: Flow }[] = [];

  /** An undefined source is a value that cannot hold an allocation. */
  takes(cell: Cell | undefined, flow: Flow = same): this {
    if (cell) this.sources.push({ cell, flow });
    return this;
  }
}

/**
 * Follows values back to where they came from. A cell is revisited only when it is wanted at a
 * smaller depth, so any number of calls to `want` take linear time in all.
 */
export class Demand {
  private readonly wanted = new Map<Cell, Depth>();

  depthOf(cell: Cell | undefined): Depth {
    return (cell && this.wanted.get(cell)) ?? nothing;
  }

  /** `onWhole` sees each cell that is now wanted whole for the first time. */
  want(start: Cell, depth: Depth, onWhole?: (cell: Cell) => void): this {
    const pending: Cell[] = [];
    const lower = (cell: Cell, to: Depth): void => {
      if (to >= this.depthOf(cell)) return;
      this.wanted.set(cell, to);
      pending.push(cell);
      if (to === 0) onWhole?.(cell);
    };
    lower(start, depth);
    for (let cell = pending.pop(); cell; cell = pending.pop()) {
      const at = this.depthOf(cell);
      for (const source of cell.sources) lower(source.cell, source.flow[at] ?? nothing);
    }
    return this;
  }
}
