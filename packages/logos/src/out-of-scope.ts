import type { Diagnostic, Span } from '@tenure/ast';
import { error, Refusal } from './problems.js';

type Position = 'header' | 'statement' | 'type';

/** The words by which each feature that Tenure lacks shows itself, by where they stand. */
const vocabulary = {
  'logic mode and theorems': {
    header: /^(theorem|lemma|proof|logic|axiom|theory|define|hardware|property)$/i,
    statement: /^(given|prove|proof)$/i,
  },
  networking: {
    statement: /^(listen|connect|stream|sync)$/i,
    type: /^Peer(Agent)?$/,
  },
} satisfies Record<string, Partial<Record<Position, RegExp>>>;

export type Feature = keyof typeof vocabulary;

export function featureOf(position: Position, word: string): Feature | undefined {
  const entries = Object.entries(vocabulary) as [Feature, Partial<Record<Position, RegExp>>][];
  return entries.find(([, words]) => words[position]?.test(word))?.[0];
}

export function unsupported(feature: Feature, span: Span): Diagnostic {
  return error('unsupported-feature', span, `Tenure does not support ${feature}.`, {
    label: 'not supported',
    hint: 'Tenure compiles imperative LOGOS, within one process.',
  });
}

export function refuseFeature(feature: Feature, span: Span): never {
  throw new Refusal(unsupported(feature, span));
}

/** Refuses `word` if it belongs to a feature that is out of scope. */
export function refuseIfOutOfScope(position: Position, word: string, span: Span): void {
  const feature = featureOf(position, word);
  if (feature) refuseFeature(feature, span);
}
