export interface Column<Row> {
  readonly title: string;
  readonly cell: (row: Row) => string | undefined;
}

/** A Markdown table of names and then figures. A column with no cells is left out. */
export function table<Row extends { readonly name: string }>(
  rows: readonly Row[],
  columns: readonly Column<Row>[],
  label: (row: Row) => string = (row) => `\`${row.name}\``,
): string {
  const shown = columns.filter(({ cell }) => rows.some((row) => cell(row) !== undefined));
  return markdown([
    ['Program', ...shown.map(({ title }) => title)],
    [':-', ...shown.map(() => '-:')],
    ...rows.map((row) => [label(row), ...shown.map(({ cell }) => cell(row) ?? '–')]),
  ]);
}

/** Names with one figure each, side by side in `across` pairs of columns that read downward. */
export function foldedTable(
  title: string,
  entries: readonly (readonly [name: string, figure: string])[],
  across: number,
): string {
  const height = Math.ceil(entries.length / across);
  const pairs = Array.from({ length: Math.ceil(entries.length / height) }, (_, pair) => pair);
  return markdown([
    pairs.flatMap(() => ['Program', title]),
    pairs.flatMap(() => [':-', '-:']),
    ...Array.from({ length: height }, (_, row) =>
      pairs.flatMap((pair) => entries[pair * height + row] ?? ['', '']),
    ),
  ]);
}

function markdown(rows: readonly (readonly string[])[]): string {
  return rows.map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

export function count(value: number): string {
  return value.toLocaleString('en-US');
}

export function ratio(value: number): string {
  return value < 100 ? value.toFixed(2) : count(Math.round(value));
}

export function milliseconds(seconds: number): string {
  return seconds < 0.1 ? (seconds * 1000).toFixed(1) : count(Math.round(seconds * 1000));
}

export function megabytes(bytes: number): string {
  return count(Math.round(bytes / 1e6));
}
