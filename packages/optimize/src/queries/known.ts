import {
  childrenOf,
  type Expr,
  mentionedVariables,
  type Node,
  someNode,
  type SymbolId,
} from '@tenure/ast';
import type { Context } from '../context.js';
import { keyOf } from './invariants.js';
import { mayFail, onlyComputes } from './values.js';

/** The expressions that have just been evaluated, and so can be evaluated again without failing. */
export class Known {
  private readonly keys = new Set<string>();

  constructor(
    private readonly context: Context,
    private readonly outer?: Known,
  ) {}

  isPure(expr: Expr): boolean {
    return !someNode(
      expr,
      (node) => !onlyComputes(node, this.context.env) || node.kind === 'closure',
    );
  }

  add(node: Node): void {
    if (mayFail(node, this.context.env, this.context.overflow)) this.keys.add(keyOf(node));
    for (const child of node.kind === 'conditional' ? [node.condition] : childrenOf(node))
      this.add(child);
  }

  /** Whether `expr` is sure to succeed, once these variables have changed. */
  isSafe(expr: Expr, changed: ReadonlySet<SymbolId>): boolean {
    const { env, overflow } = this.context;
    const isKnown = (node: Node): boolean =>
      this.has(keyOf(node)) && ![...mentionedVariables(node)].some((symbol) => changed.has(symbol));
    const isCostly = (node: Node): boolean =>
      node.kind === 'call' &&
      !env.signatureOf(node.callee)?.law &&
      env.builtinOf(node.callee) !== 'byteCharacter';
    return (
      this.isPure(expr) &&
      !someNode(expr, (node) => isCostly(node) || (mayFail(node, env, overflow) && !isKnown(node)))
    );
  }

  private has(key: string): boolean {
    return this.keys.has(key) || (this.outer?.has(key) ?? false);
  }
}
