import type { Diagnostic } from '@tenure/ast';

/** The source between the braces of an interpolation. */
export interface Braces {
  readonly start: number;
  readonly end: number;
}

export type Token = { readonly start: number; readonly end: number } &
  /** `key` is what the grammar matches: a word in lower case, or a symbol. */
  (
    | { readonly kind: 'word' | 'symbol'; readonly key: string; readonly text: string }
    | { readonly kind: 'int'; readonly key: ''; readonly value: bigint }
    | { readonly kind: 'float'; readonly key: ''; readonly value: number }
    | { readonly kind: 'char'; readonly key: ''; readonly value: string }
    | { readonly kind: 'text'; readonly key: ''; readonly parts: readonly (string | Braces)[] }
    /** A date, a time with minutes, or the sign of a currency. The parser reads its source. */
    | { readonly kind: 'measure'; readonly key: '' }
    /** The block after `Escape to Rust:`. */
    | { readonly kind: 'foreign'; readonly key: ''; readonly code: string }
    /** Ends a line, and gives the indentation of the next: -1 if there is none. */
    | { readonly kind: 'newline'; readonly key: ''; readonly indent: number }
    /** The parser reports it when it gets there, so that a line has one error. */
    | { readonly kind: 'invalid'; readonly key: ''; readonly diagnostic: Diagnostic }
  );

export interface Source {
  readonly file: number;
  readonly text: string;
}

export function invalid(diagnostic: Diagnostic, start: number, end: number): Token {
  return { kind: 'invalid', key: '', diagnostic, start, end };
}

/** Matches a sticky pattern at an offset. */
export function matchAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.test(text) ? text.slice(offset, pattern.lastIndex) : undefined;
}
