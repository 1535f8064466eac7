import type { Diagnostic, Program, SourceFile } from '@tenure/ast';
import { limits } from './limits.js';
import { ProgramLowering } from './lower/program.js';
import { type ImportHost, loadModules } from './modules.js';
import { error } from './problems.js';

export interface LowerResult {
  /** Null if there is an error. Its `entry` is null if the source has no `## Main`. */
  readonly program: Program | null;
  /** In the order of the source. */
  readonly diagnostics: Diagnostic[];
  /** What the spans point into: the source, then the files that it imports. */
  readonly files: readonly SourceFile[];
}

/** Lowers a LOGOS source, and the files that it links to, to one core tree. */
export function lowerLogos(source: SourceFile, host?: ImportHost): LowerResult {
  const diagnostics: Diagnostic[] = [];
  const modules = loadModules(source, host, diagnostics);
  const isEmpty = modules.every(
    ({ document }) => !document.main && document.functions.length + document.types.length === 0,
  );
  if (isEmpty && diagnostics.length === 0) {
    const span = { file: 0, start: 0, end: 0 };
    const hint =
      'Put a line `## Main` above the statements; what stands outside a section, or in a fence around one, is prose.';
    diagnostics.push(
      error('missing-main', span, 'This file has no `## Main` and no definitions.', { hint }),
    );
  }
  // Names and types are not checked after a syntax error, which would show again as missing names.
  const program = diagnostics.length > 0 ? null : new ProgramLowering(modules, diagnostics).lower();
  return {
    program,
    diagnostics: inSourceOrder(diagnostics),
    files: modules.map(({ file }) => file),
  };
}

/** Each instance of a generic function repeats its errors, so this also keeps one for each place. */
function inSourceOrder(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const byPlace = new Map<string, Diagnostic>();
  for (const diagnostic of diagnostics) {
    const { file, start } = diagnostic.labels[0].span;
    const place = `${file} ${start} ${diagnostic.code}`;
    if (!byPlace.has(place)) byPlace.set(place, diagnostic);
  }
  return [...byPlace.values()]
    .sort(
      ({ labels: [a] }, { labels: [b] }) =>
        a.span.file - b.span.file || a.span.start - b.span.start,
    )
    .slice(0, limits.errors);
}
