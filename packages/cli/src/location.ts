import { positionAt, type SourceFile, type Span } from '@tenure/ast';

/** A span as other tools want it. Lines and columns count from 1, and the end is exclusive. */
export interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

/** Null if no source text stands behind the span. */
export function locate(
  span: Span | null | undefined,
  files: readonly SourceFile[],
): Location | null {
  const file = span && files[span.file];
  if (!span || !file) return null;
  const end = positionAt(file, span.end);
  return {
    file: file.path,
    ...positionAt(file, span.start),
    endLine: end.line,
    endColumn: end.column,
  };
}

export function describeLocation({ file, line, column }: Location): string {
  return `${file}:${line}:${column}`;
}
