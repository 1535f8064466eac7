import { matchAt } from './tokens.js';

export interface Line {
  readonly start: number;
  /** Where the indentation ends. */
  readonly first: number;
  /** Before the line break. */
  readonly end: number;
  /** After the line break. */
  readonly next: number;
  readonly indent: number;
}

const tabWidth = 4;
const invisible = /[\u200b\u2060\ufeff]/;
/** White space within a line, with the kinds that editors and word processors slip in. */
export const blanks = /(?:[^\S\r\n]|[\u200b\u2060])*/y;

export function lineFrom(text: string, start: number): Line {
  const margin = matchAt(blanks, text, start) ?? '';
  let indent = 0;
  for (const blank of margin) {
    if (blank === '\t') indent += tabWidth - (indent % tabWidth);
    else if (blank === ' ' || !invisible.test(blank)) indent++;
  }
  const first = start + margin.length;
  let end = first;
  while (end < text.length && text[end] !== '\n' && text[end] !== '\r') end++;
  const next = Math.min(text.length, end + (text.startsWith('\r\n', end) ? 2 : 1));
  return { start, first, end, next, indent };
}

export function isBlank(line: Line): boolean {
  return line.first === line.end;
}

/** Further in than Markdown allows a header, any other `##` starts a comment. */
const codeHeader = /^## (Main|To \S+ ?\(.*|To \S+:|An? \S+ (has|is one of):)\s*$/;

export function isHeader(text: string, line: Line): boolean {
  if (!text.startsWith('##', line.first) || text[line.first + 2] === '#') return false;
  return line.indent < tabWidth || codeHeader.test(text.slice(line.first, line.end));
}

export function isFence(text: string, line: Line): boolean {
  return text.startsWith('```', line.first) || text.startsWith('~~~', line.first);
}

/** Removes the indentation that all lines share. */
export function dedent(lines: readonly string[]): string[] {
  const margins = lines
    .filter((line) => line.trim() !== '')
    .map((line) => line.length - line.trimStart().length);
  const shared = margins.reduce((a, b) => Math.min(a, b), Infinity);
  return lines.map((line) => line.slice(shared));
}
