import type { SourceFile } from '@tenure/ast';
import { formatLogos } from '@tenure/logos';
import type { TextEdit } from 'vscode-languageserver';
import { rangeIn } from './positions.js';

const linesOf = (text: string): string[] => text.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];

/** Nothing, if it does not parse. Only the lines from the first change to the last are replaced. */
export function formattingEdits(file: SourceFile): TextEdit[] {
  const formatted = formatLogos(file.text);
  if (!('text' in formatted) || formatted.text === file.text) return [];
  const [before, after] = [linesOf(file.text), linesOf(formatted.text)];
  const shortest = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shortest && before[head] === after[head]) head++;
  while (head + tail < shortest && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const offsetOf = (line: number): number => before.slice(0, line).join('').length;
  const range = rangeIn(file, { start: offsetOf(head), end: offsetOf(before.length - tail) });
  return [{ range, newText: after.slice(head, after.length - tail).join('') }];
}
