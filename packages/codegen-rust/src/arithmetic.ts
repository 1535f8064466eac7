/** Integer arithmetic, with only the checks and the width that its ranges call for. */
import { type Binary, constantInt, type Expr, type Unary } from '@tenure/ast';
import type { Interval } from '@tenure/ranges';
import { operands, typedValue, value } from './expressions.js';
import type { Scope } from './scope.js';
import { atom, binary, call, cast, type Code, number, prefix, widened } from './syntax.js';

const anyInt: Interval = { min: -(2n ** 63n), max: 2n ** 63n - 1n };
const checkedNames = { '+': 'add', '-': 'sub', '*': 'mul' } as const;

export function rangeOf(scope: Scope, expr: Expr): Interval {
  const held = expr.kind === 'variable' ? scope.temporaries.get(expr.symbol) : undefined;
  if (held) return rangeOf(scope, held);
  const constant = constantInt(expr);
  if (constant !== undefined) return { min: constant, max: constant };
  return scope.cx.ranges?.rangeOf(expr) ?? anyInt;
}

export function mayOverflow({ cx, checkedEarly }: Scope, expr: Expr): boolean {
  if (checkedEarly.has(expr.id)) return false;
  if (!cx.enabled('idle-checks') || (cx.ranges?.mayOverflow(expr) ?? true)) return true;
  cx.note('idle-checks', expr.span, 'this cannot overflow, so it is not checked');
  return false;
}

export function negation(scope: Scope, expr: Unary): Code {
  if (!mayOverflow(scope, expr)) return prefix('-', value(scope, expr.operand));
  const operand = typedValue(scope, expr.operand);
  return scope.cx.overflow === 'wrap'
    ? call('i64::wrapping_neg', operand)
    : scope.cx.rt('arithmetic', 'neg', operand);
}

export function intOperation(scope: Scope, expr: Binary): Code {
  const { cx } = scope;
  const { operator } = expr;
  const args = (): Code[] => [typedValue(scope, expr.left), typedValue(scope, expr.right)];
  const wrapping = cx.overflow === 'wrap' ? 'wrapping_' : '';
  switch (operator) {
    case '+':
    case '-':
    case '*': {
      if (!mayOverflow(scope, expr)) {
        const [left, right] = laneOperands(scope, expr, [expr.left, expr.right]) ?? [];
        return left && right
          ? widened(binary(left, operator, right))
          : plain(scope, expr, operator);
      }
      const name = checkedNames[operator];
      const flag = operator === '*' ? undefined : scope.overflowFlags.get(expr.id);
      if (flag) return cx.rt('arithmetic', `${name}_noting`, ...args(), atom(`&mut ${flag}`));
      return wrapping
        ? call(`i64::wrapping_${name}`, ...args())
        : cx.rt('arithmetic', name, ...args());
    }
    case '/':
    case '//':
    case '%': {
      const cheap = cx.enabled('cheap-division') ? unsignedDivision(scope, expr) : undefined;
      if (cheap) return cheap;
      const isSafe = (constantInt(expr.right) ?? 0n) > 0n;
      if (isSafe)
        return operator === '//'
          ? call('i64::div_euclid', ...args())
          : plain(scope, expr, operator);
      return cx.rt(
        'arithmetic',
        operator === '%' ? 'rem' : wrapping + (operator === '/' ? 'div' : 'floor_div'),
        ...args(),
      );
    }
    case '**':
      if (constantInt(expr.right) === 2n && !mayOverflow(scope, expr))
        return call('i64::wrapping_pow', ...args());
      return cx.rt('arithmetic', `${wrapping}pow`, ...args());
    case '<<':
    case '>>': {
      const count = constantInt(expr.right);
      const shift =
        count === undefined
          ? binary(value(scope, expr.right), '&', number('63'))
          : number(`${count & 63n}`);
      return binary(value(scope, expr.left), operator, shift);
    }
    default:
      return plain(scope, expr, operator);
  }
}

/** The operands as `i32`, if the operation is done in vector lanes and all of it fits in those. */
export function laneOperands<const Parts extends readonly Expr[]>(
  scope: Scope,
  operation: Expr,
  parts: Parts,
): { [Position in keyof Parts]: Code } | undefined {
  const fits = (expr: Expr): boolean => {
    const { min, max } = rangeOf(scope, expr);
    return expr.type.kind === 'int' && min >= -(2n ** 31n) && max < 2n ** 31n;
  };
  if (!scope.inLanes.has(operation.id) || !parts.every(fits)) return undefined;
  if (operation.type.kind === 'int' && !fits(operation)) return undefined;
  return parts.map((part) =>
    part.kind === 'literal' ? typedValue(scope, part) : cast(value(scope, part), 'i32'),
  ) as { [Position in keyof Parts]: Code };
}

function plain(
  scope: Scope,
  expr: Binary,
  operator: Exclude<Binary['operator'], '//' | '**'>,
): Code {
  const [left, right] = operands(scope, expr);
  return binary(left, operator, right);
}

/** Division or remainder where neither side is negative, which needs no fixing up of signs. */
function unsignedDivision(scope: Scope, expr: Binary): Code | undefined {
  const { cx } = scope;
  const dividend = rangeOf(scope, expr.left);
  const divisor = rangeOf(scope, expr.right);
  if (dividend.min < 0n || divisor.min < 0n) return undefined;
  const isRemainder = expr.operator === '%';
  const constant = constantInt(expr.right) ?? 0n;
  const left = value(scope, expr.left);
  const note = (message: string): void => cx.note('cheap-division', expr.span, message);
  if (constant > 0n && (constant & (constant - 1n)) === 0n) {
    note('the dividend is not negative, so a shift or a mask does it');
    return isRemainder
      ? binary(left, '&', number(`${constant - 1n}`))
      : binary(left, '>>', number(`${constant.toString(2).length - 1}`));
  }
  if (isRemainder && dividend.max < 2n * divisor.min) {
    note('the dividend is below twice the modulus, so a subtraction does it');
    return cx.rt('arithmetic', 'reduce', left, typedValue(scope, expr.right));
  }
  const isMersenne = constant > 2n ** 16n && (constant & (constant + 1n)) === 0n;
  if (isRemainder && isMersenne && dividend.max < constant * constant) {
    note('the modulus is one below a power of two, so adding the two halves does it');
    return cx.rt('arithmetic', 'fold', left, number(`${constant}`));
  }
  const width = dividend.max < 2n ** 32n && divisor.max < 2n ** 32n ? 'u32' : 'u64';
  note(`neither side is negative, so it is done in ${width}`);
  const checked = (): Code =>
    divisor.min > 0n
      ? value(scope, expr.right)
      : cx.rt('arithmetic', 'divisor', typedValue(scope, expr.right));
  if (width === 'u32' && constant === 0n && scope.inLanes.has(expr.id))
    return widened(
      cx.rt(
        'arithmetic',
        isRemainder ? 'vector_rem' : 'vector_div',
        cast(left, width),
        cast(checked(), width),
      ),
    );
  const right = constant > 0n ? number(`${constant}`) : cast(checked(), width);
  return widened(binary(cast(left, width), isRemainder ? '%' : '/', right));
}

/** An overflow that adds no more than this lands far outside any sequence. */
const harmlessStep = 2n ** 61n;

/**
 * The `usize` that Rust indexes with, for an index that counts from 1. A last addition needs no
 * check of its own if an overflow would leave the result out of bounds anyway.
 */
export function offset(scope: Scope, index: Expr): Code {
  const constant = constantInt(index);
  if (
    constant !== undefined &&
    constant >= 1n &&
    constant <= (isNarrow(scope) ? 2n ** 31n : 2n ** 32n)
  )
    return number(`${constant - 1n}`);
  const isSmall = (expr: Expr): boolean => {
    const { min, max } = rangeOf(scope, expr);
    return scope.cx.enabled('idle-checks') && min >= -harmlessStep && max <= harmlessStep;
  };
  let base = index;
  let shift = -1n;
  if (isSum(base) && base.right.kind === 'literal' && isSmall(base.right)) {
    shift += (constantInt(base.right) ?? 0n) * (base.operator === '+' ? 1n : -1n);
    base = base.left;
  }
  const isHarmless = isSum(base) && (isSmall(base.left) || isSmall(base.right));
  const code = isHarmless && isSum(base) ? plain(scope, base, base.operator) : value(scope, base);
  if (shift === 0n) return asOffset(scope, code);
  return asOffset(
    scope,
    binary(code, shift < 0n ? '-' : '+', number(`${shift < 0n ? -shift : shift}`)),
  );
}

/** An `i64` as a `usize` that is out of bounds wherever the `i64` is. */
export function asOffset(scope: Scope, code: Code): Code {
  return isNarrow(scope) ? scope.cx.rt('narrow', 'offset', code) : cast(code, 'usize');
}

function isNarrow({ cx }: Scope): boolean {
  return (cx.options.platform ?? '64-bit') !== '64-bit';
}

function isSum(expr: Expr): expr is Binary & { operator: '+' | '-' } {
  return expr.kind === 'binary' && (expr.operator === '+' || expr.operator === '-');
}
