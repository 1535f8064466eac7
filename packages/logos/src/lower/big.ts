// Operations on `BigInt`, which the core has as built-ins.

import {
  type BinaryOperator,
  bigOperators,
  type ComparisonOperator,
  type Expr,
  types,
} from '@tenure/ast';
import type { Draft } from './draft.js';

const { bigint, int, float } = types;

export function bigLiteral(cx: Draft, value: bigint): Expr {
  const { b } = cx;
  if (BigInt.asIntN(64, value) === value) return b.builtin('toBig', [b.int(value)], bigint);
  return cx.callLibrary('bigInt', b.text(`${value}`));
}

/** Of an int or a bigint. */
export function toBig(cx: Draft, expr: Expr): Expr {
  if (cx.resolve(expr.type).kind === 'bigint') return expr;
  const [only] =
    expr.kind === 'call' && cx.program.builtinOf(expr.callee) === 'narrow' ? expr.args : [];
  if (!only || !cx.program.hugeLiterals.delete(expr.span))
    return cx.b.builtin('toBig', [expr], bigint);
  return only;
}

/** Undefined for an operator that bigints lack. */
export function bigOperation(
  cx: Draft,
  operator: string,
  left: Expr,
  right: Expr,
): Expr | undefined {
  const { b } = cx;
  const name = bigOperators[operator as BinaryOperator];
  if (name) return b.builtin(name, [toBig(cx, left), toBig(cx, right)], bigint);
  if (operator !== '<<' && operator !== '>>') return undefined;
  const power = b.builtin('bigPower', [bigLiteral(cx, 2n), toBig(cx, right)], bigint);
  return b.builtin(
    operator === '<<' ? 'bigMultiply' : 'bigFloorDivide',
    [toBig(cx, left), power],
    bigint,
  );
}

/** Of a bigint and an int, a bigint or a float. */
export function bigComparison(
  cx: Draft,
  operator: ComparisonOperator,
  left: Expr,
  right: Expr,
): Expr {
  const { b } = cx;
  const zero = b.literal(0, float);
  if (cx.resolve(right.type).kind === 'float')
    return b.binary(operator, b.builtin('bigExcess', [left, right], float), zero);
  if (cx.resolve(left.type).kind === 'float') {
    const first = b.temporary('left', left);
    const excess = b.builtin('bigExcess', [right, b.variable(first.symbol)], float);
    return b.sequence([first], b.binary(operator, zero, excess));
  }
  return b.binary(
    operator,
    b.builtin('bigCompare', [toBig(cx, left), toBig(cx, right)], int),
    b.int(0),
  );
}
