import type { Span } from './source.js';

export interface Label {
  readonly span: Span;
  readonly text: string;
}

/** Something to tell the author of a program. It becomes text only at the edge. */
export interface Diagnostic {
  readonly severity: 'error' | 'warning';
  /** Stable, in kebab case: `unknown-name`. */
  readonly code: string;
  /** One plain sentence. */
  readonly message: string;
  /** The first label is the place to fix; the others explain it. */
  readonly labels: readonly [Label, ...Label[]];
  readonly hint?: string;
}
