import type { SourceFile, Span } from '@tenure/ast';
import type { Explanation } from '@tenure/compiler';
import { locate } from '../location.js';
import { toJson } from '../wording.js';

/** The explanation, with a location in place of each span. */
export function explanationAsJson(
  { functions, uses, copies, notes }: Explanation,
  files: readonly SourceFile[],
): string {
  const located = <T extends { readonly span: Span }>({ span, ...rest }: T) => ({
    ...rest,
    location: locate(span, files),
  });
  return toJson({
    functions: functions.map((fn) => located({ ...fn, params: fn.params.map(located) })),
    copies: copies.map((copy) => located({ ...copy, cause: locate(copy.cause, files) })),
    uses: uses.map(located),
    notes: notes.map(located),
  });
}
