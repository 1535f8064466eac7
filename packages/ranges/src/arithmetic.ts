/**
 * Arithmetic on intervals that are not empty. A result holds the mathematical result of every pair
 * of operands for which there is one, however large; what overflow makes of it is the caller's
 * business.
 */
import {
  atLeast,
  atMost,
  empty,
  hull,
  type Interval,
  interval,
  ints,
  isConstant,
  isWithin,
  larger,
  smaller,
  unbounded,
  zero,
} from './interval.js';

type Combine = (a: Interval, b: Interval) => Interval;

function floorQuotient(a: bigint, b: bigint): bigint {
  const quotient = a / b;
  return a < 0n !== b < 0n && quotient * b !== a ? quotient - 1n : quotient;
}

/** For a function that is monotone in each argument while the other is fixed. */
function atCorners(a: Interval, b: Interval, f: (x: bigint, y: bigint) => bigint): Interval {
  const [p, q, r, s] = [f(a.min, b.min), f(a.min, b.max), f(a.max, b.min), f(a.max, b.max)];
  return { min: smaller(smaller(p, q), smaller(r, s)), max: larger(larger(p, q), larger(r, s)) };
}

export const add: Combine = (a, b) => ({ min: a.min + b.min, max: a.max + b.max });

export const subtract: Combine = (a, b) => ({ min: a.min - b.max, max: a.max - b.min });

export const multiply: Combine = (a, b) =>
  a.min >= 0n && b.min >= 0n
    ? { min: a.min * b.min, max: a.max * b.max }
    : atCorners(a, b, (x, y) => x * y);

function magnitude(a: Interval): Interval {
  if (a.min >= 0n) return a;
  return { min: a.max < 0n ? -a.max : 0n, max: larger(-a.min, a.max) };
}

function square(a: Interval): Interval {
  const size = magnitude(a);
  return multiply(size, size);
}

function dividing(quotient: (x: bigint, y: bigint) => bigint): Combine {
  const bySign: Combine = (a, b) => (b === empty ? empty : atCorners(a, b, quotient));
  return (a, b) => hull(bySign(a, atLeast(b, 1n)), bySign(a, atMost(b, -1n)));
}

const remainder: Combine = (a, b) => {
  const divisor = atLeast(magnitude(b), 1n);
  if (divisor === empty) return empty;
  if (magnitude(a).max < divisor.min) return a;
  const limit = divisor.max - 1n;
  return { min: larger(smaller(a.min, 0n), -limit), max: smaller(larger(a.max, 0n), limit) };
};

const power: Combine = (base, b) => {
  const exponent = atLeast(b, 0n);
  if (exponent === empty) return empty;
  const raise = (x: bigint, y: bigint): bigint => {
    if (x <= 1n) return y === 0n ? 1n : x;
    return y >= 128n ? unbounded.max : smaller(x ** y, unbounded.max);
  };
  const max = larger(raise(magnitude(base).max, exponent.max), 1n);
  if (base.min < 0n) return { min: -max, max };
  return { min: base.min === 0n ? 0n : raise(base.min, exponent.min), max };
};

/** The least interval from -2^k through 2^k - 1 that holds both. Bitwise operations stay in it. */
function commonWidth(a: Interval, b: Interval): Interval {
  const widest = larger(larger(a.max, b.max), ~smaller(a.min, b.min));
  const size = widest === 0n ? 1n : 1n << BigInt(widest.toString(2).length);
  return { min: -size, max: size - 1n };
}

const and: Combine = (a, b) => {
  if (a.min >= 0n) return { min: 0n, max: b.min >= 0n ? smaller(a.max, b.max) : a.max };
  if (b.min >= 0n) return { min: 0n, max: b.max };
  return { min: commonWidth(a, b).min, max: larger(a.max, b.max) };
};

const or: Combine = (a, b) => {
  const { max } = commonWidth(a, b);
  if (a.min < 0n || b.min < 0n) return { min: smaller(a.min, b.min), max };
  return { min: larger(a.min, b.min), max: smaller(max, a.max + b.max) };
};

const xor: Combine = (a, b) => {
  const width = commonWidth(a, b);
  return a.min < 0n || b.min < 0n ? width : { min: 0n, max: smaller(width.max, a.max + b.max) };
};

const shiftCounts = interval(0n, 63n);

function shiftCount(b: Interval): Interval {
  return isWithin(b, shiftCounts) ? b : shiftCounts;
}

const shiftLeft: Combine = (a, b) => {
  const shifted = atCorners(a, shiftCount(b), (x, y) => x << y);
  return isWithin(shifted, ints) ? shifted : ints;
};

export const operations = {
  '+': add,
  '-': subtract,
  '*': multiply,
  '/': dividing((x, y) => x / y),
  '//': dividing(floorQuotient),
  '%': remainder,
  '**': power,
  '&': and,
  '|': or,
  '^': xor,
  '<<': shiftLeft,
  '>>': (a, b) => atCorners(a, shiftCount(b), (x, y) => x >> y),
  min: (a, b) => ({ min: smaller(a.min, b.min), max: smaller(a.max, b.max) }),
  max: (a, b) => ({ min: larger(a.min, b.min), max: larger(a.max, b.max) }),
  // These two are given the same operand twice.
  square,
  abs: magnitude,
} as const satisfies Record<string, Combine>;

export type Operator = keyof typeof operations;

function floorRoot(n: bigint): bigint {
  let root = BigInt(Math.floor(Math.sqrt(Number(n))));
  while (root * root > n) root--;
  while ((root + 1n) * (root + 1n) <= n) root++;
  return root;
}

/** What one operand can be, given the result and the other operand. */
export function operandOf(
  operator: Operator,
  side: 'left' | 'right',
  result: Interval,
  other: Interval,
): Interval {
  switch (operator) {
    case '+':
      return subtract(result, other);
    case '-':
      return side === 'left' ? add(result, other) : subtract(other, result);
    case '*':
      if (other.min <= 0n) return unbounded;
      if (!isConstant(other)) return hull(operations['/'](result, other), zero);
      return interval(-floorQuotient(-result.min, other.min), floorQuotient(result.max, other.min));
    case 'square': {
      if (result.max < 0n) return empty;
      const root = floorRoot(result.max);
      return { min: -root, max: root };
    }
    default:
      return unbounded;
  }
}
