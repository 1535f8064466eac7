import { type Nodes, type SymbolId, walk } from '@tenure/ast';

/** How often each variable appears in `code`, as a read or in a target. */
export function countMentions(code: Nodes): Map<SymbolId, number> {
  const counts = new Map<SymbolId, number>();
  walk(code, (node) => {
    if (node.kind === 'variable') counts.set(node.symbol, (counts.get(node.symbol) ?? 0) + 1);
  });
  return counts;
}
