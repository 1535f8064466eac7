import { lineAt, type SourceFile, type Span } from '@tenure/ast';
import { ownLinesOf } from '@tenure/compiler';
import { counted } from '../wording.js';
import { type Content, type Markup, markup } from './markup.js';

export interface Highlight {
  readonly span: Span;
  readonly kind: string;
  readonly title: string;
}

/** Names a line of a source file, as an element's id. Undefined if the span has no source. */
export function lineId(
  span: Span | null | undefined,
  files: readonly SourceFile[],
): string | undefined {
  const file = span && files[span.file];
  return span && file ? `s${span.file}-${lineAt(file, span.start)}` : undefined;
}

/** A file's numbered lines. Where highlights overlap, the shortest shows, and of equals the last. */
export function sourceListing(
  { text }: SourceFile,
  index: number,
  highlights: readonly Highlight[],
): Markup[] {
  const length = ({ span }: Highlight): number => span.end - span.start;
  const own = highlights.filter(({ span }) => span.file === index);
  own.sort((a, b) => length(b) - length(a));
  const shown = new Int32Array(text.length).fill(-1);
  own.forEach(({ span }, position) => shown.fill(position, span.start, span.end));

  const rows: Markup[] = [];
  for (const { 1: line = '', index: start } of text.matchAll(/(?!$)([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    const pieces: Content[] = [];
    for (let from = 0, to = 1; from < line.length; from = to++) {
      while (to < line.length && shown[start + to] === shown[start + from]) to++;
      const piece = line.slice(from, to);
      const highlight = own[shown[start + from] ?? -1];
      pieces.push(
        highlight
          ? markup`<mark class="${highlight.kind}" title="${highlight.title}">${piece}</mark>`
          : piece,
      );
    }
    const id = `s${index}-${rows.length + 1}`;
    rows.push(markup`<li value="${rows.length + 1}" id="${id}" data-line="${id}">${pieces}</li>`);
  }
  return rows;
}

/**
 * The Rust's numbered lines, each tied to the source line that it comes from. What every program
 * has, before and after its own code, is folded away.
 */
export function rustListing(
  rust: string,
  origins: readonly (Span | null)[],
  files: readonly SourceFile[],
): Markup {
  const lines = rust.trimEnd().split('\n');
  const rows = lines.map((line, position) => {
    const origin = lineId(origins[position], files);
    return markup`<li value="${position + 1}"${origin && markup` data-line="${origin}"`}>${line}</li>`;
  });
  const { start, end } = ownLinesOf(lines, origins);
  const folded = (title: string, hidden: readonly Markup[]): Markup =>
    markup`<details><summary>${title}, ${counted(hidden.length, 'line')}</summary><ol>${hidden}</ol></details>`;
  return markup`${folded('Attributes and imports', rows.slice(0, start))}
<ol>${rows.slice(start, end)}</ol>
${folded('The runtime', rows.slice(end))}`;
}
