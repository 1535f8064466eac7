import {
  type FunctionDecl,
  mentionedVariables,
  type SymbolId,
  walk,
  withClosures,
} from '@tenure/ast';

/** The variables that are still read after the statements of their block, by a `sequence`'s value. */
export function outlastingVariables(fn: FunctionDecl): Set<SymbolId> {
  const found = new Set<SymbolId>();
  for (const { body } of withClosures(fn)) {
    walk(body, (node) => {
      if (node.kind !== 'sequence') return;
      const read = mentionedVariables(node.value);
      for (const stmt of node.body)
        if (stmt.kind === 'let' && read.has(stmt.symbol)) found.add(stmt.symbol);
    });
  }
  return found;
}
