import type { BinaryOperator } from './expressions.js';
import type { Signature } from './signature.js';

const one = { params: ['read'], effects: [] } as const;
const two = { params: ['read', 'read'], effects: [] } as const;
const twoOrFail = { params: ['read', 'read'], effects: ['throws'] } as const;

/** The built-ins on integers of any size, and on the bits of a machine word. */
export const exactBuiltins = {
  /** Of an int. */
  toBig: one,
  /** An optional sign and decimal digits, as an option. */
  parseBig: one,
  /** The int that equals a bigint. */
  narrow: { params: ['read'], effects: ['throws'] },
  /** The int nearest to a bigint. */
  clamp: one,
  /** The nearest float. */
  bigToFloat: one,
  // On bigints, as the operators and built-ins are on ints. Bits are in two's complement.
  bigAdd: two,
  bigSubtract: two,
  bigMultiply: two,
  bigDivide: twoOrFail,
  bigFloorDivide: twoOrFail,
  bigRemainder: twoOrFail,
  bigPower: twoOrFail,
  bigAnd: two,
  bigOr: two,
  bigXor: two,
  bigMin: two,
  bigMax: two,
  bigAbs: one,
  /** `(bigint, int)` */
  bigShiftRight: two,
  /** `(bigint, int)`: their `%`, which is an int. */
  bigResidue: twoOrFail,
  /** `(bigint, int)`: the `&` of the int and the low 64 bits. */
  bigMask: two,
  /** Never negative. */
  bigGcd: two,
  /** -1, 0 or 1. */
  bigCompare: two,
  /** `(bigint, float)`: a float with the sign of their exact difference, or NaN. */
  bigExcess: two,

  // These take and keep the low 64 bits, whatever the overflow mode.
  wrappingAdd: two,
  wrappingSubtract: two,
  wrappingMultiply: two,
  /** Shifts zeros in. The count is taken modulo 64. */
  shiftRightUnsigned: two,
  /** `(int, count, width)`: rotates its low bits, and clears the others. The width is a literal 8, 16, 32 or 64. */
  rotateLeft: { params: ['read', 'read', 'read'], effects: [] },
} as const satisfies Record<string, Signature>;

/** The built-in that does to two bigints what an operator does to two ints. */
export const bigOperators: Readonly<Partial<Record<BinaryOperator, keyof typeof exactBuiltins>>> = {
  '+': 'bigAdd',
  '-': 'bigSubtract',
  '*': 'bigMultiply',
  '/': 'bigDivide',
  '//': 'bigFloorDivide',
  '%': 'bigRemainder',
  '**': 'bigPower',
  '&': 'bigAnd',
  '|': 'bigOr',
  '^': 'bigXor',
};
