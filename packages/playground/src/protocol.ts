import type { Diagnostic, Span } from '@tenure/ast';
import type { Mark } from '@tenure/compiler';

/** What a link carries and a draft keeps. */
export interface Work {
  readonly source: string;
  /** What the program reads from the console. */
  readonly input: string;
}

export interface Rust {
  readonly lines: readonly string[];
  /** For each line, the line of the source that it comes from, or 0. */
  readonly origins: readonly number[];
  /** The lines that are neither imports nor the runtime. */
  readonly own: { readonly start: number; readonly end: number };
}

export interface Analysis {
  readonly diagnostics: readonly Diagnostic[];
  readonly marks: readonly Mark[];
  readonly summary: string;
  /** Null if there is an error. */
  readonly rust: Rust | null;
}

export interface Output {
  /** A `note` is the playground's own remark. */
  readonly stream: 'out' | 'error' | 'note';
  readonly text: string;
}

export type Ending =
  | { readonly kind: 'finished'; readonly status: number }
  | { readonly kind: 'failed'; readonly message: string; readonly span: Span | null };

export type Request =
  | { readonly kind: 'analyze'; readonly source: string }
  | { readonly kind: 'run'; readonly work: Work };

/** Each request gets any number of `output`s, and then one of the others. */
export type Reply =
  | { readonly kind: 'output'; readonly output: Output }
  | { readonly kind: 'analyzed'; readonly analysis: Analysis }
  | { readonly kind: 'ended'; readonly ending: Ending }
  | { readonly kind: 'crashed'; readonly message: string };

export const programPath = 'main.lg';
