import type { NodeId, Overflow, Program, SymbolId } from '@tenure/ast';
import { Effects } from '@tenure/effects';
import { Ranges } from '@tenure/ranges';
import type { NarrowField } from './layout/narrowing.js';

/** The whole-program analyses, run on demand and kept from one rewrite to the next. */
export class Analyses {
  /** The loops that stand by in case a faster copy cannot run. No rewrite copies them again. */
  readonly seldomRun = new Set<NodeId>();
  /** The loops that are reached only if they have a first round. */
  readonly entered = new Set<NodeId>();
  /** What `narrowing` has found. The tree has no room for it. */
  readonly fields: NarrowField[] = [];
  private knownEffects: Effects | undefined;
  /** Of the present tree. Whoever changes that sets this to undefined, unless it still holds. */
  knownRanges: Ranges | undefined;

  constructor(
    private readonly overflow: Overflow,
    /** The functions that are known to end without a failure. */
    readonly infallible: ReadonlySet<SymbolId>,
  ) {}

  /** Ask it about functions only. It may be of an older tree, whose functions did the same. */
  effects(program: Program): Effects {
    return (this.knownEffects ??= Effects.analyze(program, { overflow: this.overflow }));
  }

  ranges(program: Program): Ranges {
    return (this.knownRanges ??= Ranges.analyze(program, {
      overflow: this.overflow,
      comparesAcrossWidths: true,
    }));
  }
}
