import type { Overflow, Program } from '@tenure/ast';
import { Effects } from '@tenure/effects';
import { Ranges } from '@tenure/ranges';

/** The whole-program analyses, run on demand and kept from one rewrite to the next. */
export class Analyses {
  private knownEffects: Effects | undefined;
  private knownRanges: { readonly nodeCount: number; readonly ranges: Ranges } | undefined;

  constructor(private readonly overflow: Overflow) {}

  /** Ask it about functions only. It may be of an older tree, whose functions did the same. */
  effects(program: Program): Effects {
    return (this.knownEffects ??= Effects.analyze(program, { overflow: this.overflow }));
  }

  ranges(program: Program): Ranges {
    const ranges =
      this.rangesSoFar(program) ?? Ranges.analyze(program, { overflow: this.overflow });
    this.knownRanges = { nodeCount: program.nodeCount, ranges };
    return ranges;
  }

  /** Ranges go by node, so they outlast a rewrite that only removes or retypes nodes. */
  rangesSoFar(program: Program): Ranges | undefined {
    return this.knownRanges?.nodeCount === program.nodeCount ? this.knownRanges.ranges : undefined;
  }
}
