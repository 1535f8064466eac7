export interface SourceFile {
  readonly path: string;
  readonly text: string;
}

/** A half-open range of UTF-16 offsets into `Program.files[file]`. */
export interface Span {
  readonly file: number;
  readonly start: number;
  readonly end: number;
}

/** For nodes that no source text stands behind. */
export const noSpan: Span = { file: -1, start: 0, end: 0 };

/** Both count from 1; a column counts code points. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

const lineStartsByFile = new WeakMap<SourceFile, readonly number[]>();

function lineStarts(file: SourceFile): readonly number[] {
  let starts = lineStartsByFile.get(file);
  if (!starts) {
    const breaks = Array.from(file.text.matchAll(/\r\n?|\n/g), (m) => m.index + m[0].length);
    starts = [0, ...breaks];
    lineStartsByFile.set(file, starts);
  }
  return starts;
}

export function lineAt(file: SourceFile, offset: number): number {
  const starts = lineStarts(file);
  let low = 0;
  let high = starts.length;
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if ((starts[middle] ?? 0) <= offset) low = middle;
    else high = middle;
  }
  return low + 1;
}

export function positionAt(file: SourceFile, offset: number): Position {
  const line = lineAt(file, offset);
  const before = file.text.slice(lineStarts(file)[line - 1], offset);
  return { line, column: Array.from(before).length + 1 };
}

/** The text of a line, without its line break. */
export function lineText(file: SourceFile, line: number): string {
  const starts = lineStarts(file);
  return file.text.slice(starts[line - 1] ?? file.text.length, starts[line]).replace(/\r?\n?$/, '');
}
