import { allFunctions, type Expr, type Program, type SymbolId, TypeEnv, walk } from '@tenure/ast';

/** Stands for the parameters of all closures, which have to agree. */
export const closureParameters: SymbolId = -1;

/**
 * The text variables whose characters are looked up, directly or through a variable that borrows
 * from them. Borrowed, these are an `rt::Str`, which knows if it is ASCII; the others are a `&str`.
 */
export function findIndexedTexts(program: Program): Set<SymbolId> {
  const env = TypeEnv.of(program);
  const indexed = new Set<SymbolId>();
  const lenders = new Map<SymbolId, SymbolId[]>();
  const link = (borrower: SymbolId, lender: SymbolId): void => {
    const known = lenders.get(borrower);
    if (known) known.push(lender);
    else lenders.set(borrower, [lender]);
  };
  const lend = (value: Expr | null, borrower: SymbolId | undefined): void => {
    if (value?.kind === 'variable' && value.type.kind === 'text' && borrower !== undefined)
      link(borrower, value.symbol);
  };
  for (const fn of allFunctions(program)) {
    walk(fn.body, (node) => {
      switch (node.kind) {
        case 'index':
        case 'slice':
          if (node.object.kind === 'variable' && node.object.type.kind === 'text')
            indexed.add(node.object.symbol);
          return;
        case 'let':
          return lend(node.value, node.symbol);
        case 'assign':
          return lend(node.value, node.target.kind === 'variable' ? node.target.symbol : undefined);
        case 'call':
          return node.args.forEach((arg, i) =>
            lend(arg, env.functionOf(node.callee)?.params[i]?.symbol),
          );
        case 'invoke':
          return node.args.forEach((arg) => lend(arg, closureParameters));
        case 'closure':
          for (const { symbol, value } of node.captures) lend(value, symbol);
          for (const { symbol } of node.function.params) {
            link(symbol, closureParameters);
            link(closureParameters, symbol);
          }
      }
    });
  }
  for (const symbol of indexed) for (const lender of lenders.get(symbol) ?? []) indexed.add(lender);
  return indexed;
}
