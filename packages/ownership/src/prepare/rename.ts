import { Rewriter, type Stmt, type SymbolId } from '@tenure/ast';

/** Redirects the uses of variables. Every node keeps its id. */
export function rename(
  body: readonly Stmt[],
  renames: ReadonlyMap<SymbolId, SymbolId>,
): readonly Stmt[] {
  return new Rewriter({
    expr: (expr) => {
      const symbol = expr.kind === 'variable' ? renames.get(expr.symbol) : undefined;
      return expr.kind === 'variable' && symbol !== undefined ? { ...expr, symbol } : expr;
    },
  }).block(body);
}
