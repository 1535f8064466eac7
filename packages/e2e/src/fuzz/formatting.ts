import { check } from '@tenure/compiler';
import { formatLogos } from '@tenure/logos';
import { type Case, casePath } from '../case.js';
import { importsOf } from '../modes.js';
import { disturbed } from './disturbance.js';

/** The core tree without its positions, or else the errors. */
function treeOf(subject: Case, text: string): string {
  const { program, diagnostics } = check({ path: casePath, text }, importsOf(subject));
  if (!program) return diagnostics.map(({ message }) => message).join('\n');
  return JSON.stringify({ ...program, files: null }, (key, value: unknown) =>
    key === 'span' ? undefined : typeof value === 'bigint' ? `${value}` : value,
  );
}

function faultIn(subject: Case, text: string): string | null {
  const first = formatLogos(text);
  if ('diagnostics' in first) return `it is refused\n${first.diagnostics[0]?.message}\n${text}`;
  const second = formatLogos(first.text);
  if (!('text' in second) || second.text !== first.text)
    return `formatting it again changes it\n${text}`;
  const isSame = first.text === text || treeOf(subject, first.text) === treeOf(subject, text);
  return isSame ? null : `the core tree changes\n${text}`;
}

/** What the formatter does wrong on a program that parses, as it is or with its white space disturbed. */
export function formattingFault(subject: Case, seed: number): string | null {
  return faultIn(subject, subject.source) ?? faultIn(subject, disturbed(subject.source, seed));
}
