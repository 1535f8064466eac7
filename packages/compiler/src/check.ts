import type { Diagnostic, Program, SourceFile } from '@tenure/ast';
import { ownershipErrors } from '@tenure/borrowck';
import { zoneErrors } from '@tenure/escape';
import { type ImportHost, lowerLogos } from '@tenure/logos';
import { cycleWarnings } from '@tenure/modules';

export interface CheckOptions {
  /** Finds imported files. Without it, an import is an error. */
  readonly imports?: ImportHost;
}

export interface Checked {
  /** Null if there is an error. */
  readonly program: Program | null;
  readonly diagnostics: readonly Diagnostic[];
  /** What the diagnostics' spans point into. */
  readonly files: readonly SourceFile[];
}

/** Finds every error that can be found without running the program. */
export function check(source: SourceFile, { imports }: CheckOptions = {}): Checked {
  const { program, diagnostics: earlier, files } = lowerLogos(source, imports);
  const later = program
    ? [...cycleWarnings(program), ...ownershipErrors(program), ...zoneErrors(program)]
    : [];
  const isSound = later.every(({ severity }) => severity !== 'error');
  return { program: isSound ? program : null, diagnostics: [...earlier, ...later], files };
}
