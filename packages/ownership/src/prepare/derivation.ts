import {
  bindingsOf,
  type Expr,
  type FunctionDecl,
  mentionedVariables,
  type Nodes,
  rootOf,
  type SymbolId,
  type TypeEnv,
  walk,
} from '@tenure/ast';
import { Spread } from '../spread.js';

/** Which variables of a function may end up borrowing from which, whatever the plan. */
export class Derivation {
  private readonly lenders = new Spread();

  constructor(fn: FunctionDecl, env: TypeEnv) {
    const bind = (symbol: SymbolId, value: Expr | null): void => {
      if (!value || env.isCopy(env.lookup(symbol))) return;
      while (value.kind === 'sequence') value = value.value;
      const sources =
        value.kind === 'closure' ? value.captures.map((capture) => capture.value) : [value];
      for (const root of sources.map(rootOf))
        if (root !== undefined) this.lenders.connect(symbol, root);
    };
    walk(fn.body, (node) => {
      if (node.kind === 'let') bind(node.symbol, node.value);
      if (node.kind === 'assign' && node.target.kind === 'variable')
        bind(node.target.symbol, node.value);
      if (node.kind !== 'forEach' && node.kind !== 'match') return;
      for (const symbol of bindingsOf(node))
        bind(symbol, node.kind === 'match' ? node.subject : node.collection);
    });
  }

  /** Records a variable that was not in the function at first. */
  add(symbol: SymbolId, value: Expr): void {
    for (const source of mentionedVariables(value)) this.lenders.connect(symbol, source);
  }

  lends(lender: SymbolId, borrower: SymbolId): boolean {
    return this.lenders.from([borrower]).has(lender);
  }

  /** The variables that `code` reads, by name or through a variable that may borrow from them. */
  reachedBy(code: Nodes): Set<SymbolId> {
    return this.lenders.from(mentionedVariables(code));
  }
}
