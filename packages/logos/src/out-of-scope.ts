import type { Diagnostic, Span } from '@tenure/ast';
import { error, Refusal } from './problems.js';

type Position = 'header' | 'statement' | 'type' | 'function' | 'unit';

/** The words by which each feature that Tenure lacks shows itself, by where they stand. */
const vocabulary = {
  'logic mode and theorems': {
    header: /^(theorem|lemma|proof|logic|axiom|theory|define|hardware|property)$/i,
    statement: /^(given|prove|proof)$/i,
  },
  concurrency: {
    statement: /^(simultaneously|attempt|launch|spawn|await|send|receive|try|stop|select)$/i,
    type: /^(Pipe|Channel|Task|Agent)$/,
  },
  networking: {
    statement: /^(listen|connect|stream)$/i,
    type: /^Peer(Agent)?$/,
  },
  CRDTs: {
    statement: /^(merge|mount|sync|resolve)$/i,
    type: /^(Convergent|Shared|LastWriteWins|Tally|Divergent|Collaborative|Persistent|ORSet|ORMap)/,
  },
  policies: { header: /^policy$/i },
  'dates and times': {
    type: /^(Date|Time|Moment|Duration|Span)$/,
    function: /timestamp|^(today|noon|midnight)$|^(year|month|day|hour|minute|second)_of$/,
    unit: /^(ns|us|ms|s|sec|min|h|hr|am|pm|((nano|micro|milli)?second|minute|hour|day|week|month|year)s?)$/,
  },
  money: { type: /^Money$/, function: /^(money|set_rates?|to_currency)$/, unit: /^[A-Z]{3}$/ },
  quantities: {
    type: /^Quantity$/,
    function: /^(quantity|convert)$/,
    unit: /^((kilo|centi|milli)?(meter|metre|gram|liter|litre)s?|inch(es)?|foot|feet|(yard|mile|pound|ounce)s?|celsius|fahrenheit|kelvin)$/,
  },
  'rational, decimal, complex and modular numbers': {
    type: /^(Rational|Decimal|Complex|Modular)$/,
    function: /^(rational|decimal|complex|modular)$/,
  },
  'integers beyond 64 bits': { type: /^BigInt$/ },
  'machine words, hashes and UUIDs': {
    type: /^(Word\d+|Lanes\w+|Uuid)$/,
    function: /^(word\d|word_|intOfWord|lanes|splat|rot[lr]$|uuid|md5|sha\d|chacha|mlkem)/,
  },
  'outside crates': { header: /^requires$/i },
  'zones mapped from files': {},
} satisfies Record<string, Partial<Record<Position, RegExp>>>;

export type Feature = keyof typeof vocabulary;

export function featureOf(position: Position, word: string): Feature | undefined {
  const entries = Object.entries(vocabulary) as [Feature, Partial<Record<Position, RegExp>>][];
  return entries.find(([, words]) => words[position]?.test(word))?.[0];
}

export function unsupported(feature: Feature, span: Span): Diagnostic {
  return error('unsupported-feature', span, `Tenure does not support ${feature} yet.`, {
    label: 'not supported',
    hint: 'Tenure compiles the imperative core of LOGOS.',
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
