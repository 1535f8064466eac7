// Kinds of number, each with its LOGOS and its meaning in JavaScript's own BigInt.

/** In lowest terms. The bottom is positive, and is 1 for all but a rational. */
export type Fraction = readonly [top: bigint, bottom: bigint];

interface Operation {
  readonly spell: (left: string, right: string) => string;
  readonly apply: (left: Fraction, right: Fraction) => Fraction;
  /** Whether its result may have as many digits as both operands together. */
  readonly isProduct?: boolean;
}

export interface Algebra {
  readonly type: string;
  readonly isOrdered: boolean;
  /** Converts an `Int`. */
  readonly spell: (int: string) => string;
  readonly of: (int: bigint) => Fraction;
  readonly show: (value: Fraction) => string;
  /** None of them can fail. */
  readonly operations: readonly Operation[];
}

const abs = (n: bigint): bigint => (n < 0n ? -n : n);
const floorMod = (a: bigint, b: bigint): bigint => ((a % b) + b) % b;

function fraction(top: bigint, bottom: bigint): Fraction {
  let [a, b] = [abs(top), bottom];
  while (b !== 0n) [a, b] = [b, a % b];
  return [top / a, bottom / a];
}

/** `pattern` has `A` and `B` for the operands. */
function operation(pattern: string, apply: Operation['apply'], isProduct = false): Operation {
  const spell = (left: string, right: string): string =>
    pattern.replace(/\b[AB]\b/g, (operand) => (operand === 'A' ? left : right));
  return { spell, apply, isProduct };
}

type Whole = readonly [pattern: string, apply: (a: bigint, b: bigint) => bigint];

const ring: readonly Whole[] = [
  ['(A + B)', (a, b) => a + b],
  ['(A - B)', (a, b) => a - b],
  ['(A * B)', (a, b) => a * b],
  ['(-A)', (a) => -a],
];
const bitwise: readonly Whole[] = [
  ['(A & B)', (a, b) => a & b],
  ['(A | B)', (a, b) => a | b],
  ['(A ^ B)', (a, b) => a ^ b],
];
const extremes: readonly Whole[] = [
  ['min(A, B)', (a, b) => (a < b ? a : b)],
  ['max(A, B)', (a, b) => (a > b ? a : b)],
];

function wholeNumbers(
  wrap: (n: bigint) => bigint,
  operations: readonly Whole[],
): Pick<Algebra, 'of' | 'show' | 'operations'> {
  return {
    of: (n) => [wrap(n), 1n],
    show: ([n]) => `${n}`,
    operations: operations.map(([pattern, apply]) =>
      operation(pattern, ([a], [b]) => [wrap(apply(a, b)), 1n], pattern === '(A * B)'),
    ),
  };
}

export const integers: Algebra = {
  type: 'Int',
  isOrdered: true,
  spell: (int) => int,
  ...wholeNumbers(
    (n) => n,
    [
      ...ring,
      ...ring,
      ...bitwise,
      ...extremes,
      ['abs(A)', abs],
      ['(A / (abs(B) + 1))', (a, b) => a / (abs(b) + 1n)],
      ['(A / -1)', (a) => -a],
      ['(A % (abs(B) + 1))', (a, b) => a % (abs(b) + 1n)],
      ['(A // (abs(B) + 1))', (a, b) => (a - floorMod(a, abs(b) + 1n)) / (abs(b) + 1n)],
      ['((A % 1000) ** 9)', (a) => (a % 1000n) ** 9n],
      ['(A shifted right by 3)', (a) => a >> 3n],
      ['sum([A, B])', (a, b) => a + b],
    ],
  ),
};

export function residues(prime: bigint): Algebra {
  const power = (base: bigint, exponent: bigint): bigint =>
    exponent === 0n ? 1n : (power(base, exponent / 2n) ** 2n * base ** (exponent % 2n)) % prime;
  return {
    type: 'Modular',
    isOrdered: false,
    spell: (int) => `modular(${int}, ${prime})`,
    ...wholeNumbers(
      (n) => floorMod(n, prime),
      [
        ...ring,
        ['(A ** 13)', (a) => a ** 13n],
        [`(A / modular(3, ${prime}))`, (a) => a * power(3n, prime - 2n)],
      ],
    ),
    show: ([n]) => `${n} (mod ${prime})`,
  };
}

export function words(bits: number): Algebra {
  const width = BigInt(bits);
  return {
    type: `Word${bits}`,
    isOrdered: true,
    spell: (int) => `word${bits}(${int})`,
    ...wholeNumbers(
      (n) => BigInt.asUintN(bits, n),
      [
        ...ring,
        ...bitwise,
        ...extremes,
        ['(~A)', (a) => ~a],
        [`(A / (B | word${bits}(1)))`, (a, b) => a / (b | 1n)],
        [`(A % (B | word${bits}(1)))`, (a, b) => a % (b | 1n)],
        ['(A shifted left by 5)', (a) => a << 5n],
        ['(A shifted right by 3)', (a) => a >> 3n],
        ['rotl(A, 7)', (a) => (a << 7n) | (a >> (width - 7n))],
        ['rotr(A, 1)', (a) => (a >> 1n) | (a << (width - 1n))],
      ],
    ),
  };
}

export const rationals: Algebra = {
  type: 'Rational',
  isOrdered: true,
  spell: (int) => `rational(${int}, 6)`,
  of: (n) => fraction(n, 6n),
  show: ([top, bottom]) => (bottom === 1n ? `${top}` : `${top}/${bottom}`),
  operations: [
    operation('(A + B)', ([a, b], [c, d]) => fraction(a * d + c * b, b * d)),
    operation('(A - B)', ([a, b], [c, d]) => fraction(a * d - c * b, b * d)),
    operation('(A * B)', ([a, b], [c, d]) => fraction(a * c, b * d), true),
    operation('(A / (abs(B) + 1))', ([a, b], [c, d]) => fraction(a * d, b * (abs(c) + d)), true),
    operation('(-A)', ([a, b]) => [-a, b]),
    operation('(1 - A / 2)', ([a, b]) => fraction(2n * b - a, 2n * b)),
    operation('max(A, B)', (x, y) => (x[0] * y[1] > y[0] * x[1] ? x : y)),
  ],
};
