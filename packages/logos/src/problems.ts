import type { Diagnostic, Label, Span } from '@tenure/ast';
import { distance } from 'fastest-levenshtein';

export type Code =
  | 'bad-encoding'
  | 'bad-character'
  | 'bad-literal'
  | 'bad-format'
  | 'bad-indentation'
  | 'bad-header'
  | 'syntax'
  | 'limit-exceeded'
  | 'unsupported-feature'
  | 'missing-main'
  | 'bad-import'
  | 'duplicate-definition'
  | 'ambiguous-name'
  | 'unknown-name'
  | 'unknown-function'
  | 'unknown-type'
  | 'unknown-field'
  | 'unknown-variant'
  | 'type-mismatch'
  | 'wrong-argument-count'
  | 'missing-field'
  | 'missing-return'
  | 'non-exhaustive'
  | 'bad-index'
  | 'bad-key-type'
  | 'recursive-type'
  | 'not-assignable'
  | 'unused-result'
  | 'recursive-constant'
  | 'outside-loop'
  | 'data-race';

export interface Details {
  /** What to write under the span. */
  readonly label?: string;
  readonly related?: Label | undefined;
  readonly hint?: string | undefined;
}

export function error(code: Code, span: Span, message: string, details: Details = {}): Diagnostic {
  const { label = '', related, hint } = details;
  return {
    severity: 'error',
    code,
    message,
    labels: [{ span, text: label }, ...(related ? [related] : [])],
    ...(hint === undefined ? {} : { hint }),
  };
}

/** Abandons the statement or declaration in hand. The next one is still looked at. */
export class Refusal {
  /** Null if the cause is reported elsewhere. */
  constructor(readonly diagnostic: Diagnostic | null) {}
}

export function refuse(code: Code, span: Span, message: string, details?: Details): never {
  throw new Refusal(error(code, span, message, details));
}

/** Runs `action`; if it refuses, records why and gives undefined. */
export function attempt<T>(diagnostics: Diagnostic[], action: () => T): T | undefined {
  try {
    return action();
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    if (thrown.diagnostic) diagnostics.push(thrown.diagnostic);
    return undefined;
  }
}

/** The candidate that `name` most likely misspells. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  const lower = name.toLowerCase();
  const letters = (word: string): string => Array.from(word).sort().join('');
  let best: string | undefined;
  let bestDistance = Math.min(Math.floor(name.length / 3), 3) + 1;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) >= bestDistance) continue;
    const other = candidate.toLowerCase();
    let edits = distance(lower, other);
    // Two letters that changed places are one slip.
    if (edits === 2 && letters(lower) === letters(other)) edits = 1;
    if (edits < bestDistance) [best, bestDistance] = [candidate, edits];
  }
  return best;
}

export function didYouMean(name: string, candidates: Iterable<string>): string | undefined {
  const found = nearest(name, candidates);
  return found === undefined ? undefined : `Did you mean \`${found}\`?`;
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function quotedList(names: readonly string[]): string {
  return names.map((name) => `\`${name}\``).join(', ');
}
