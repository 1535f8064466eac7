import type { Builder } from './builder.js';
import type { Expr } from './expressions.js';
import type { FunctionDecl, NodeId, SymbolId } from './program.js';
import { type ChildMapper, mapExprChildren, mapStmtChildren } from './rewrite.js';
import type { Stmt } from './statements.js';
import { bindingsOf } from './walk.js';

/**
 * Copies code so that it can stand a second time in its program: each node gets a new id, and each
 * variable bound inside gets a new symbol. `renames` redirects variables bound outside.
 */
export class Cloner implements ChildMapper {
  private readonly symbols: Map<SymbolId, SymbolId>;
  private readonly ids = new Map<NodeId, NodeId>();

  constructor(
    private readonly builder: Builder,
    renames: Iterable<readonly [SymbolId, SymbolId]> = [],
  ) {
    this.symbols = new Map(renames);
  }

  expr(node: Expr): Expr {
    const copy = { ...mapExprChildren(node, this), id: this.builder.nextId() };
    switch (copy.kind) {
      case 'variable':
        return { ...copy, symbol: this.renamed(copy.symbol) };
      case 'opaque':
        return { ...copy, writes: copy.writes.map((symbol) => this.renamed(symbol)) };
      case 'closure':
        return {
          ...copy,
          captures: copy.captures.map(({ symbol, value }) => ({
            symbol: this.bind(symbol),
            value,
          })),
          shares: copy.shares.map((symbol) => this.renamed(symbol)),
          function: this.function(copy.function),
        };
      default:
        return copy;
    }
  }

  block(body: readonly Stmt[]): readonly Stmt[] {
    return body.map((stmt) => this.stmt(stmt));
  }

  stmt(node: Stmt): Stmt {
    const id = this.builder.nextId();
    this.ids.set(node.id, id);
    for (const symbol of bindingsOf(node)) this.bind(symbol);
    const copy = { ...mapStmtChildren(node, this), id };
    switch (copy.kind) {
      case 'let':
      case 'forRange':
        return { ...copy, symbol: this.renamed(copy.symbol) };
      case 'forEach':
        return {
          ...copy,
          key: copy.key === null ? null : this.renamed(copy.key),
          symbol: this.renamed(copy.symbol),
        };
      case 'match':
        return {
          ...copy,
          arms: copy.arms.map((arm) => ({
            ...arm,
            bindings: arm.bindings.map(({ field, symbol }) => ({
              field,
              symbol: this.renamed(symbol),
            })),
          })),
        };
      case 'try':
        return {
          ...copy,
          handler: copy.handler && { ...copy.handler, symbol: this.renamed(copy.handler.symbol) },
        };
      case 'break':
      case 'continue':
        return { ...copy, target: this.ids.get(copy.target) ?? copy.target };
      default:
        return copy;
    }
  }

  /** A new function. Calls inside it still go to the original. */
  function(fn: FunctionDecl): FunctionDecl {
    return {
      ...fn,
      symbol: this.bind(fn.symbol),
      ...(fn.receiver === undefined ? {} : { receiver: this.bind(fn.receiver) }),
      params: fn.params.map((param) => ({ ...param, symbol: this.bind(param.symbol) })),
      body: this.block(fn.body),
    };
  }

  private bind(symbol: SymbolId): SymbolId {
    const { name, type, kind, span } = this.builder.info(symbol);
    const fresh = this.builder.declare(name, type, kind, span);
    this.symbols.set(symbol, fresh);
    return fresh;
  }

  private renamed(symbol: SymbolId): SymbolId {
    return this.symbols.get(symbol) ?? symbol;
  }
}
