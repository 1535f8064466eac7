import type { Binary, ComparisonOperator, Expr } from '@tenure/ast';
import { asOffset, laneOperands, offset, rangeOf } from './arithmetic.js';
import { operands, typedValue, value } from './expressions.js';
import { isWhole, placeFrom, reach, view, viewOf } from './places.js';
import type { Scope } from './scope.js';
import { binary, cast, type Code, number, prefix } from './syntax.js';

export function comparison(scope: Scope, expr: Binary, operator: ComparisonOperator): Code {
  const { cx } = scope;
  const { left, right } = expr;
  const kinds = `${left.type.kind} ${right.type.kind}`;
  if (kinds === 'int float' || kinds === 'float int') {
    const name = kinds === 'int float' ? 'excess' : 'float_excess';
    return binary(
      cx.rt('floats', name, typedValue(scope, left), typedValue(scope, right)),
      operator,
      number('0.0'),
    );
  }
  if (operator === '==' && right.kind === 'literal' && right.value === true)
    return value(scope, left);
  const asOffset = kinds === 'int int' ? againstLength(scope, left, operator, right) : undefined;
  if (asOffset) return asOffset;
  cx.require('PartialEq', left.type);
  if (cx.env.isCopy(left.type) || kinds.includes('unknown')) {
    const [a, b] = laneOperands(scope, expr, [left, right]) ?? operands(scope, expr);
    return binary(a, operator, b);
  }
  if (left.type.kind === 'text') return texts(scope, left, operator, right);
  if (
    left.type.kind === 'seq' &&
    right.type.kind === 'seq' &&
    left.type.storage !== right.type.storage
  ) {
    const same = cx.rt('sequences', 'same_ints', view(scope, left), view(scope, right));
    return operator === '==' ? same : prefix('!', same);
  }
  return binary(view(scope, left), operator, view(scope, right));
}

const mirrored = { '<': '>', '<=': '>=', '>': '<', '>=': '<=', '==': '==', '!=': '!=' } as const;

/**
 * A position against a length, spelled as the bounds check of an index would be. rustc then sees
 * that this test has made that check, although it does not know that the position is positive.
 */
function againstLength(
  scope: Scope,
  left: Expr,
  operator: ComparisonOperator,
  right: Expr,
): Code | undefined {
  const isLength = (expr: Expr): boolean =>
    expr.kind === 'variable'
      ? scope.lengths.has(expr.symbol)
      : expr.kind === 'call' && scope.cx.env.builtinOf(expr.callee) === 'length';
  const [position, test, length] = isLength(left)
    ? [right, mirrored[operator], left]
    : [left, operator, right];
  if (
    position.kind !== 'variable' ||
    isLength(position) ||
    !isLength(length) ||
    test === '==' ||
    test === '!='
  )
    return undefined;
  const countsFromOne = test === '<=' || test === '>';
  if (!scope.cx.enabled('idle-checks') || rangeOf(scope, position).min < (countsFromOne ? 1n : 0n))
    return undefined;
  const start = countsFromOne ? offset(scope, position) : asOffset(scope, value(scope, position));
  return binary(start, test[0] === '<' ? '<' : '>=', cast(value(scope, length), 'usize'));
}

/** Whole texts are compared as they are, since short ones then compare as words. */
function texts(scope: Scope, left: Expr, operator: ComparisonOperator, right: Expr): Code {
  const isEquality = operator === '==' || operator === '!=';
  if (isEquality && left.kind === 'literal' && right.kind !== 'literal')
    return texts(scope, right, operator, left);
  const [a, b] = [reach(scope, left), reach(scope, right)];
  if (isWhole(a) && isWhole(b)) return binary(placeFrom(a), operator, placeFrom(b));
  return binary(
    isWhole(a) && isEquality ? placeFrom(a) : viewOf(a, left.type),
    operator,
    viewOf(b, right.type),
  );
}
