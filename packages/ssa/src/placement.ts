import { defined, type SymbolId } from '@tenure/ast';
import type { BlockId, Cfg } from '@tenure/cfg';
import { variableDefinedBy } from './versions.js';

/**
 * The variables that may need a phi in each block: the iterated dominance frontier of their
 * definitions, as in Cytron et al., "Efficiently Computing Static Single Assignment Form and the
 * Control Dependence Graph". The search stops at the edge of a variable's scope, so its cost
 * follows the nesting between the variable's declaration and its writes.
 */
export function placePhis(cfg: Cfg): Map<BlockId, SymbolId[]> {
  const placed = new Map<BlockId, SymbolId[]>();
  for (const [symbol, blocks] of writingBlocks(cfg)) {
    const scope = defined(cfg.scopeOf(symbol), 'scope');
    // `blocks` grows while it is walked, since a phi is a definition too.
    for (const block of blocks) {
      for (const join of cfg.dominators.frontierOf(block)) {
        const { first } = cfg.block(join);
        const symbols = placed.get(join);
        if (first <= scope.first || first > scope.last || symbols?.at(-1) === symbol) continue;
        if (symbols) symbols.push(symbol);
        else placed.set(join, [symbol]);
        blocks.add(join);
      }
    }
  }
  return placed;
}

/** A declaration dominates its whole scope, so only the writes after it can call for a phi. */
function writingBlocks(cfg: Cfg): Map<SymbolId, Set<BlockId>> {
  const found = new Map<SymbolId, Set<BlockId>>();
  for (const id of cfg.dominators.preorder) {
    const { first, last } = cfg.block(id);
    for (let point = first; point < last; point++) {
      const event = cfg.eventAt(point);
      const symbol = event.kind === 'define' ? undefined : variableDefinedBy(event);
      if (symbol === undefined || cfg.isShared(symbol)) continue;
      const blocks = found.get(symbol);
      if (blocks) blocks.add(id);
      else found.set(symbol, new Set([id]));
    }
  }
  return found;
}
