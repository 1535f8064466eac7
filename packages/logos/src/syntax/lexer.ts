import { currencySigns } from '../catalogues/currencies.js';
import { error } from '../problems.js';
import { blanks, dedent, isBlank, isFence, isHeader, type Line, lineFrom } from './lines.js';
import { scanChar, scanNumber, scanText } from './literals.js';
import { invalid, matchAt, type Source, type Token } from './tokens.js';

// U+02BC counts as a letter, but is typed for an apostrophe.
const word = /isn['’]t\b|[\p{ID_Start}_](?:(?!ʼ)\p{ID_Continue})*/uy;
/** The common case of `word`, which is faster to match. */
const asciiWord = /[A-Za-z_]\w*(?=[ .,:()[\]\r\n])/y;
const symbol = /(?:\*\*|\/\/|[-+*/%&|^<>=!])=|->|::|\?\.|\*\*|\/\/|[-+*/%&|^~<>=()[\]{},:.]/y;
const possessive = /['’ʼ]s(?!\p{ID_Continue})/uy;
const quote = /"""|"|“|\\"/y;
const lookalikes: Readonly<Record<string, string>> = {
  '−': '-',
  '≤': '<=',
  '≥': '>=',
  '≠': '!=',
  '×': '*',
  '÷': '/',
  '→': '->',
};
const characterHints: readonly [RegExp, string][] = [
  [/['‘’]/, "Text goes between double quotes and a Char between backticks; a field is `p's x`."],
  [/[–—]/, 'This is a dash; a minus sign is `-`.'],
  [/\p{Sc}/u, 'Write the code of the currency after the amount: `5 CHF`.'],
  [/;/, 'A statement ends with a period.'],
  [/!/, 'Negation is spelled `not`.'],
  [/\?/, 'A conditional value is `a if c else b`, and a default is `getOr(option, default)`.'],
];
/** A line that ends in one of these goes on in the next. */
const continuing = new Set(['+', '-', '*', '/', '%', ',', 'and', 'or']);

/** Turns code into tokens. Every word is a `word`: the parser decides which are keywords. */
class Lexer {
  readonly tokens: Token[] = [];
  private brackets = 0;

  constructor(private readonly source: Source) {}

  /** Scans to the end of the line or to `limit`, and gives the offset there. */
  scanLine(from: number, limit: number): number {
    const { text } = this.source;
    for (let at = from; ;) {
      if (text[at] === ' ') at++;
      const code = text.charCodeAt(at);
      if (code <= 32 || code > 126) at += matchAt(blanks, text, at)?.length ?? 0;
      if (at >= limit || text[at] === '\n' || text[at] === '\r') return at;
      if (text[at] === '#') return Math.min(limit, lineFrom(text, at).end);
      const token = this.scanToken(at);
      this.tokens.push(token);
      at = token.end;
    }
  }

  private scanToken(start: number): Token {
    const { text } = this.source;
    const char = text.charAt(start);
    if (char >= '0' && char <= '9') return scanNumber(this.source, start, this.brackets > 0);
    if (char === 'r' && text[start + 1] === '"')
      return {
        ...scanText(this.source, start + 1, matchAt(quote, text, start + 1) ?? '', true),
        start,
      };
    const ascii = matchAt(asciiWord, text, start);
    const name = ascii ?? matchAt(word, text, start);
    if (name) {
      const normal = ascii ?? name.normalize();
      const end = start + name.length;
      return { kind: 'word', key: normal.toLowerCase(), text: normal, start, end };
    }
    const written =
      matchAt(symbol, text, start) ??
      matchAt(possessive, text, start) ??
      (char in lookalikes ? char : undefined);
    if (written) {
      const end = start + written.length;
      if ('([{'.includes(char)) this.brackets++;
      if (')]}'.includes(char) && this.brackets > 0) this.brackets--;
      const key = written.endsWith('s') ? "'s" : (lookalikes[char] ?? written);
      return { kind: 'symbol', key, text: written, start, end };
    }
    if (char === '`') return scanChar(this.source, start);
    const opener = matchAt(quote, text, start);
    if (opener) return scanText(this.source, start, opener);
    if (char in currencySigns) return { kind: 'measure', key: '', start, end: start + 1 };
    return this.badCharacter(start);
  }

  private badCharacter(start: number): Token {
    const point = this.source.text.codePointAt(start) ?? 0;
    const char = String.fromCodePoint(point);
    const span = { file: this.source.file, start, end: start + char.length };
    const number = `U+${point.toString(16).toUpperCase().padStart(4, '0')}`;
    const shown = /\p{C}/u.test(char) ? number : `\`${char}\` (${number})`;
    const hint = characterHints.find(([pattern]) => pattern.test(char))?.[1];
    const message = `The character ${shown} has no meaning here.`;
    return invalid(error('bad-character', span, message, { hint }), start, span.end);
  }

  /** Ends the statement's line, unless it is unfinished. */
  breakLine(indent: number): void {
    const last = this.tokens.at(-1);
    // A period or colon closes the line even inside brackets, so one missing `)` is one error.
    const isClosed = last?.key === '.' || last?.key === ':' || last?.kind === 'invalid';
    if (indent >= 0 && !isClosed && (this.brackets > 0 || continuing.has(last?.key ?? ''))) return;
    this.brackets = 0;
    const at = last?.end ?? 0;
    this.tokens.push({ kind: 'newline', key: '', indent, start: at, end: at });
  }

  get opensForeignBlock(): boolean {
    const { tokens } = this;
    return (
      tokens.at(-1)?.key === ':' && tokens.at(-3)?.key === 'to' && tokens.at(-4)?.key === 'escape'
    );
  }

  /** Takes the lines indented under `owner` as they stand, and gives the offset after them. */
  scanForeignBlock(from: number, owner: Line): number {
    const { text } = this.source;
    const lines: string[] = [];
    let at = from;
    while (at < text.length) {
      const line = lineFrom(text, at);
      if (!isBlank(line) && line.indent <= owner.indent) break;
      lines.push(text.slice(line.start, line.end));
      at = line.next;
    }
    const code = dedent(lines).join('\n').trimEnd();
    const end = this.tokens.at(-1)?.end ?? from;
    if (code !== '') this.tokens.push({ kind: 'foreign', key: '', code, start: end, end });
    return at;
  }
}

/** The tokens of an expression inside a line. */
export function lexFragment(source: Source, start: number, end: number): Token[] {
  const lexer = new Lexer(source);
  let at = start;
  while (at < end) at = lexer.scanLine(at, end) + 1;
  return [...lexer.tokens, { kind: 'newline', key: '', indent: -1, start: end, end }];
}

/**
 * The tokens of a header and of the code under it, and the offset where that ends: at the next
 * header, or where `isProse` says of a line in the margin that follows indented code.
 * If a fence opens the section, its code is what stands in its plain or `logos` fences.
 */
export function lexSection(
  source: Source,
  header: Line,
  isProse: (line: Line) => boolean,
  withHeader = true,
): { tokens: Token[]; end: number } {
  const { text } = source;
  const lexer = new Lexer(source);
  let at = withHeader
    ? lineFrom(text, lexer.scanLine(header.first + 2, text.length)).next
    : header.next;
  let bodyIndent: number | undefined;
  let fence: 'code' | 'other' | 'closed' | undefined;
  while (at < text.length) {
    const line = lineFrom(text, at);
    if (isHeader(text, line) && fence !== 'other') break;
    if (isFence(text, line) && (fence !== undefined || bodyIndent === undefined)) {
      const isCode = /^[`~]+\s*(logos|lg)?\s*$/i.test(text.slice(line.first, line.end));
      fence = fence === 'code' || fence === 'other' ? 'closed' : isCode ? 'code' : 'other';
      at = line.next;
      continue;
    }
    const isSkipped = fence === 'closed' || fence === 'other' || text[line.first] === '#';
    if (isSkipped || isBlank(line) || isRule(text, line)) {
      at = line.next;
      continue;
    }
    bodyIndent ??= line.indent;
    if (line.indent === 0 && bodyIndent > 0 && fence === undefined && isProse(line)) break;
    lexer.breakLine(line.indent);
    const end = lexer.scanLine(line.first, text.length);
    at = end === line.end ? line.next : lineFrom(text, end).next;
    if (lexer.opensForeignBlock) at = lexer.scanForeignBlock(at, line);
  }
  lexer.breakLine(-1);
  return { tokens: lexer.tokens, end: at };
}

/** Markdown's horizontal rule. */
function isRule(text: string, line: Line): boolean {
  return text[line.first] === '-' && /^-{3,}\s*$/.test(text.slice(line.first, line.end));
}
