import {
  type FunctionDecl,
  type Nodes,
  type Stmt,
  type SymbolId,
  walk,
  withClosures,
} from '@tenure/ast';

/** How often each variable appears in `code`, as a read or in a target. */
export function countMentions(code: Nodes): Map<SymbolId, number> {
  const counts = new Map<SymbolId, number>();
  walk(code, (node) => {
    if (node.kind === 'variable') counts.set(node.symbol, (counts.get(node.symbol) ?? 0) + 1);
  });
  return counts;
}

/** The statements of a function and of its closures, for a walk that must see them all. */
export function allCode(root: FunctionDecl): Stmt[] {
  return withClosures(root).flatMap((fn) => fn.body);
}
