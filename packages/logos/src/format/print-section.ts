import { defined } from '@tenure/ast';
import { isBlank, isFence, type Line, lineFrom } from '../syntax/lines.js';
import type { Token } from '../syntax/tokens.js';
import { Indentation, type Level, step } from './indentation.js';
import type { Landmarks } from './landmarks.js';
import { type CodeSection, linesOf } from './sections.js';
import { isCloser, isOpener, spacingOf } from './spacing.js';

export interface PrintOptions {
  readonly landmarks: Landmarks;
  /** Whether the gap at an offset may get or lose its space. */
  readonly mayRespace: (offset: number) => boolean;
}

interface Bracket {
  /** That of the line which opens it. */
  readonly indent: number;
  readonly isSubscript: boolean;
}

/** Writes each token as it stands, and decides only what is between them. No line is joined or split. */
class SectionPrinter {
  private readonly parts: string[] = [];
  private readonly indentation = new Indentation();
  private brackets: Bracket[] = [];
  /** Of the first line of the statement in hand. */
  private statement: Level = { written: 0, wanted: 0 };
  /** How much further in its other lines go. */
  private hang = step;
  private lineIndent = 0;
  /** The source before this offset is written. */
  private at: number;

  constructor(
    private readonly text: string,
    private readonly section: CodeSection,
    private readonly options: PrintOptions,
  ) {
    this.at = section.header.first;
  }

  print(): string {
    const { header, isHeaderCode, tokens, end } = this.section;
    const title = this.text.slice(header.first, header.end).trimEnd();
    this.parts.push(isHeaderCode ? '## ' : title);
    this.at += title.length;
    this.measureHang(0);
    tokens.forEach((token, i) => {
      if (token.kind === 'newline') return;
      if (token.kind === 'foreign') return this.foreignBlock(token.code);
      const previous = tokens[i - 1];
      if (previous?.kind === 'newline') this.startStatement(previous.indent, i);
      else if (previous) this.separate(previous, token, tokens[i - 2]);
      this.parts.push(this.text.slice(token.start, token.end));
      this.at = token.end;
      if (isCloser(token)) this.brackets.pop();
      if (!isOpener(token)) return;
      const isSubscript =
        token.key === '[' && this.options.landmarks.collectionEnds.has(previous?.end ?? -1);
      this.brackets.push({ indent: this.lineIndent, isSubscript });
    });
    this.finishLines(end, (written) => this.indentation.ofComment(written, undefined));
    return this.parts.join('');
  }

  /** The later lines of a statement that opens a block must not look like that block. */
  private measureHang(first: number): void {
    const { tokens } = this.section;
    let last = first;
    while (last + 1 < tokens.length && tokens[last + 1]?.kind !== 'newline') last++;
    this.hang = tokens[last]?.key === ':' ? 2 * step : step;
  }

  private startStatement(written: number, position: number): void {
    const level = this.indentation.of(written);
    const { start } = defined(this.section.tokens[position], 'token');
    this.finishLines(start, (comment) => this.indentation.ofComment(comment, level));
    this.indentation.enter(level);
    this.statement = level;
    this.brackets = [];
    this.measureHang(position);
    this.indent(level.wanted);
  }

  private separate(left: Token, right: Token, earlier: Token | undefined): void {
    const gap = this.text.slice(left.end, right.start);
    if (/[\r\n]/.test(gap)) return this.continueStatement(right, gap);
    const { landmarks, mayRespace } = this.options;
    const inSubscript = this.brackets.at(-1)?.isSubscript ?? false;
    const spacing = mayRespace(left.end)
      ? spacingOf({ left, right, earlier, inSubscript }, landmarks)
      : undefined;
    if (spacing === undefined) this.parts.push(gap.replace(/\s+/g, ' '));
    else if (spacing === 'space' || (spacing === 'written' && gap !== '')) this.parts.push(' ');
  }

  private continueStatement(token: Token, gap: string): void {
    const margin = gap.slice(Math.max(gap.lastIndexOf('\n'), gap.lastIndexOf('\r')) + 1);
    const { indent: written } = lineFrom(margin, 0);
    const { statement } = this;
    const bracket = this.brackets.at(-1);
    // The members of a type and the conditions of a rule are written level with each other.
    const hang = written <= statement.written ? 0 : this.hang;
    const inner = bracket ? bracket.indent + step : statement.wanted + hang;
    this.finishLines(token.start, (comment) => (comment === 0 ? 0 : inner));
    this.indent(bracket && isCloser(token) ? bracket.indent : inner);
  }

  private indent(width: number): void {
    this.parts.push(' '.repeat(width));
    this.lineIndent = width;
  }

  /** Writes the rest of the line in hand, which is a comment or nothing. */
  private finishLine(): void {
    const rest = lineFrom(this.text, this.at);
    const gap = this.text.slice(rest.start, rest.first);
    // Spaces before a comment may line it up with its neighbours.
    if (!isBlank(rest)) this.parts.push(/^ +$/.test(gap) ? gap : ' ', this.contentOf(rest));
    this.parts.push(this.breakOf(rest));
    this.at = rest.next;
  }

  /** Finishes the line in hand, and writes the whole lines from there to `limit`. None is code. */
  private finishLines(limit: number, indentOf: (written: number) => number): void {
    const { text } = this;
    if (!/[\r\n]/.test(text.charAt(this.at - 1))) this.finishLine();
    const isLast = limit === this.section.end;
    const lines = [...linesOf(text, this.at, limit)].filter(({ end }) => isLast || end < limit);
    // From a fence to the one that opens the next code, all is prose.
    const first = lines.findIndex((line) => isFence(text, line));
    const last = isLast ? lines.length : lines.findLastIndex((line) => isFence(text, line));
    lines.forEach((line, i) => {
      const before = lines[i - 1];
      if (first >= 0 && i >= first && i <= last) this.parts.push(text.slice(line.start, line.next));
      else if (!isBlank(line)) this.comment(line, indentOf(line.indent));
      else if (!before || !isBlank(before)) this.parts.push(this.breakOf(line));
    });
  }

  private comment(line: Line, indent: number): void {
    const content = this.contentOf(line);
    // Near the margin, it would be a header.
    const width = /^##(?!#)/.test(content) ? Math.max(indent, step) : indent;
    this.parts.push(' '.repeat(width), content, this.breakOf(line));
  }

  /** Moves the block as a whole. */
  private foreignBlock(code: string): void {
    this.finishLine();
    const margin = ' '.repeat(this.lineIndent + step);
    for (const content of code.split('\n')) {
      const line = lineFrom(this.text, this.at);
      this.parts.push(content && margin + content, this.breakOf(line));
      this.at = line.next;
    }
  }

  private contentOf(line: Line): string {
    return this.text.slice(line.first, line.end).trimEnd();
  }

  private breakOf(line: Line): string {
    return this.text.slice(line.end, line.next);
  }
}

export function printSection(text: string, section: CodeSection, options: PrintOptions): string {
  return new SectionPrinter(text, section, options).print();
}
