import type { Span } from '@tenure/ast';
import { limits } from '../limits.js';
import { parseDocument } from '../syntax/document.js';

export interface FileLink {
  /** What an `ImportHost` is asked for. */
  readonly target: string;
  readonly span: Span;
}

/** The files that a source imports, whether or not its code parses. */
export function linksOf(text: string): FileLink[] {
  if (!text.includes('file:') || text.length > limits.sourceLength) return [];
  return parseDocument({ file: 0, text }, []).links.flatMap(({ target, span }) =>
    target.startsWith('file:') ? { target: target.slice('file:'.length), span } : [],
  );
}
