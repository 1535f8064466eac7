import { outdented } from './lines.js';

function indentOf(line: string): number {
  return line.length - line.trimStart().length;
}

/** Where the block under line `head` ends. */
function blockEnd(lines: readonly string[], head: number): number {
  const indent = indentOf(lines[head] ?? '');
  const end = lines.findIndex((line, i) => i > head && indentOf(line) <= indent);
  return end < 0 ? lines.length : end;
}

/** The line with one parenthesised part replaced by a number, for each such part. */
function* simplifications(line: string): Generator<string> {
  const opened: number[] = [];
  const parts: [number, number][] = [];
  for (let i = 0; i < line.length; i++) {
    if (line[i] === '(') opened.push(i);
    if (line[i] === ')') parts.unshift([opened.pop() ?? 0, i + 1]);
  }
  for (const [start, end] of parts) {
    yield `${line.slice(0, start).replace(/\w+$/, '')}1${line.slice(end)}`;
  }
}

/**
 * Shorter texts that differ from `source` at one line: without it and its block, with its block
 * alone, or with a part of it simplified. Many are not programs, and the front end weeds those out.
 * They start at line `from` and go backwards, since a statement's users come after it.
 */
export function* reductions(
  source: string,
  from: number,
): Generator<{ source: string; line: number }> {
  const lines = source.split('\n');
  const order = lines.map(
    (_, i) => (Math.min(from, lines.length - 1) - i + lines.length) % lines.length,
  );
  const replaced = (
    line: number,
    end: number,
    by: readonly string[],
  ): { source: string; line: number } => ({
    source: lines.toSpliced(line, end - line, ...by).join('\n'),
    line,
  });
  for (const line of order.filter((i) => lines[i] !== '')) {
    const end = blockEnd(lines, line);
    yield replaced(line, end, []);
    if (end > line + 1) yield replaced(line, end, lines.slice(line + 1, end).map(outdented));
  }
  for (const line of order) {
    for (const simpler of simplifications(lines[line] ?? ''))
      yield replaced(line, line + 1, [simpler]);
  }
}
