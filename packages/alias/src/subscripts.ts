import { constantInt, type Expr, sameExpr, someNode } from '@tenure/ast';

/** `no` and `must` are proofs; `may` is the lack of one. */
export type AliasResult = 'no' | 'may' | 'must';

/**
 * Whether two indices or keys are equal. Only at one instant does the same variable stand for the
 * same value in both.
 */
export function compareSubscripts(a: Expr, b: Expr, sameInstant: boolean): AliasResult {
  if (a.kind === 'literal' && b.kind === 'literal') {
    // Some languages take `1` and `"1"` for one key, and disagree on NaN.
    if (typeof a.value !== typeof b.value || Number.isNaN(a.value)) return 'may';
    return a.value === b.value ? 'must' : 'no';
  }
  if (!sameInstant) return 'may';
  const left = splitOffset(a);
  const right = splitOffset(b);
  // Two calls that are spelled alike may give different values.
  if (!sameExpr(left.base, right.base) || someNode(a, ({ kind }) => kind === 'call')) return 'may';
  return BigInt.asIntN(64, left.offset - right.offset) === 0n ? 'must' : 'no';
}

/** An integer expression as `base + offset`. */
function splitOffset(expr: Expr): { base: Expr; offset: bigint } {
  let base = expr;
  let offset = 0n;
  while (base.kind === 'binary' && base.type.kind === 'int') {
    const left = constantInt(base.left);
    const right = constantInt(base.right);
    if (right !== undefined && (base.operator === '+' || base.operator === '-')) {
      offset += base.operator === '+' ? right : -right;
      base = base.left;
    } else if (left !== undefined && base.operator === '+') {
      offset += left;
      base = base.right;
    } else break;
  }
  return { base, offset };
}
