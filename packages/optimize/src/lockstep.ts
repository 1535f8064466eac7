import {
  constantInt,
  type Expr,
  type ForRange,
  type Node,
  someNode,
  type SymbolId,
  type TypeEnv,
  walk,
} from '@tenure/ast';
import { isScalar, onlyComputes } from './values.js';
import { Writes } from './writes.js';

/** The integer formulas of one counted loop: arithmetic on its counter and on what it leaves alone. */
export class Formulas {
  readonly writes: Writes;
  /** The values of the body's variables that are bound once and never assigned. */
  private readonly values = new Map<SymbolId, Expr>();
  private readonly degrees = new Map<Expr, number>();

  constructor(
    private readonly loop: ForRange,
    env: TypeEnv,
  ) {
    this.writes = new Writes(loop, env);
    walk(loop.body, (node) => {
      if (node.kind === 'let' && node.value && this.writes.count(node.symbol) === 1)
        this.values.set(node.symbol, node.value);
    });
  }

  /** What a variable of the body stands for; any other expression stands for itself. */
  resolve(expr: Expr): Expr {
    if (expr.kind === 'sequence') return this.resolve(expr.value);
    const value = expr.kind === 'variable' ? this.values.get(expr.symbol) : undefined;
    return value ? this.resolve(value) : expr;
  }

  /** As a polynomial in the counter; infinite for what is none. */
  degreeOf(formula: Expr): number {
    const expr = this.resolve(formula);
    if (expr.kind === 'variable' && expr.symbol === this.loop.symbol) return 1;
    if (expr.kind !== 'binary' || !['+', '-', '*'].includes(expr.operator))
      return this.writes.isInvariant(expr) ? 0 : Infinity;
    let degree = this.degrees.get(expr);
    if (degree === undefined) {
      const [left, right] = [this.degreeOf(expr.left), this.degreeOf(expr.right)];
      degree = expr.operator === '*' ? left + right : Math.max(left, right);
      this.degrees.set(expr, degree);
    }
    return degree;
  }
}

/** A longer body does not fit the vector registers, and is not worth printing twice. */
const mostVariables = 48;

/**
 * Whether a loop's rounds could run side by side in vector registers: it computes with scalars,
 * steps evenly through sequences, runs to its end, and carries at most a float from round to round.
 */
export function isLockstep(loop: ForRange, env: TypeEnv): boolean {
  const locals = new Set<SymbolId>();
  const isForeign = (node: Node): boolean => {
    switch (node.kind) {
      case 'let':
        return (
          locals.add(node.symbol).size > mostVariables || !node.value || !isScalar(node.value.type)
        );
      case 'assign':
        if (node.target.kind === 'variable')
          return !locals.has(node.target.symbol) && node.target.type.kind !== 'float';
        return node.target.kind !== 'index' || !isScalar(node.target.type);
      case 'index':
        return node.object.type.kind !== 'seq';
      case 'binary':
        if (node.operator === '**' || !isScalar(node.left.type)) return true;
        return (
          node.type.kind === 'int' &&
          ['/', '//', '%'].includes(node.operator) &&
          (constantInt(node.right) ?? 0n) <= 0n
        );
      case 'call':
        if (env.builtinOf(node.callee) === 'push')
          return !node.args.slice(1).every((arg) => isScalar(arg.type));
        return (
          !onlyComputes(node, env) ||
          !isScalar(node.type) ||
          env.signatureOf(node.callee)?.effects.length !== 0
        );
      default:
        return ![
          'if',
          'evaluate',
          'literal',
          'variable',
          'field',
          'unary',
          'conditional',
          'sequence',
        ].includes(node.kind);
    }
  };
  if (someNode(loop.body, isForeign)) return false;
  const formulas = new Formulas(loop, env);
  return !someNode(loop.body, (node) => node.kind === 'index' && formulas.degreeOf(node.index) > 1);
}
