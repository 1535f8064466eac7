import { defined, type Diagnostic } from '@tenure/ast';
import { parseDocument } from '../syntax/document.js';
import { lexFragment } from '../syntax/lexer.js';
import type { Line } from '../syntax/lines.js';
import type { Source, Token } from '../syntax/tokens.js';

export interface Extent {
  readonly start: number;
  readonly end: number;
}

export type Word = Extent & { readonly key: string; readonly text: string };

/** A statement's line, with those that continue it. */
export interface CodeLine {
  readonly start: number;
  /** A header is left of every line. */
  readonly indent: number;
  /** Those of an interpolation follow its text. */
  readonly tokens: Token[];
  readonly section: Section;
  /** Where the lines that are indented under it end. */
  bodyEnd: number;
  /** Where the block that it is a line of ends. */
  blockEnd: number;
  /** Whether it may be missing from the tree: it has a syntax error, or is under a line with one. */
  isBroken: boolean;
}

export interface Section extends Extent {
  readonly header: Line;
  /** Without those of interpolations. */
  readonly tokens: readonly Token[];
}

export function isWord(token: Token | undefined): token is Token & Word {
  return token?.kind === 'word';
}

/** The position of the last of some sorted items that starts at or before `offset`, or -1. */
export function lastFrom<T>(
  items: readonly T[],
  offset: number,
  startOf: (item: T) => number,
): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (startOf(defined(items[middle], 'item')) <= offset) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** Where a file's code lies. It rests on tokens and indentation, so it holds for code that does not parse. */
export class Layout {
  readonly sections: Section[] = [];
  readonly lines: CodeLine[] = [];
  private readonly wordsByEnd = new Map<number, Word>();

  constructor(readonly source: Source) {
    const errors: Diagnostic[] = [];
    const { tests, constantErrors } = parseDocument(source, errors, (header, tokens, end) =>
      this.add({ header, tokens, start: header.first, end }),
    );
    this.markBroken([...errors, ...constantErrors, ...tests.flatMap((test) => test.errors)]);
  }

  wordEndingAt(offset: number): Word | undefined {
    return this.wordsByEnd.get(offset);
  }

  /** The last line to start at or before `offset`, unless that is in prose. */
  lineAt(offset: number): CodeLine | undefined {
    const line = this.lines[lastFrom(this.lines, offset, ({ start }) => start)];
    return line && offset <= line.section.end ? line : undefined;
  }

  /** Where the code of a line ends, with that of the lines under it. */
  codeEnd(line: CodeLine): number {
    const last = this.lineAt(Math.max(line.start, line.bodyEnd - 1)) ?? line;
    return last.tokens.reduce((end, token) => Math.max(end, token.end), line.section.header.end);
  }

  private add(section: Section): void {
    const { end } = section;
    const open = (start: number, indent: number): CodeLine => {
      const line = {
        start,
        indent,
        tokens: [],
        section,
        bodyEnd: end,
        blockEnd: end,
        isBroken: false,
      };
      this.lines.push(line);
      return line;
    };
    const first = this.lines.length;
    this.sections.push(section);
    let line = open(section.start, -1);
    section.tokens.forEach((token, i) => {
      const next = section.tokens[i + 1];
      if (token.kind !== 'newline') this.place(token, line);
      else if (next) line = open(next.start, token.indent);
    });
    const [bodies, blocks]: [CodeLine[], CodeLine[]] = [[], []];
    for (const next of this.lines.slice(first)) {
      for (let top; (top = bodies.at(-1)) && top.indent >= next.indent; bodies.pop())
        top.bodyEnd = next.start;
      for (let top; (top = blocks.at(-1)) && top.indent > next.indent; blocks.pop())
        top.blockEnd = next.start;
      bodies.push(next);
      blocks.push(next);
    }
  }

  private place(token: Token, line: CodeLine): void {
    line.tokens.push(token);
    if (isWord(token)) this.wordsByEnd.set(token.end, token);
    if (token.kind !== 'text') return;
    for (const part of token.parts) {
      if (typeof part === 'string') continue;
      for (const inner of lexFragment(this.source, part.start, part.end))
        if (inner.kind !== 'newline' && inner.end <= part.end) this.place(inner, line);
    }
  }

  private markBroken(errors: readonly Diagnostic[]): void {
    const faulty = new Set(errors.map(({ labels }) => this.lineAt(labels[0].span.start)));
    let brokenUntil = 0;
    for (const line of this.lines) {
      // The parser also gives up the `Otherwise` of an `If` that it has given up, with an error of its own.
      if (faulty.has(line)) brokenUntil = Math.max(brokenUntil, line.bodyEnd);
      line.isBroken = line.start < brokenUntil;
    }
  }
}
