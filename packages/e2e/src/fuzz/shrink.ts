// Reduces a program's text. A build costs far less in a batch, so each round tries every edit at
// once, and then the edits that worked together.

import type { Case } from '../case.js';
import { outdented } from '../generator/lines.js';

/** Replaces the lines from `start` up to `end` of an imported file, or of the main one. */
interface Edit {
  readonly path: string | null;
  readonly start: number;
  readonly end: number;
  readonly lines: readonly string[];
}

type Editor = (lines: readonly string[], start: number) => Omit<Edit, 'path' | 'start'>[];

/** Whether each candidate still has the fault. Many are not programs at all. */
export type Judge = (candidates: readonly Case[]) => Promise<boolean[]>;

function indentOf(line: string): number {
  return line.length - line.trimStart().length;
}

/** A statement goes with its block, or leaves its block behind. */
const removals: Editor = (lines, start) => {
  const head = lines[start] ?? '';
  if (head === '') return [];
  const after = lines.findIndex((line, i) => i > start && indentOf(line) <= indentOf(head));
  const end = after < 0 ? lines.length : after;
  const block = lines.slice(start + 1, end).map(outdented);
  return [[], ...(block.length > 0 ? [block] : [])].map((kept) => ({ end, lines: kept }));
};

/** A part in brackets becomes a number, or loses the second half of its items. */
const simplifications: Editor = (lines, start) => {
  const line = lines[start] ?? '';
  const open: { at: number; commas: number[] }[] = [];
  const simpler: string[] = [];
  line.split('').forEach((character, i) => {
    if ('([{'.includes(character)) open.push({ at: i, commas: [] });
    if (character === ',') open.at(-1)?.commas.push(i);
    const part = ')]}'.includes(character) ? open.pop() : undefined;
    if (!part) return;
    const middle = part.commas[part.commas.length >> 1];
    if (middle !== undefined) simpler.unshift(line.slice(0, middle) + line.slice(i));
    if (character !== ')') return;
    simpler.unshift(`${line.slice(0, part.at).replace(/\w+$/, '')}1${line.slice(i + 1)}`);
  });
  return simpler.slice(0, 12).map((text) => ({ end: start + 1, lines: [text] }));
};

function editsOf({ source, imports = {} }: Case, editor: Editor): Edit[] {
  return [[null, source] as const, ...Object.entries(imports)].flatMap(([path, text]) =>
    text
      .split('\n')
      .flatMap((_, start, lines) => editor(lines, start).map((edit) => ({ ...edit, path, start }))),
  );
}

function edited(subject: Case, edits: readonly Edit[]): Case {
  const apply = (path: string | null, text: string): string =>
    edits
      .filter((edit) => edit.path === path)
      .sort((a, b) => b.start - a.start)
      .reduce(
        (all, { start, end, lines }) => all.toSpliced(start, end - start, ...lines),
        text.split('\n'),
      )
      .join('\n');
  const imports = Object.entries(subject.imports ?? {}).map(
    ([path, text]) => [path, apply(path, text)] as const,
  );
  return { ...subject, source: apply(null, subject.source), imports: Object.fromEntries(imports) };
}

/** Null if no edit of this kind keeps the fault. */
async function round(subject: Case, editor: Editor, judge: Judge): Promise<Case | null> {
  const edits = editsOf(subject, editor);
  const works = await judge(edits.map((edit) => edited(subject, [edit])));
  const apart: Edit[] = [];
  for (const edit of edits.filter((_, i) => works[i])) {
    const overlaps = ({ path, start, end }: Edit): boolean =>
      path === edit.path && start < edit.end && edit.start < end;
    if (!apart.some(overlaps)) apart.push(edit);
  }
  if (apart.length === 0) return null;

  // A statement's users come after it, so the last edits are the likeliest to work together.
  const boldestFirst: Case[] = [];
  for (let count = apart.length; count > 1; count = Math.floor(count * 0.7)) {
    boldestFirst.push(edited(subject, apart.slice(-count)));
  }
  const holds = await judge(boldestFirst);
  return boldestFirst.find((_, i) => holds[i]) ?? edited(subject, apart.slice(-1));
}

/** A program with the same fault, from which no one statement or bracketed part can go. */
export async function shrink(subject: Case, judge: Judge): Promise<Case> {
  const smaller =
    (await round(subject, removals, judge)) ?? (await round(subject, simplifications, judge));
  if (smaller) return shrink(smaller, judge);
  return { ...subject, source: subject.source.replace(/\n{3,}/g, '\n\n').trimStart() };
}
