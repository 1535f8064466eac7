import type { Range } from './edits.js';

export const indentStep = '    ';

/** The lines and blocks of a source text, every line of which ends with a line feed. */
export class Layout {
  constructor(readonly text: string) {}

  slice({ start, end }: Range): string {
    return this.text.slice(start, end);
  }

  /** With its line feed. */
  lineAt(offset: number): Range {
    const start = offset === 0 ? 0 : this.text.lastIndexOf('\n', offset - 1) + 1;
    return { start, end: this.text.indexOf('\n', offset) + 1 };
  }

  indentAt(offset: number): string {
    return /^[ \t]*/.exec(this.slice(this.lineAt(offset)))?.[0] ?? '';
  }

  startsLine(offset: number): boolean {
    return this.lineAt(offset).start + this.indentAt(offset).length === offset;
  }

  /** The whole lines of the statement that starts at the offset, with its blocks. */
  statementAt(offset: number): Range {
    const first = this.lineAt(offset);
    const depth = this.indentAt(offset).length;
    let end = first.end;
    for (let next = end; next < this.text.length; next = this.lineAt(next).end) {
      const line = this.slice(this.lineAt(next));
      if (/^\s*(#(?!#).*)?\s*$/.test(line)) continue;
      const deeper = this.indentAt(next).length - depth;
      if (deeper < 0 || (deeper === 0 && !/^\s*(otherwise|else|elif)\b/i.test(line))) break;
      end = this.lineAt(next).end;
    }
    return { start: first.start, end };
  }

  /** These whole lines, moved so that the first has the given indentation. */
  reindented(lines: Range, indent: string): string {
    const old = this.indentAt(lines.start);
    return this.slice(lines).replace(/^.*\S.*$/gm, (line) =>
      line.startsWith(old) ? indent + line.slice(old.length) : line,
    );
  }

  /** Whether the offset is in a text literal, as an interpolated expression is. */
  isQuoted(offset: number): boolean {
    const line = this.lineAt(offset);
    const column = offset - line.start;
    return [...this.slice(line).matchAll(/"(?:\\.|[^"\\])*"|`(?:\\.|[^`\\])*`/g)].some(
      (literal) => literal.index < column && column < literal.index + literal[0].length,
    );
  }
}

/** Source lines at one indentation. */
export function lines(indent: string, ...statements: string[]): string {
  return statements.map((statement) => `${indent}${statement}\n`).join('');
}
