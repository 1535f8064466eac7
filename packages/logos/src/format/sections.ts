import { lexSection } from '../syntax/lexer.js';
import { isFence, isHeader, type Line, lineFrom } from '../syntax/lines.js';
import type { Token } from '../syntax/tokens.js';
import type { Landmarks } from './landmarks.js';
import type { Reading } from './reading.js';

/** A header, and the code under it. */
export interface CodeSection {
  readonly header: Line;
  /** False for a header that is a title, such as a test's. The tokens then start under it. */
  readonly isHeaderCode: boolean;
  readonly tokens: readonly Token[];
  /** Where prose, or the next section, starts. */
  readonly end: number;
}

export function* linesOf(text: string, start: number, end: number): Generator<Line> {
  for (let line; start < end; start = line.next) yield (line = lineFrom(text, start));
}

/** The sections that the parser read as code, in order. */
export function* codeSections(
  { text, document }: Reading,
  { starts }: Landmarks,
): Generator<CodeSection> {
  const hasNode = ({ first, end }: Line): boolean => {
    for (let at = first; at < end; at++) if (starts.has(at)) return true;
    return false;
  };
  const isProse = (line: Line): boolean =>
    !hasNode(line) && !')]}'.includes(text.charAt(line.first));
  const hasBody = (header: Line): boolean => {
    for (const line of linesOf(text, header.next, text.length)) {
      if (isHeader(text, line)) break;
      if (hasNode(line)) return true;
    }
    return false;
  };
  const titles = new Set(document.tests.map(({ syntax }) => syntax.name.span.start));
  // Tests and constants that do not parse may be prose.
  const doubts = [
    ...document.constantErrors,
    ...document.tests.flatMap(({ errors }) => errors),
  ].map(({ labels }) => labels[0].span.start);

  let isFenced = false;
  for (let at = 0; at < text.length;) {
    const header = lineFrom(text, at);
    at = header.next;
    if (isFence(text, header)) isFenced = !isFenced;
    if (isFenced || !isHeader(text, header)) continue;
    const isHeaderCode = hasNode(header) && !titles.has(header.first);
    const isWhole = hasBody(header);
    if (!isWhole && !isHeaderCode) continue;
    const source = { file: 0, text: isWhole ? text : text.slice(0, header.next) };
    const { tokens, end } = lexSection(source, header, isProse, isHeaderCode);
    if (doubts.some((offset) => offset >= header.start && offset < end)) continue;
    yield { header, isHeaderCode, tokens, end };
    at = end;
  }
}
