/** The integers from `min` through `max`. */
export interface Interval {
  readonly min: bigint;
  readonly max: bigint;
}

export function interval(min: bigint, max: bigint): Interval {
  return min <= max ? { min, max } : empty;
}

export function exactly(value: bigint): Interval {
  return { min: value, max: value };
}

/** The only empty interval, so that `===` tests for it. */
export const empty: Interval = { min: 1n, max: 0n };
export const zero = exactly(0n);
export const ints = interval(-(1n << 63n), (1n << 63n) - 1n);
export const bytes = interval(0n, 255n);
/** No collection or text is longer than this. */
export const lengths = interval(0n, 1n << 48n);
/** Stands in for all integers. It holds the product of any two ints. */
export const unbounded = interval(-(1n << 128n), 1n << 128n);

export const smaller = (a: bigint, b: bigint): bigint => (a < b ? a : b);
export const larger = (a: bigint, b: bigint): bigint => (a > b ? a : b);

export function contains(range: Interval, value: bigint): boolean {
  return range.min <= value && value <= range.max;
}

export function isWithin(inner: Interval, outer: Interval): boolean {
  return inner === empty || (outer.min <= inner.min && inner.max <= outer.max);
}

export function isConstant(range: Interval): boolean {
  return range.min === range.max;
}

/** Gives `a` itself if that holds `b`. */
export function hull(a: Interval, b: Interval): Interval {
  if (a === b || isWithin(b, a)) return a;
  if (isWithin(a, b)) return b;
  return { min: smaller(a.min, b.min), max: larger(a.max, b.max) };
}

/** Gives `a` itself if that lies within `b`. */
export function intersect(a: Interval, b: Interval): Interval {
  if (a === b || isWithin(a, b)) return a;
  if (isWithin(b, a)) return b;
  return interval(larger(a.min, b.min), smaller(a.max, b.max));
}

export function atLeast(range: Interval, min: bigint): Interval {
  return range.min >= min ? range : interval(min, range.max);
}

export function atMost(range: Interval, max: bigint): Interval {
  return range.max <= max ? range : interval(range.min, max);
}

/** An interval can lose only its ends. */
export function without(range: Interval, value: bigint): Interval {
  if (range === empty) return empty;
  if (range.min === value) return interval(value + 1n, range.max);
  return range.max === value ? interval(range.min, value - 1n) : range;
}
