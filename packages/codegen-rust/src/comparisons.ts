import type { Binary, ComparisonOperator, Expr } from '@tenure/ast';
import { offset } from './arithmetic.js';
import { operands, typedValue, value } from './expressions.js';
import { characters, view } from './places.js';
import type { Scope } from './scope.js';
import { binary, type Code, method, number, quoted } from './syntax.js';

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
  cx.require('PartialEq', left.type);
  if (cx.env.isCopy(left.type) || kinds.includes('unknown')) {
    const [a, b] = operands(scope, expr);
    return binary(a, operator, b);
  }
  if (isOneCharacter(left) && isOneCharacter(right))
    return binary(character(scope, left), operator, character(scope, right));
  return binary(view(scope, left), operator, view(scope, right));
}

function isOneCharacter(expr: Expr): boolean {
  if (expr.type.kind !== 'text') return false;
  return expr.kind === 'index'
    ? expr.object.type.kind === 'text'
    : expr.kind === 'literal' && /^.$/su.test(String(expr.value));
}

/** A one-character text as a `char`, which compares without a call. */
function character(scope: Scope, expr: Expr): Code {
  if (expr.kind === 'index')
    return method(characters(scope, expr.object), 'char_at', offset(scope, expr.index));
  return quoted(expr.kind === 'literal' ? String(expr.value) : '', "'");
}
