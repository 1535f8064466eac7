import { type Label, lineAt, lineText, positionAt, type SourceFile } from '@tenure/ast';
import type { Colors } from 'picocolors/types.js';
import { cellsOf, printable } from './cells.js';

/** A longer line is cut to a window around its label. */
const maxColumns = 120;
const columnsBeforeLabel = 40;

interface Excerpt {
  readonly text: string;
  readonly indent: number;
  readonly width: number;
}

interface Mark {
  readonly label: Label;
  readonly line: number;
  readonly primary: boolean;
}

/**
 * The source lines under `labels`, with carets under the first label and dashes under the others.
 * A span of several lines is marked on its first.
 */
export function sourceFrame(
  labels: readonly Label[],
  files: readonly SourceFile[],
  colors: Colors,
  emphasis: (text: string) => string,
): string[] {
  const marksByFile = new Map<SourceFile, Mark[]>();
  labels.forEach((label, position) => {
    const file = files[label.span.file];
    if (!file) return;
    const mark = { label, line: lineAt(file, label.span.start), primary: position === 0 };
    marksByFile.set(file, [...(marksByFile.get(file) ?? []), mark]);
  });

  const digits = Math.max(...[...marksByFile.values()].flat().map((m) => `${m.line}`.length));
  const gutter = (line: number | ''): string => colors.blue(`${`${line}`.padStart(digits)} |`);
  const rows: string[] = [];
  for (const [file, marks] of marksByFile) {
    const { line, column } = positionAt(file, marks[0]?.label.span.start ?? 0);
    const place = `${printable(file.path)}:${line}:${column}`;
    rows.push(`${' '.repeat(digits)}${colors.blue('-->')} ${place}`, gutter(''));

    let shown: { line: number; text: string } | undefined;
    for (const mark of marks.toSorted((a, b) => a.label.span.start - b.label.span.start)) {
      const { text, indent, width } = excerpt(file, mark);
      if (shown && mark.line > shown.line + 1) rows.push(colors.blue('...'));
      if (shown?.line !== mark.line || shown.text !== text)
        rows.push(`${gutter(mark.line)} ${text}`.trimEnd());
      shown = { line: mark.line, text };

      const underline = (mark.primary ? '^' : '-').repeat(width);
      const note = `${underline} ${printable(mark.label.text)}`.trimEnd();
      rows.push(
        `${gutter('')} ${' '.repeat(indent)}${(mark.primary ? emphasis : colors.blue)(note)}`,
      );
    }
  }
  return rows;
}

function excerpt(file: SourceFile, { label: { span }, line }: Mark): Excerpt {
  const characters = Array.from(lineText(file, line));
  const start = positionAt(file, span.start).column - 1;
  const last = positionAt(file, span.end);
  const end = last.line === line ? last.column - 1 : characters.length;

  const from = characters.length > maxColumns ? Math.max(0, start - columnsBeforeLabel) : 0;
  const to = from + maxColumns;
  const cells = cellsOf(characters.slice(from, to));
  const columns = (first: number, past: number): number =>
    cells.slice(first - from, past - from).reduce((sum, cell) => sum + cell.width, 0);

  const opening = from > 0 ? '…' : '';
  const closing = to < characters.length ? '…' : '';
  return {
    text: opening + cells.map((cell) => cell.text).join('') + closing,
    indent: opening.length + columns(from, start),
    width: Math.max(1, columns(start, end)),
  };
}
