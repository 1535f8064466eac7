import { defined, type Overflow, type Program, type Span, type SymbolId } from '@tenure/ast';
import type { Ranges } from '@tenure/ranges';
import { Analyses } from './analyses.js';
import { Context } from './context.js';
import type { NarrowField } from './layout/narrowing.js';
import { type Entry, pipeline, type RewriteName } from './rewrites.js';

export interface OptimizeOptions {
  /** Every rewrite runs unless this is given. */
  readonly enabled?: (name: RewriteName) => boolean;
  /** `check` unless given. */
  readonly overflow?: Overflow;
  /** Functions that the caller knows to end without a failure. */
  readonly infallible?: readonly SymbolId[];
}

/** One thing that a rewrite did. */
export interface Note {
  readonly optimization: RewriteName;
  readonly span: Span;
  readonly message: string;
}

export interface Optimized {
  readonly program: Program;
  /** In source order. */
  readonly notes: readonly Note[];
  /** The ranges of `program`, if a rewrite has computed them already. */
  readonly ranges: Ranges | undefined;
  /** The int fields that can be stored in fewer bits. */
  readonly fields: readonly NarrowField[];
}

/** A program with the same output and status as `source`, which must pass `verify`. */
export function optimize(source: Program, options: OptimizeOptions = {}): Optimized {
  const { enabled = () => true, overflow = 'check' } = options;
  const notes: Note[] = [];
  let program = source;
  const analyses = new Analyses(overflow, new Set(options.infallible));

  const apply = ({ name: optimization, run, keepsRanges }: Entry): boolean => {
    if (!enabled(optimization)) return false;
    const note = (span: Span, message: string): void => {
      notes.push({ optimization, span, message });
    };
    const before = program;
    program = run(new Context(program, overflow, note, analyses));
    if (program !== before && !keepsRanges) analyses.knownRanges = undefined;
    return program !== before;
  };
  for (const entry of pipeline) {
    const again = apply(entry) ? entry.after : undefined;
    for (const name of again ?? [])
      apply(
        defined(
          pipeline.find((other) => other.name === name),
          'rewrite',
        ),
      );
  }
  notes.sort((a, b) => a.span.file - b.span.file || a.span.start - b.span.start);
  return { program, notes, ranges: analyses.knownRanges, fields: analyses.fields };
}
