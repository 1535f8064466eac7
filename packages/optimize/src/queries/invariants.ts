import {
  childrenOf,
  constantInt,
  type Expr,
  type Loop,
  mapExprChildren,
  type Node,
  type SymbolId,
  type TypeEnv,
  walk,
} from '@tenure/ast';
import { Writes } from './writes.js';

/** The most nodes that an expression is spelled out to, which keeps chains of names linear. */
const largest = 40;

/** What stays the same throughout a loop, whatever names its rounds give to it on the way. */
export class Invariants {
  readonly writes: Writes;
  /** The values of the body's numbers that are bound once and never assigned. */
  private readonly values = new Map<SymbolId, Expr>();
  private readonly spelled = new Map<SymbolId, Expr | undefined>();

  constructor(loop: Loop, env: TypeEnv) {
    this.writes = new Writes(loop, env);
    walk(loop, (node) => {
      if (
        node.kind === 'let' &&
        node.value &&
        env.isCopy(node.value.type) &&
        this.writes.count(node.symbol) === 1
      )
        this.values.set(node.symbol, node.value);
    });
  }

  /**
   * The expression in terms of variables from outside the loop, if it is invariant. The result
   * shares its nodes with the loop, so it has to be cloned before it is used.
   */
  spell(expr: Expr): Expr | undefined {
    const spelled = this.withValues(expr);
    return this.writes.isInvariant(spelled) ? spelled : undefined;
  }

  private withValues(expr: Expr): Expr {
    if (expr.kind !== 'variable')
      return mapExprChildren(expr, {
        expr: (child) => this.withValues(child),
        block: (body) => body,
      });
    const value = this.values.get(expr.symbol);
    if (value && !this.spelled.has(expr.symbol)) {
      const spelled = this.spell(value);
      let size = 0;
      if (spelled) walk(spelled, () => size++);
      this.spelled.set(expr.symbol, size <= largest ? spelled : undefined);
    }
    return this.spelled.get(expr.symbol) ?? expr;
  }
}

/** A string that is equal for two expressions only if they spell the same computation. */
export function keyOf(node: Node): string {
  const operands = (): string => childrenOf(node).map(keyOf).join(',');
  switch (node.kind) {
    case 'variable':
      return `#${node.symbol}`;
    case 'literal':
      return typeof node.value === 'string'
        ? JSON.stringify(node.value)
        : `${node.type.kind}${Object.is(node.value, -0) ? '-0' : node.value}`;
    case 'field':
      return `${operands()}.${node.name}`;
    case 'unary':
    case 'binary':
      return `${node.operator}(${operands()})`;
    case 'call':
      return `${node.callee}(${operands()})`;
    case 'index':
    case 'conditional':
      return `${node.kind} ${node.type.kind}(${operands()})`;
    default:
      return `@${node.id}`;
  }
}

/** An int as a term plus a constant. A constant alone has no term. */
export function splitConstant(expr: Expr): { term: Expr | undefined; constant: bigint } {
  const whole = constantInt(expr);
  if (whole !== undefined) return { term: undefined, constant: whole };
  if (expr.kind === 'binary' && (expr.operator === '+' || expr.operator === '-')) {
    const [left, right] = [constantInt(expr.left), constantInt(expr.right)];
    if (right !== undefined || (left !== undefined && expr.operator === '+')) {
      const { term, constant } = splitConstant(right === undefined ? expr.right : expr.left);
      return {
        term,
        constant: constant + (right ?? left ?? 0n) * (expr.operator === '+' ? 1n : -1n),
      };
    }
  }
  return { term: expr, constant: 0n };
}
