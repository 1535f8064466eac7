import type { SymbolId } from '@tenure/ast';
import type { BlockId, Point } from '@tenure/cfg';
import type { Ssa } from './ssa.js';
import { variableDefinedBy, variableUsedBy, type Version } from './versions.js';

export type SsaForm = Pick<
  Ssa,
  'cfg' | 'versions' | 'usedAt' | 'definedAt' | 'phisOf' | 'versionAtExit'
>;

/**
 * The ways in which a form is wrong, as sentences. It makes no use of dominators: from each use it
 * walks every path backwards, and the first definition that it meets must be the version used.
 */
export function verifySsa(ssa: SsaForm): string[] {
  const { cfg } = ssa;
  const problems: string[] = [];
  const nameOf = (symbol: SymbolId): string => `\`${cfg.program.symbols[symbol]?.name}\``;
  const predecessorsOf = (block: BlockId): BlockId[] =>
    cfg.graph.predecessorsOf(block).filter((previous) => cfg.isReachable(previous));

  const needed = new Set<Version>();
  const checked = new Map<Version, Set<Point>>();
  const expectBefore = (start: Point, symbol: SymbolId, version: Version | undefined): void => {
    if (version?.symbol !== symbol) {
      problems.push(`point ${start} has no version of ${nameOf(symbol)}`);
      return;
    }
    needed.add(version);
    const seen = checked.get(version) ?? new Set();
    checked.set(version, seen);
    const pending = [start];
    for (let point = pending.pop(); point !== undefined; point = pending.pop()) {
      if (seen.has(point)) continue;
      seen.add(point);
      const { id, first } = cfg.blockOf(point);
      const before = point > first ? [ssa.definedAt(point - 1)] : ssa.phisOf(id);
      const met = before.find((other) => other?.symbol === symbol);
      if (met === version) continue;
      if (met || point === 0) problems.push(`point ${start} has a stale ${nameOf(symbol)}`);
      else if (point > first) pending.push(point - 1);
      else for (const previous of predecessorsOf(id)) pending.push(cfg.block(previous).last);
    }
  };

  const definitions: Version[] = [];
  for (const { id, first, last } of cfg.blocks) {
    if (!cfg.isReachable(id)) continue;
    for (const version of ssa.phisOf(id)) {
      const { definition, symbol } = version;
      definitions.push(version);
      if (definition.kind !== 'phi' || definition.block !== id)
        problems.push(`block ${id} lists a version of ${nameOf(symbol)} that is not its phi`);
      else {
        for (const previous of predecessorsOf(id))
          expectBefore(cfg.block(previous).last, symbol, definition.operands.get(previous));
      }
    }
    for (let point = first; point < last; point++) {
      const read = variableUsedBy(cfg.eventAt(point));
      if (read !== undefined && !cfg.isShared(read)) expectBefore(point, read, ssa.usedAt(point));
      const written = variableDefinedBy(cfg.eventAt(point));
      if (written === undefined || cfg.isShared(written)) continue;
      const version = ssa.definedAt(point);
      if (version?.definition.kind === 'event' && version.definition.point === point)
        definitions.push(version);
      else problems.push(`point ${point} does not define its own version of ${nameOf(written)}`);
    }
  }
  for (const { symbol, mutable } of cfg.isReachable(cfg.exit) ? cfg.fn.params : []) {
    if (mutable && !cfg.isShared(symbol))
      expectBefore(cfg.block(cfg.exit).last, symbol, ssa.versionAtExit(symbol));
  }

  for (const version of definitions) {
    if (ssa.versions[version.id] !== version)
      problems.push(`a version of ${nameOf(version.symbol)} is not listed under its id`);
    if (version.definition.kind === 'phi' && !needed.has(version))
      problems.push(`nothing uses a phi of ${nameOf(version.symbol)}`);
  }
  return problems;
}
