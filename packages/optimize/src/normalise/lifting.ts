import {
  type Expr,
  type FunctionDecl,
  isProjection,
  mapExprChildren,
  mapStmtChildren,
  type Node,
  Rewriter,
  someNode,
  type Stmt,
  subscriptsOf,
  type SymbolId,
  walk,
  writtenVariables,
} from '@tenure/ast';
import type { Context } from '../context.js';
import { isSilent, isVariable, mayFail, onlyComputes } from '../queries/values.js';

/**
 * Moves the statements inside expressions out to stand before their own statement, where the other
 * rewrites can see them. They overtake only operands that compute from what they leave alone.
 */
export function liftSequences(fn: FunctionDecl, context: Context): FunctionDecl {
  return new Rewriter({
    stmt: (stmt) => (stmt.kind === 'while' ? stmt : new Lifter(context).statement(stmt)),
  }).function(fn);
}

class Lifter {
  private readonly lifted: Stmt[] = [];
  /** What the operands so far have read, and whether any did more than that. */
  private readonly read = new Set<SymbolId>();
  private isBlocked = false;
  private mayHaveFailed = false;

  constructor(private readonly context: Context) {}

  statement(stmt: Stmt): Stmt | Stmt[] {
    const next = mapStmtChildren(stmt, { expr: (expr) => this.expr(expr), block: (body) => body });
    const { lifted } = this;
    if (next === stmt) return stmt;
    if (
      next.kind === 'evaluate' &&
      (next.value.kind === 'literal' || next.value.kind === 'variable')
    )
      return lifted;
    // The variable that takes over a result can hold it from the start.
    const last = lifted.at(-1);
    const isHandover =
      next.kind === 'let' && last?.kind === 'let' && isVariable(next.value, last.symbol);
    if (isHandover && last.value && !next.value?.intent)
      return [...lifted.slice(0, -1), { ...last, symbol: next.symbol }];
    return [...lifted, next];
  }

  private expr(node: Expr): Expr {
    if (node.kind === 'sequence') {
      if (!this.mayLift(node.body)) return this.passed(node);
      for (const stmt of node.body) this.lifted.push(stmt);
      const value = this.expr(node.value);
      return node.intent ? { ...value, intent: node.intent } : value;
    }
    const next = mapExprChildren(node, {
      expr: (child) => {
        const mayNotRun = node.kind === 'conditional' && child !== node.condition;
        // As a place, the object would be read after the subscript, and no longer before it.
        const isEarly =
          isProjection(node) &&
          child === node.object &&
          writtenVariables(subscriptsOf([node]), this.context.env).size > 0;
        return mayNotRun || isEarly ? this.passed(child) : this.expr(child);
      },
      block: (body) => body,
    });
    this.note(next);
    return next;
  }

  private passed(expr: Expr): Expr {
    walk(expr, (node) => this.note(node));
    return expr;
  }

  private note(node: Node): void {
    if (node.kind === 'variable') this.read.add(node.symbol);
    this.isBlocked ||= !onlyComputes(node, this.context.env);
    this.mayHaveFailed ||= mayFail(node, this.context.env, this.context.overflow);
  }

  private mayLift(body: readonly Stmt[]): boolean {
    const { env } = this.context;
    if (this.isBlocked || (this.mayHaveFailed && someNode(body, (node) => !isSilent(node, env))))
      return false;
    return ![...writtenVariables(body, env)].some((symbol) => this.read.has(symbol));
  }
}
