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

/** Finds, once for each file, the offsets at which the matches of `pattern` end. */
function endsOf(pattern: RegExp): (file: SourceFile) => readonly number[] {
  const endsByFile = new WeakMap<SourceFile, readonly number[]>();
  return (file) => {
    let ends = endsByFile.get(file);
    if (!ends) {
      ends = Array.from(file.text.matchAll(pattern), (match) => match.index + match[0].length);
      endsByFile.set(file, ends);
    }
    return ends;
  };
}

const lineBreakEnds = endsOf(/\r\n?|\n/g);
const surrogatePairEnds = endsOf(/[\uD800-\uDBFF][\uDC00-\uDFFF]/g);

/** How many of the ascending `offsets` are at most `limit`. */
function countUpTo(offsets: readonly number[], limit: number): number {
  let low = 0;
  let high = offsets.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((offsets[middle] ?? 0) <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function lineAt(file: SourceFile, offset: number): number {
  return countUpTo(lineBreakEnds(file), offset) + 1;
}

function startOf(file: SourceFile, line: number): number {
  return line === 1 ? 0 : (lineBreakEnds(file)[line - 2] ?? file.text.length);
}

export function positionAt(file: SourceFile, offset: number): Position {
  const line = lineAt(file, offset);
  const pairs = surrogatePairEnds(file);
  const codePointsBefore = (at: number): number => at - countUpTo(pairs, at);
  const end = Math.min(offset, file.text.length);
  return { line, column: codePointsBefore(end) - codePointsBefore(startOf(file, line)) + 1 };
}

/** The text of a line, without its line break. */
export function lineText(file: SourceFile, line: number): string {
  return file.text.slice(startOf(file, line), startOf(file, line + 1)).replace(/\r?\n?$/, '');
}
