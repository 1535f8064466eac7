import { defined, type FunctionDecl, type NodeId, type Program, type SymbolId } from '@tenure/ast';
import { type BlockId, Cfg, type Point } from '@tenure/cfg';
import { placePhis } from './placement.js';
import { rename, type Renamed } from './renaming.js';
import type { Uses, Version } from './versions.js';

/**
 * One function in pruned static single assignment form, as tables beside its tree. A variable that
 * other functions can write (`Cfg.isShared`) has no versions, and neither has unreachable code.
 */
export class Ssa {
  /** Each comes after those whose definitions dominate its own. */
  readonly versions: readonly Version[];
  private uses: readonly Uses[] | undefined;

  private constructor(
    readonly cfg: Cfg,
    private readonly renamed: Renamed,
  ) {
    this.versions = renamed.versions;
  }

  static build(program: Program, fn: FunctionDecl): Ssa {
    return Ssa.of(Cfg.build(program, fn));
  }

  static of(cfg: Cfg): Ssa {
    return new Ssa(cfg, rename(cfg, placePhis(cfg)));
  }

  /** The version that an event reads, mutates or assigns a part of. */
  usedAt(point: Point): Version | undefined {
    return this.renamed.used[point];
  }

  definedAt(point: Point): Version | undefined {
    return this.renamed.defined[point];
  }

  /** The version that a whole place expression, such as `x` or `p.xs[i]`, reads. */
  versionOf(expr: NodeId): Version | undefined {
    const point = this.cfg.pointOf(expr);
    return point === undefined ? undefined : this.usedAt(point);
  }

  /** The versions that phis define at the start of a block. */
  phisOf(block: BlockId): readonly Version[] {
    return this.renamed.phis.get(block) ?? [];
  }

  /** What the caller gets back for a `mutable` parameter; undefined if the function never ends. */
  versionAtExit(parameter: SymbolId): Version | undefined {
    return this.renamed.atExit.get(parameter);
  }

  usesOf(version: Version): Uses {
    return defined((this.uses ??= this.findUses())[version.id], 'version');
  }

  private findUses(): Uses[] {
    const uses = this.versions.map(() => ({ points: [] as Point[], phis: [] as Version[] }));
    this.renamed.used.forEach((version, point) => version && uses[version.id]?.points.push(point));
    for (const { id } of this.renamed.atExit.values())
      uses[id]?.points.push(this.cfg.block(this.cfg.exit).last);
    for (const version of this.versions) {
      if (version.definition.kind !== 'phi') continue;
      for (const { id } of new Set(version.definition.operands.values()))
        uses[id]?.phis.push(version);
    }
    return uses;
  }
}
