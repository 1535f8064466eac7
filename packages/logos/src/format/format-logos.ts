import type { Diagnostic } from '@tenure/ast';
import { isBlank, lineFrom } from '../syntax/lines.js';
import { type Landmarks, landmarksOf } from './landmarks.js';
import { type PrintOptions, printSection } from './print-section.js';
import { read, type Reading } from './reading.js';
import { haveSameMeaning } from './same-meaning.js';
import { type CodeSection, codeSections, linesOf } from './sections.js';

const byteOrderMark = '\ufeff';

const wouldChangeMeaning: Diagnostic = {
  severity: 'error',
  code: 'cannot-format',
  message: 'Formatting would change how this file is read, so it is left as it is.',
  labels: [{ span: { file: 0, start: 0, end: 0 }, text: '' }],
  hint: 'Indent the later lines of each long statement further than its first.',
};

/**
 * Lays out a source by changing only its white space, and checks that it still means the same.
 * It gives diagnostics, with spans in file 0, if the source does not parse.
 */
export function formatLogos(
  text: string,
): { readonly text: string } | { readonly diagnostics: readonly Diagnostic[] } {
  const reading = read(text);
  if (reading.errors.length > 0) return { diagnostics: reading.errors };
  const landmarks = landmarksOf(reading.document);
  const sections = [...codeSections(reading, landmarks)];
  const kept = keptOffsets(reading, landmarks);
  // Rarely, a space decides how tokens are read. The second try neither adds one nor drops one.
  for (const mayRespace of [(offset: number) => kept[offset] === 0, () => false]) {
    const formatted = printDocument(text, sections, { landmarks, mayRespace });
    if (formatted === text || haveSameMeaning(reading, read(formatted))) return { text: formatted };
  }
  return { diagnostics: [wouldChangeMeaning] };
}

/** Ones within the conditions that a failure quotes, and the remarks after crates. */
function keptOffsets({ text, document }: Reading, { quoted }: Landmarks): Uint8Array {
  const kept = new Uint8Array(text.length + 1);
  for (const { start, end } of quoted) kept.fill(1, start + 1, end);
  for (const { span } of document.crates) kept.fill(1, span.end, lineFrom(text, span.end).end);
  return kept;
}

/** Prose stays as it is, apart from the blank lines at its end. */
function printDocument(
  text: string,
  sections: readonly CodeSection[],
  options: PrintOptions,
): string {
  const lineBreak = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  const mark = text.startsWith(byteOrderMark) ? byteOrderMark : '';
  const parts: string[] = [];
  let at = mark.length;
  let previous: CodeSection | undefined;
  for (const section of sections) {
    const lead = (parts.pop() ?? '') + text.slice(at, Math.max(at, section.header.start));
    // A comment may belong to the header under it, and one-line sections may stand in a row.
    const followsCode = at === section.header.start && endsInStatement(text, previous);
    const blanks = lead.slice(endOfContent(lead));
    const gap = /\r\n?|\n/.exec(blanks)?.[0] ?? (followsCode ? lineBreak : '');
    const content = lead.slice(0, lead.length - blanks.length);
    parts.push(content, content && gap, printSection(text, section, options));
    [at, previous] = [section.end, section];
  }
  const tail = (parts.pop() ?? '') + text.slice(at);
  const last = tail.slice(0, endOfContent(tail));
  const whole = parts.join('') + last + (/[^\r\n]$/.test(last) ? lineBreak : '');
  return (
    mark + whole.slice([...linesOf(whole, 0, whole.length)].find((line) => !isBlank(line))?.start)
  );
}

function endsInStatement(text: string, section: CodeSection | undefined): boolean {
  const end = section?.tokens.at(-1)?.end;
  if (!section || end === undefined || end <= section.header.end) return false;
  return lineFrom(text, end).next === section.end;
}

/** The offset after the last line that is not blank. */
function endOfContent(text: string): number {
  return [...linesOf(text, 0, text.length)].findLast((line) => !isBlank(line))?.next ?? 0;
}
