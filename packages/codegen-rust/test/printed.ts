import { lowerLogos } from '@tenure/logos';
import { planOwnership } from '@tenure/ownership';
import { Ranges } from '@tenure/ranges';
import { printRust } from '../src/index.js';

/** The Rust for a source whose lines may share an indentation, with an `n` that only a run knows. */
export function printed(source, options = {}) {
  const margin = /^\n( *)\S/.exec(source)?.[1] ?? '';
  const body = source.replaceAll(`\n${margin}`, '\n').trim();
  const text = `${body.includes('## Main') ? body : `## Main\n${body}`}\n`.replace(
    '## Main',
    '## Main\nLet n be parseInt(item 2 of args()).',
  );
  const { program, diagnostics } = lowerLogos({ path: 'test.lg', text });
  if (!program) throw new Error(JSON.stringify(diagnostics, null, 2));
  const plan = planOwnership(program);
  const file = printRust(plan, { ranges: Ranges.analyze(plan.program, options), ...options });
  const [code, runtime] = file.text.split('\nmod rt {');
  return { ...file, source: text, code, runtime };
}

export const rust = (source, options) => printed(source, options).code;
