import { verify } from '@tenure/ast';
import { check, compile } from '@tenure/compiler';
import {
  array,
  type Arbitrary,
  constantFrom,
  nat,
  oneof,
  record,
  sample,
  string,
} from 'fast-check';
import { type Case, casePath } from '../case.js';
import { importsOf } from '../modes.js';

interface Edit {
  readonly unit: 'character' | 'token' | 'line';
  readonly action: 'delete' | 'duplicate' | 'borrow' | 'insert' | 'replace' | 'truncate';
  readonly at: number;
  readonly other: number;
  readonly text: string;
}

const splitters = { character: /(?:)/, token: /(?<!\w)|(?!\w)/, line: /(?<=\n)/ };

const fragments = [
  ...'()[]{}":.,`\\#-=\n\t\r\0\u00a0\u2019\ud800\ufeff',
  ...[
    "'s",
    '    ',
    '"""',
    '->',
    '## To ',
    '## Main\n',
    '## A ',
    '99999999999999999999',
    '0',
    '1e999',
  ],
  ...'Let Set be to of with and not none some item items through mutable Return Break Give'.split(
    ' ',
  ),
  ...'Inspect When Otherwise Int Text Float Bool Seq Map Option fn new'.split(' '),
];

const edits: Arbitrary<Edit[]> = array(
  record({
    unit: constantFrom('character', 'token', 'token', 'token', 'line'),
    action: constantFrom(
      'delete',
      'delete',
      'duplicate',
      'borrow',
      'borrow',
      'insert',
      'replace',
      'replace',
      'truncate',
    ),
    at: nat(),
    other: nat(),
    text: oneof(
      { weight: 5, arbitrary: constantFrom(...fragments) },
      string({ unit: 'binary', maxLength: 3 }),
    ),
  }),
  { minLength: 1, maxLength: 3 },
);

function edited(source: string, { unit, action, at, other, text }: Edit): string {
  const parts = source.split(splitters[unit]);
  const position = at % parts.length;
  const part = parts[position] ?? '';
  if (action === 'truncate') return parts.slice(0, position).join('');
  const borrowed = parts[other % parts.length] ?? '';
  const replacements = {
    delete: '',
    duplicate: part + part,
    borrow: borrowed,
    insert: text + part,
    replace: text,
  };
  return parts.toSpliced(position, 1, replacements[action]).join('');
}

/** Copies of a program whose main file is damaged. */
export function mutantsOf(subject: Case, seed: number, count: number): Case[] {
  if (count === 0) return [];
  return sample(edits, { seed, numRuns: count, unbiased: true }).map((some) => ({
    ...subject,
    source: some.reduce(edited, subject.source),
  }));
}

/** A text must get either an error that points into it, or a well-formed tree that compiles. */
export function judgeMutant(mutant: Case): 'accepted' | 'refused' | { readonly detail: string } {
  try {
    const file = { path: casePath, text: mutant.source };
    const { program, diagnostics, files } = check(file, importsOf(mutant));
    const stray = diagnostics.find(({ labels }) =>
      labels.some(
        ({ span }) =>
          !(
            span.start >= 0 &&
            span.start <= span.end &&
            span.end <= (files[span.file]?.text.length ?? -1)
          ),
      ),
    );
    if (stray) return { detail: `a label lies outside the text\n${stray.message}` };
    const hasError = diagnostics.some(({ severity }) => severity === 'error');
    if (!program) return hasError ? 'refused' : { detail: 'it is refused with no error' };
    if (hasError) return { detail: 'it is accepted with an error' };
    const problems = verify(program);
    if (problems.length > 0) return { detail: `the tree is malformed\n${problems.join('\n')}` };
    if (program.entry === null) return 'accepted';
    return compile(file, importsOf(mutant)).rust === null
      ? { detail: 'it checks, and does not compile' }
      : 'accepted';
  } catch (error) {
    return { detail: (error as Error).stack ?? String(error) };
  }
}
