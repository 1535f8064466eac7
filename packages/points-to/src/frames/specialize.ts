import {
  type Expr,
  type FunctionDecl,
  type Literal,
  mayComplete,
  Rewriter,
  type SymbolId,
} from '@tenure/ast';
import type { Outline } from './outline.js';

/** A truth value, or null for a missing argument. Other constants steer too little to be followed. */
export type Flag = boolean | null;

/** The parameters that are given a flag by these arguments, and keep it. */
export function flagsOf(
  fn: FunctionDecl,
  args: readonly Expr[],
  outline: Outline,
): Map<SymbolId, Flag> {
  const flags = new Map<SymbolId, Flag>();
  fn.params.forEach(({ symbol, rest }, position) => {
    const arg = args[position];
    const flag = arg ? flagOf(arg) : null;
    if (flag !== undefined && !rest && !outline.reassigned.has(symbol)) flags.set(symbol, flag);
  });
  return flags;
}

/** The function without the branches that the flags rule out. Nodes keep their ids. */
export function specialize(
  fn: FunctionDecl,
  given: ReadonlyMap<SymbolId, Flag>,
  outline: Outline,
): FunctionDecl {
  const flags = new Map(given);
  const constant = ({ id, span }: Expr, value: Flag): Literal => ({
    kind: 'literal',
    id,
    span,
    type: { kind: 'unknown' },
    value,
  });
  return new Rewriter({
    expr(expr) {
      switch (expr.kind) {
        case 'variable': {
          const flag = flags.get(expr.symbol);
          return flag === undefined ? expr : constant(expr, flag);
        }
        case 'unary': {
          const flag = expr.operator === '!' ? flagOf(expr.operand) : undefined;
          return flag === undefined ? expr : constant(expr, !flag);
        }
        case 'binary': {
          const [left, right] = [flagOf(expr.left), flagOf(expr.right)];
          const isOpen = left === undefined || right === undefined;
          if (isOpen || (expr.operator !== '==' && expr.operator !== '!=')) return expr;
          return constant(expr, (left === right) === (expr.operator === '=='));
        }
        case 'conditional': {
          const flag = flagOf(expr.condition);
          return flag === undefined ? expr : flag ? expr.whenTrue : expr.whenFalse;
        }
        case 'sequence': {
          const isPlain = expr.body.every((s) => s.kind === 'let' && flags.has(s.symbol));
          return isPlain && expr.value.kind === 'literal' ? expr.value : expr;
        }
        default:
          return expr;
      }
    },
    stmt(stmt) {
      if (stmt.kind === 'let' && stmt.value && !outline.reassigned.has(stmt.symbol)) {
        const flag = flagOf(stmt.value);
        if (flag !== undefined) flags.set(stmt.symbol, flag);
      }
      const flag = stmt.kind === 'if' ? flagOf(stmt.condition) : undefined;
      if (stmt.kind !== 'if' || flag === undefined) return stmt;
      return flag ? stmt.then : stmt.otherwise;
    },
    block(body) {
      const last = body.findIndex((stmt) => !mayComplete([stmt], outline.env));
      return last < 0 || last === body.length - 1 ? body : body.slice(0, last + 1);
    },
  }).function(fn);
}

function flagOf(expr: Expr): Flag | undefined {
  if (expr.kind !== 'literal') return undefined;
  return expr.value === null || typeof expr.value === 'boolean' ? expr.value : undefined;
}
