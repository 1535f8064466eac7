import type { Diagnostic, Program, SourceFile, Span, SymbolId } from '@tenure/ast';
import { isInLibrary } from './library.js';
import { limits } from './limits.js';
import { ProgramLowering } from './lower/program.js';
import { type ImportHost, loadModules } from './modules.js';
import { error } from './problems.js';
import type { Crate } from './syntax/requires.js';

export interface LowerResult {
  /** Null if there is an error. Its `entry` is null if the source has no `## Main`. */
  readonly program: Program | null;
  /** In the order of the source. */
  readonly diagnostics: Diagnostic[];
  /** What the spans point into: the source, then the files that it imports. */
  readonly files: readonly SourceFile[];
  /** The source's `## Test` sections, in order. */
  readonly tests?: readonly { readonly name: string; readonly span: Span }[];
  /** Functions of the library that are sure to end without a failure, though no analysis may tell. */
  readonly infallible?: readonly SymbolId[];
  /** The first `Int` literal beyond 64 bits. A program with one is meant to run with ints that grow. */
  readonly hugeLiteral?: Span | undefined;
  /** What the `## Requires` sections name. */
  readonly crates?: readonly Crate[];
  /** The functions that are marked `is exported`. */
  readonly exported?: readonly SymbolId[];
}

export interface LowerOptions {
  /**
   * Gives the program an entry that runs one test: the one whose position, from 0, is in the
   * environment variable that `testVariable` names. Otherwise tests are not even checked.
   */
  readonly tests?: boolean;
  /** Leaves `Main` out, so that the program has no entry. */
  readonly library?: boolean;
}

/** Lowers a LOGOS source, and the files that it links to, to one core tree. */
export function lowerLogos(
  source: SourceFile,
  host?: ImportHost,
  options: LowerOptions = {},
): LowerResult {
  const diagnostics: Diagnostic[] = [];
  const modules = loadModules(source, host, diagnostics);
  const isEmpty = modules.every(
    ({ document: { main, functions, types, constants, tests } }) =>
      !main && [functions, types, constants, tests].every(({ length }) => length === 0),
  );
  const tests = modules[0]?.document.tests ?? [];
  if (options.tests) diagnostics.push(...tests.flatMap(({ errors }) => errors));
  if (isEmpty && diagnostics.length === 0) {
    const span = { file: 0, start: 0, end: 0 };
    const hint =
      'Put a line `## Main` above the statements; what stands outside a section, or in a fence around one, is prose.';
    diagnostics.push(
      error('missing-main', span, 'This file has no `## Main` and no definitions.', { hint }),
    );
  }
  // Names and types are not checked after a syntax error, which would show again as missing names.
  const lowering = new ProgramLowering(modules, diagnostics, options.tests);
  const program = diagnostics.length > 0 ? null : lowering.lower(options.library);
  return {
    program,
    diagnostics: inSourceOrder(diagnostics),
    files: modules.map(({ file }) => file),
    tests: tests.map(({ name, syntax }) => ({ name, span: syntax.name.span })),
    infallible: program ? lowering.infallibleFunctions() : [],
    hugeLiteral: [...lowering.hugeLiterals][0],
    crates: modules.flatMap(({ document }) => document.crates),
    exported: lowering.exportedFunctions(),
  };
}

/** Each instance of a generic function repeats its errors, so this also keeps one for each place. */
function inSourceOrder(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const byPlace = new Map<string, Diagnostic>();
  for (const diagnostic of diagnostics) {
    const { file, start } = diagnostic.labels[0].span;
    const place = `${file} ${start} ${diagnostic.code}`;
    const [first, ...related] = diagnostic.labels;
    const labels = [first, ...related.filter(({ span }) => !isInLibrary(span))] as const;
    if (!byPlace.has(place)) byPlace.set(place, { ...diagnostic, labels });
  }
  return [...byPlace.values()]
    .sort(
      ({ labels: [a] }, { labels: [b] }) =>
        a.span.file - b.span.file || a.span.start - b.span.start,
    )
    .slice(0, limits.errors);
}
