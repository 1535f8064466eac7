import { constantInt, type Expr, type Span, type Type, types } from '@tenure/ast';
import { refuse } from '../problems.js';
import { familyOf, hasOwnOperators, isContainer } from '../types/library-types.js';
import { isHole, isNumeric, typeName } from '../types/structure.js';
import { incomparable } from '../types/type-table.js';
import type { Draft } from './draft.js';
import { becomesFloat, canPromote, promote } from './promotion.js';

/** Builds a node that stands for `expr` in the source. */
function inPlaceOf(cx: Draft, expr: Expr, build: () => Expr): Expr {
  const { span } = cx.b;
  cx.b.at(expr.span);
  const built = build();
  cx.b.at(span);
  return built;
}

/** A byte takes part in arithmetic as an int. */
export function widenByte(cx: Draft, expr: Expr): Expr {
  if (cx.resolve(expr.type).kind !== 'byte') return expr;
  return inPlaceOf(cx, expr, () => cx.b.builtin('toInt', [expr], types.int));
}

export function variant(cx: Draft, type: Type, name: string, field?: string, value?: Expr): Expr {
  const fields = field !== undefined && value ? [{ name: field, value }] : [];
  return cx.b.node({ kind: 'record', variant: name, fields, type });
}

function convertNumber(cx: Draft, number: Expr, to: Type): Expr {
  const int = widenByte(cx, number);
  const constant = constantInt(int);
  if (to.kind === 'int') return int;
  if (constant === undefined)
    return cx.b.builtin(to.kind === 'float' ? 'toFloat' : 'toByte', [int], to);
  if (to.kind === 'float') return cx.b.literal(Number(constant), to);
  if (constant < 0n || constant > 255n) {
    refuse('type-mismatch', number.span, `${constant} does not fit in a Byte.`, {
      hint: 'A Byte is from 0 to 255.',
    });
  }
  return cx.b.literal(constant, to);
}

/** `expr` as a value of type `wanted`, by one of the conversions that LOGOS makes unasked. */
export function coerce(cx: Draft, expr: Expr, wanted: Type, origin?: Span | null): Expr {
  const from = cx.resolve(expr.type);
  const to = cx.resolve(wanted);
  if ((hasOwnOperators(from) || hasOwnOperators(to)) && !isHole(from) && !isHole(to)) {
    const number = widenByte(cx, expr);
    const promoted = inPlaceOf(
      cx,
      expr,
      () => promote(cx, number, cx.resolve(number.type), to) ?? number,
    );
    if (promoted !== number) return promoted;
  }
  if (from.kind === to.kind || isHole(from) || isHole(to)) {
    return cx.unify(from, to) ? expr : refuseMismatch(expr.span, from, to, origin);
  }
  return inPlaceOf(cx, expr, () => {
    if (isNumeric(from) && isNumeric(to) && from.kind !== 'float')
      return convertNumber(cx, expr, to);
    if (from.kind === 'char' && to.kind === 'text') {
      return expr.kind === 'literal'
        ? cx.b.literal(expr.value, to)
        : cx.b.builtin('concat', [expr], to);
    }
    if (to.kind !== 'option') return refuseMismatch(expr.span, from, to, origin);
    if (expr.kind === 'literal' && from.kind === 'unit') return variant(cx, to, 'None');
    return variant(cx, to, 'Some', 'value', coerce(cx, expr, to.value, origin));
  });
}

/** Like `coerce`, for a value that is only looked for: `2.0` equals, and so finds, the key `2`. */
export function coerceSought(cx: Draft, expr: Expr, wanted: Type): Expr {
  const value = expr.kind === 'literal' ? expr.value : null;
  if (
    typeof value !== 'number' ||
    !Number.isSafeInteger(value) ||
    cx.resolve(wanted).kind !== 'int'
  )
    return coerce(cx, expr, wanted);
  return inPlaceOf(cx, expr, () => cx.b.int(value));
}

/** The type that values of both types can be converted to, if `coerce` can do it at all. */
export function commonType(cx: Draft, first: Type, second: Type): Type {
  const a = cx.resolve(first);
  const b = cx.resolve(second);
  if (hasOwnOperators(a) || hasOwnOperators(b)) {
    if (canPromote(cx, b, a) || (a.kind === 'float' && becomesFloat(b))) return a;
    if (canPromote(cx, a, b) || (b.kind === 'float' && becomesFloat(a))) return b;
  }
  if (a.kind === b.kind) return a;
  if (isNumeric(a) && isNumeric(b))
    return a.kind === 'float' || b.kind === 'float' ? types.float : types.int;
  return b.kind === 'option' || (a.kind === 'char' && b.kind === 'text') ? b : a;
}

const optionHint = 'Take the value out with `Inspect`, or with `getOr(option, default)`.';

function conversionHint(from: Type, to: Type): string | undefined {
  if (from.kind === 'float' && to.kind === 'int') {
    return 'Convert it with `floor`, `ceil` or `round`, or make the other a Float by writing `0.0` for `0`.';
  }
  if (from.kind === 'float' && familyOf(to))
    return 'A Float is not exact. Write `decimal("1.5")` for `1.5`.';
  if (from.kind === 'text' && isNumeric(to))
    return 'Read a number from a Text with `parseInt` or `parseFloat`.';
  if (from.kind === 'text' && to.kind === 'char') return 'A Char is written between backticks.';
  if (from.kind === 'option' || from.kind === 'result')
    return from.kind === 'option' ? optionHint : 'Take the value out with `Inspect`.';
  if (from.kind === 'unit') return 'A function gives a value only if it has a `Return` with one.';
  if (to.kind === 'text') return 'Make a Text of it with "{…}".';
  return 'A variable, and the elements of a collection, keep one type.';
}

export function refuseMismatch(span: Span, from: Type, to: Type, origin?: Span | null): never {
  return refuse(
    'type-mismatch',
    span,
    `Expected \`${typeName(to)}\`, but this is \`${typeName(from)}\`.`,
    {
      label: `this is ${typeName(from)}`,
      related: origin ? { span: origin, text: `${typeName(to)} because of this` } : undefined,
      hint: conversionHint(from, to),
    },
  );
}

/** Refuses a value that is of none of the types that `wanted` describes. */
export function refuseOperand(expr: Expr, wanted: string, hint?: string): never {
  const name = typeName(requireKnown(expr).type);
  return refuse('type-mismatch', expr.span, `Expected ${wanted}, but this is \`${name}\`.`, {
    label: `this is ${name}`,
    hint: hint ?? (expr.type.kind === 'option' ? optionHint : undefined),
  });
}

/** Refuses an unannotated `Escape to Rust` value. */
export function requireKnown(expr: Expr): Expr {
  if (expr.type !== types.unknown) return expr;
  return refuse('type-mismatch', expr.span, 'The type of this value is known only to Rust.', {
    hint: 'Say what it is: `Let x: Int be Escape to Rust:`.',
  });
}

/** Refuses a value that is or holds a closure, which cannot be `used` so. */
export function requireData(cx: Draft, expr: Expr, used: 'shown' | 'compared'): Expr {
  const holds = (test: (part: Type) => boolean): boolean =>
    cx.program.table.holds(cx.resolve(expr.type), test);
  const unfit = incomparable.find(
    ({ test, isShown }) => (used === 'compared' || !isShown) && holds(test),
  );
  if (unfit) {
    refuse('type-mismatch', expr.span, `A ${unfit.noun} cannot be ${used}.`, {
      label: `this is ${typeName(expr.type)}`,
      hint: unfit.hint,
    });
  }
  if (!holds(({ kind }) => kind === 'function')) return expr;
  return refuse('type-mismatch', expr.span, `A closure cannot be ${used}.`, {
    label: `this is ${typeName(expr.type)}`,
    hint: 'Call it, and use what it returns.',
  });
}

/** Zero, `nothing`, `none` and whatever is empty count as false. */
export function truthOf(cx: Draft, expr: Expr): Expr {
  const { b } = cx;
  // Unless something else decides it, a value from Rust that is tested is a Bool.
  const open = cx.resolve(expr.type);
  if (isHole(open) && open.fallback === types.unknown) open.fallback = types.bool;
  const type = cx.shapeOf(expr);
  if (type.kind === 'bool') return expr;
  return inPlaceOf(cx, expr, () => {
    if (isContainer(type)) return b.binary('!=', cx.callLibrary('size', expr), b.int(0));
    if (canPromote(cx, types.int, type)) return b.binary('!=', expr, coerce(cx, b.int(0), type));
    switch (type.kind) {
      case 'int':
      case 'byte':
      case 'float':
        return b.binary('!=', expr, b.literal(type.kind === 'float' ? 0 : 0n, type));
      case 'text':
      case 'seq':
      case 'set':
      case 'map':
        return b.binary('!=', b.builtin('length', [expr], types.int), b.int(0));
      case 'option':
        return b.binary('!=', requireData(cx, expr, 'compared'), variant(cx, type, 'None'));
      case 'unit':
        return b.sequence([b.evaluate(expr)], b.bool(false));
      case 'char':
      case 'tuple':
      case 'named':
        return b.sequence([b.evaluate(expr)], b.bool(true));
      default:
        return refuseOperand(
          expr,
          'a condition',
          type.kind === 'function' ? 'Call it.' : undefined,
        );
    }
  });
}
