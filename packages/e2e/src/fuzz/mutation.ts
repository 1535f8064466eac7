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
import { casePath } from '../case.js';
import { programOfSeed } from '../generator/programs.js';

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

/** Damaged copies of the program of this seed. */
export function mutantsOfSeed(seed: number, count: number): string[] {
  const { source } = programOfSeed(seed);
  return sample(edits, { seed, numRuns: count, unbiased: true }).map((some) =>
    some.reduce(edited, source),
  );
}

/** A text must get either an error that points into it, or a well-formed tree that compiles. */
export function judgeMutant(text: string): 'accepted' | 'refused' | { readonly detail: string } {
  try {
    const file = { path: casePath, text };
    const { program, diagnostics } = check(file, {});
    const stray = diagnostics.find(({ labels }) =>
      labels.some(
        ({ span }) =>
          !(
            span.file === 0 &&
            span.start >= 0 &&
            span.start <= span.end &&
            span.end <= text.length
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
    return compile(file, {}).rust === null
      ? { detail: 'it checks, and does not compile' }
      : 'accepted';
  } catch (error) {
    return { detail: (error as Error).stack ?? String(error) };
  }
}
