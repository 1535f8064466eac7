import { type Expr, type Stmt, types } from '@tenure/ast';
import type { Expression, Format } from '../syntax/tree.js';
import { isNumeric } from '../types/structure.js';
import { coerce, refuseOperand, requireData } from './coercion.js';
import { describe } from './description.js';
import type { Draft } from './draft.js';
import { Prelude, repeated } from './order.js';
import { becomesFloat, canPromote, hasMethod } from './promotion.js';
import { replicaOf } from './replicas.js';

/** What `show` or `concat` takes to print `value`: the parts of a concatenation, or else itself. */
function partsOf(cx: Draft, value: Expr): readonly Expr[] {
  if (value.kind === 'literal' && value.value === '') return [];
  const described = describe(cx, replicaOf(value));
  if (described) return partsOf(cx, described);
  const isConcat = value.kind === 'call' && cx.program.builtinOf(value.callee) === 'concat';
  return isConcat ? value.args : [requireData(cx, value, 'shown')];
}

export function concatenate(cx: Draft, values: readonly Expr[]): Expr {
  const parts = values.flatMap((value) => partsOf(cx, value));
  return parts.length === 0 ? cx.b.text('') : cx.b.builtin('concat', parts, types.text);
}

export function show(cx: Draft, value: Expr, how: 'show' | 'print' | 'showError' = 'show'): Expr {
  return cx.b.builtin(how, partsOf(cx, value));
}

/** Stops the program with a message. */
export function failure(cx: Draft, ...parts: (string | Expr)[]): Stmt {
  const args = parts.map((part) => (typeof part === 'string' ? cx.b.text(part) : part));
  return cx.b.evaluate(cx.b.call(cx.program.declareDiverging('fail'), args));
}

export function lowerText(cx: Draft, { parts }: Expression<'text'>): Expr {
  const texts = parts.filter((part) => typeof part === 'string');
  if (texts.length === parts.length) return cx.b.text(texts.join(''));
  const values = parts.map((part) => {
    if (typeof part === 'string') return cx.b.text(part);
    const value = cx.foreignExpression(part.value);
    return part.format ? formatted(cx, value, part.format) : value;
  });
  return concatenate(cx, values);
}

function formatted(cx: Draft, value: Expr, format: Format): Expr {
  const { b } = cx;
  const type = cx.shapeOf(value);
  const isNumber = isNumeric(type) || canPromote(cx, types.int, type);
  const precision = format.precision ?? (format.currency ? 2 : null);
  let text = value;
  if (precision !== null && hasMethod(type, 'fixed')) {
    text = cx.callLibrary('fixed', value, b.int(precision));
  } else if (precision !== null) {
    if (!isNumeric(type) && !becomesFloat(type))
      refuseOperand(value, 'a number to show with decimals');
    text = b.builtin('fixed', [coerce(cx, value, types.float), b.int(precision)], types.text);
  }
  if (format.currency) text = concatenate(cx, [b.text('$'), text]);
  if (format.width === null) return text;
  if (text.type.kind !== 'text') text = concatenate(cx, [text]);
  if (format.zeros && isNumber) return paddedWithZeros(cx, text, format.width);
  const alignment = b.literal(format.alignment ?? (isNumber ? '>' : '<'), types.char);
  return b.builtin('pad', [text, b.int(format.width), alignment], types.text);
}

/** The zeros go after a minus sign. */
function paddedWithZeros(cx: Draft, number: Expr, width: number): Expr {
  const { b } = cx;
  const prelude = new Prelude(cx);
  const bound = prelude.bind(number, 'digits');
  const digits = (): Expr => repeated(cx, bound);
  const length = (): Expr => b.builtin('length', [digits()], types.int);
  const zeros = (): Expr =>
    b.builtin('repeat', [b.text('0'), b.binary('-', b.int(width), length())], types.text);
  const unsigned = b.node({
    kind: 'slice',
    object: digits(),
    from: b.int(2),
    to: length(),
    type: types.text,
  });
  return prelude.around(
    b.conditional(
      b.binary('==', b.index(digits(), b.int(1)), b.text('-')),
      concatenate(cx, [b.text('-'), zeros(), unsigned]),
      concatenate(cx, [zeros(), digits()]),
    ),
  );
}
