import { type Expr, type Stmt, type Type, types } from '@tenure/ast';
import type { Expression, Name } from '../syntax/tree.js';
import { isNumeric } from '../types/structure.js';
import { coerce, commonType, truthOf, variant } from './coercion.js';
import type { Draft } from './draft.js';
import { fieldOf } from './projections.js';

export function lowerConditional(cx: Draft, node: Expression<'conditional'>, hint?: Type): Expr {
  const condition = truthOf(cx, cx.expression(node.condition));
  const first = cx.expression(node.whenTrue, hint);
  const second = cx.expression(
    node.whenFalse,
    hint ?? (isNumeric(first.type) ? undefined : first.type),
  );
  const type = hint?.kind === 'option' ? hint : commonType(cx, first.type, second.type);
  return cx.b.conditional(condition, coerce(cx, first, type), coerce(cx, second, type, first.span));
}

/** `p?.a?.b` looks into each option where it lies, so only the last field is copied. */
export function lowerOptionalField(cx: Draft, node: Expression<'optionalField'>): Expr {
  const { b } = cx;
  const result = b.declare('field', types.unit, 'temporary');
  const reach = (object: Expr, [name, ...rest]: readonly Name[]): Stmt => {
    const type = cx.shapeOf(object);
    if (!name) {
      const whole = type.kind === 'option' ? type : types.option(type);
      b.redeclare(result, { type: whole });
      return b.assign(b.variable(result), coerce(cx, object, whole));
    }
    if (type.kind !== 'option') return reach(fieldOf(cx, object, name), rest);
    const symbol = b.declare('value', type.value, 'temporary');
    const body = [reach(fieldOf(cx, b.variable(symbol), name), rest)];
    const arms = [{ variant: 'Some', bindings: [{ field: 'value', symbol }], body }];
    return b.node({ kind: 'match', subject: object, arms, otherwise: [] });
  };
  const search = reach(cx.expression(node.object), node.names);
  const absent = variant(cx, b.info(result).type, 'None');
  return b.sequence([b.let(result, absent), search], b.variable(result));
}
