import type { ArithmeticOperator, BitwiseOperator, ComparisonOperator } from '@tenure/ast';
import { compareStrings, equal } from './equality.js';
import { Failure, messages } from './failure.js';
import type { Meter } from './meter.js';
import { Text, type Value } from './values.js';

export const minInt = -(2n ** 63n);
export const maxInt = 2n ** 63n - 1n;

function divisor(value: bigint): bigint {
  if (value === 0n) throw new Failure(messages.divisionByZero);
  return value;
}

/** Exact if it fits in 64 bits; otherwise some number too large, with the right low 64 bits. */
function power(base: bigint, exponent: bigint): bigint {
  if (exponent < 0n) throw new Failure(messages.negativeExponent);
  if (exponent < 64n) return base ** exponent;
  let low = 1n;
  for (const bit of exponent.toString(2)) {
    low = BigInt.asIntN(64, low * low * (bit === '1' ? base : 1n));
  }
  return base >= -1n && base <= 1n ? low : low + 2n ** 64n;
}

/** The results before any check for overflow. So the least int `% -1` is 0, and does not fail. */
export const intOperators: Record<
  ArithmeticOperator | BitwiseOperator,
  (a: bigint, b: bigint) => bigint
> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / divisor(b),
  '%': (a, b) => a % divisor(b),
  '//': (a, b) => a / divisor(b) - (a % b !== 0n && a < 0n !== b < 0n ? 1n : 0n),
  '**': power,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => BigInt.asIntN(64, a << (b & 63n)),
  '>>': (a, b) => a >> (b & 63n),
};

/** The int that an operation on machine words is given. */
export function word(value: bigint): bigint {
  if (value < minInt || value > maxInt) throw new Failure(messages.notAWord);
  return value;
}

function exactPower(base: bigint, exponent: bigint): bigint {
  if (exponent < 0n) throw new Failure(messages.negativeExponent);
  const isUnit = base >= -1n && base <= 1n;
  return base ** (isUnit && exponent > 2n ? 2n - (exponent & 1n) : exponent);
}

/** Where ints of any size differ from `intOperators`. */
export const exactOperators: Partially<bigint> = {
  '**': exactPower,
  '<<': (a, b) => intOperators['<<'](word(a), word(b)),
  // Only a word's count goes round at 64.
  '>>': (a, b) =>
    word(b) < 0n || (minInt <= a && a <= maxInt) ? intOperators['>>'](a, b) : a >> b,
};

type Partially<T> = Partial<Record<ArithmeticOperator | BitwiseOperator, (a: T, b: T) => T>>;

export const floatOperators: Partially<number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '//': (a, b) => Math.floor(a / b),
  // JavaScript gives NaN in these two cases, and IEEE 754 gives 1.
  '**': (a, b) => (a === 1 || (a === -1 && Math.abs(b) === Infinity) ? 1 : a ** b),
};

export const boolOperators: Partially<boolean> = {
  '&': (a, b) => a && b,
  '|': (a, b) => a || b,
  '^': (a, b) => a !== b,
};

type Numeric = bigint | number;

/** JavaScript compares a bigint with a number exactly. */
const numericComparisons: Record<ComparisonOperator, (a: Numeric, b: Numeric) => boolean> = {
  '==': (a, b) => a <= b && a >= b,
  '!=': (a, b) => !(a <= b && a >= b),
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

export function comparison(
  operator: ComparisonOperator,
): (a: Value, b: Value, meter: Meter) => boolean {
  const holds = numericComparisons[operator];
  return (a, b, meter) => {
    if (typeof a === 'bigint' || typeof a === 'number') return holds(a, b as Numeric);
    if (operator === '==' || operator === '!=') return equal(a, b, meter) === (operator === '==');
    if (typeof a === 'boolean') return holds(Number(a), Number(b));
    if (!(a instanceof Text && b instanceof Text)) return holds(compareStrings(`${a}`, `${b}`), 0);
    meter.spend(Math.min(a.bytes, b.bytes));
    return holds(compareStrings(a.string, b.string), 0);
  };
}
