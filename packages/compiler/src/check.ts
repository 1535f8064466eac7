import type { Diagnostic, IntegerMode, Program, SourceFile, Span } from '@tenure/ast';
import { ownershipErrors } from '@tenure/borrowck';
import { zoneErrors } from '@tenure/escape';
import { type ImportHost, lowerLogos, type LowerResult } from '@tenure/logos';
import { cycleWarnings } from '@tenure/modules';

export interface CheckOptions {
  /** Finds imported files. Without it, an import is an error. */
  readonly imports?: ImportHost;
  /** Makes it an error that there is nothing to run. For `compile` it always is. */
  readonly needsMain?: boolean;
  /** Makes a program that runs one of the `## Test` sections, as `lowerLogos` describes. */
  readonly tests?: boolean;
  /** `check` by default, or `grow` if the program has a literal beyond 64 bits. */
  readonly overflow?: IntegerMode;
  /** Leaves `Main` out. `compile` then prints a module of the functions that are `exported`. */
  readonly library?: boolean;
}

export interface Checked extends Pick<LowerResult, 'tests' | 'infallible' | 'crates' | 'exported'> {
  /** The mode to run it in. */
  readonly overflow?: IntegerMode;
  /** Null if there is an error. */
  readonly program: Program | null;
  readonly diagnostics: readonly Diagnostic[];
  /** What the diagnostics' spans point into. */
  readonly files: readonly SourceFile[];
}

const noEntry: Diagnostic = {
  severity: 'error',
  code: 'no-main',
  message: 'This file has no `## Main`, so there is nothing to run.',
  labels: [{ span: { file: 0, start: 0, end: 0 }, text: 'it holds only definitions' }],
  hint: 'Add a `## Main` section, or import this file from one that has it.',
};

function tooLarge(span: Span, overflow: IntegerMode): Diagnostic {
  return {
    severity: 'error',
    code: 'bad-literal',
    message: `This number does not fit in an Int, with overflow set to \`${overflow}\`.`,
    labels: [{ span, text: 'beyond 64 bits' }],
    hint: 'Set overflow to `grow`, or leave it unset.',
  };
}

/** Finds every error that can be found without running the program. */
export function check(source: SourceFile, options: CheckOptions = {}): Checked {
  const { imports, needsMain } = options;
  const {
    program,
    diagnostics: earlier,
    hugeLiteral,
    ...rest
  } = lowerLogos(source, imports, options);
  const later = program
    ? [...cycleWarnings(program), ...ownershipErrors(program), ...zoneErrors(program)]
    : [];
  const overflow = options.overflow ?? (hugeLiteral ? 'grow' : 'check');
  if (hugeLiteral && overflow !== 'grow') later.push(tooLarge(hugeLiteral, overflow));
  const isSound = (): boolean => later.every(({ severity }) => severity !== 'error');
  if (needsMain && program?.entry === null && isSound()) later.push(noEntry);
  return {
    program: isSound() ? program : null,
    diagnostics: [...earlier, ...later],
    overflow,
    ...rest,
  };
}
