import type { Span } from '@tenure/ast';

/**
 * The lines of the Rust that are the program's own, counted from 0 with the end left out. Before
 * them are attributes and imports, and after them is the runtime.
 */
export function ownLinesOf(
  lines: readonly string[],
  lineOrigins: readonly (Span | null)[],
): { readonly start: number; readonly end: number } {
  const start = lines.findIndex((line) => !/^(\/\/|#!|use |$)/.test(line));
  return { start, end: Math.max(start, lineOrigins.findLastIndex(Boolean) + 1) };
}
