import { columnsOf, printable } from './cells.js';

/** A longer cell pushes the rest of its own row along, rather than widening every row. */
const maxWidth = 60;

/** Lines in which the cells of each column start at the same place. */
export function alignColumns(rows: readonly (readonly string[])[]): string[] {
  const cells = rows.map((row) => row.map(printable));
  const widths: number[] = [];
  for (const row of cells) {
    row.forEach((cell, column) => {
      const width = columnsOf(cell);
      if (width <= maxWidth) widths[column] = Math.max(widths[column] ?? 0, width);
    });
  }
  const padding = (cell: string, column: number): string =>
    ' '.repeat(Math.max(0, (widths[column] ?? 0) - columnsOf(cell)));
  return cells.map((row) =>
    row
      .map((cell, column) => cell + padding(cell, column))
      .join('  ')
      .trimEnd(),
  );
}
