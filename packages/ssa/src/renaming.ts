import { defined, type SymbolId } from '@tenure/ast';
import type { BlockId, Cfg } from '@tenure/cfg';
import {
  type Definition,
  type Phi,
  variableDefinedBy,
  variableUsedBy,
  type Version,
} from './versions.js';

export interface Renamed {
  readonly versions: readonly Version[];
  /** By point. */
  readonly used: readonly (Version | undefined)[];
  readonly defined: readonly (Version | undefined)[];
  readonly phis: ReadonlyMap<BlockId, readonly Version[]>;
  /** For each `mutable` parameter. */
  readonly atExit: ReadonlyMap<SymbolId, Version>;
}

/** Versions are numbered once the dead phis among them are gone. */
interface Draft<D extends Definition = Definition> extends Version {
  id: number;
  readonly definition: D;
}

type DraftPhi = Draft<Phi & { readonly operands: Map<BlockId, Version> }>;

/** Walks the dominator tree, keeping the version of each variable that reaches the present point. */
export function rename(cfg: Cfg, placed: ReadonlyMap<BlockId, readonly SymbolId[]>): Renamed {
  const { dominators } = cfg;
  const phis = new Map<BlockId, DraftPhi[]>();
  for (const [block, symbols] of placed) {
    const draft = (symbol: SymbolId): DraftPhi => ({
      id: -1,
      symbol,
      definition: { kind: 'phi', block, operands: new Map() },
    });
    phis.set(block, symbols.map(draft));
  }

  const drafts: Draft[] = [];
  const used = new Array<Version | undefined>(cfg.events.length).fill(undefined);
  const made = used.slice();
  const atExit = new Map<SymbolId, Version>();
  const reaching = new Map<SymbolId, Version | undefined>();
  const hidden: { block: BlockId; symbol: SymbolId; version: Version | undefined }[] = [];
  const define = (block: BlockId, version: Draft): Version => {
    const { symbol } = version;
    drafts.push(version);
    hidden.push({ block, symbol, version: reaching.get(symbol) });
    reaching.set(symbol, version);
    return version;
  };

  for (const block of dominators.preorder) {
    for (let top = hidden.at(-1); top && !dominators.dominates(top.block, block);) {
      reaching.set(top.symbol, top.version);
      hidden.pop();
      top = hidden.at(-1);
    }
    for (const phi of phis.get(block) ?? []) define(block, phi);
    const { first, last } = cfg.block(block);
    for (let point = first; point < last; point++) {
      const event = cfg.eventAt(point);
      const read = variableUsedBy(event);
      if (read !== undefined) used[point] = reaching.get(read);
      const symbol = variableDefinedBy(event);
      if (symbol !== undefined && !cfg.isShared(symbol))
        made[point] = define(block, { id: -1, symbol, definition: { kind: 'event', point } });
    }
    for (const next of cfg.graph.successorsOf(block)) {
      for (const { symbol, definition } of phis.get(next) ?? [])
        definition.operands.set(block, defined(reaching.get(symbol), 'operand of a phi'));
    }
    if (block !== cfg.exit) continue;
    for (const { symbol, mutable } of cfg.fn.params) {
      const version = reaching.get(symbol);
      if (mutable && version) atExit.set(symbol, version);
    }
  }

  const live = livePhis(used, atExit);
  const isKept = (version: Version): boolean =>
    version.definition.kind === 'event' || live.has(version);
  const versions = drafts.filter(isKept);
  versions.forEach((version, id) => (version.id = id));
  for (const [block, all] of phis) phis.set(block, all.filter(isKept));
  return { versions, used, defined: made, phis, atExit };
}

/** The phis that a use needs, directly or through other phis. */
function livePhis(used: Renamed['used'], atExit: Renamed['atExit']): Set<Version> {
  const live = new Set<Version>();
  const need = (version: Version | undefined): void => {
    if (version?.definition.kind === 'phi') live.add(version);
  };
  used.forEach(need);
  atExit.forEach(need);
  for (const { definition } of live)
    if (definition.kind === 'phi') definition.operands.forEach(need);
  return live;
}
