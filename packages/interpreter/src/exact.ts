import { type Builtin, builtin, optionOf } from './builtin.js';
import { exactOperators, intOperators, maxInt, minInt, word } from './operators.js';
import type { Text } from './values.js';

function one(compute: (a: bigint) => bigint | number): Builtin {
  return builtin<[bigint]>((_, [a]) => compute(a));
}

function two(compute: (a: bigint, b: bigint) => bigint): Builtin {
  return builtin<[bigint, bigint]>((_, [a, b]) => compute(a, b));
}

/** A result may be far larger than the steps that made it, so it is paid for by its size. */
function operator(name: keyof typeof intOperators): Builtin {
  const compute = exactOperators[name] ?? intOperators[name];
  return builtin<[bigint, bigint]>(({ meter }, [a, b]) => {
    if (meter.fuel < Infinity && (name === '*' || name === '**')) {
      const size = (value: bigint): number => value.toString(16).length;
      meter.spend(name === '*' ? size(a) + size(b) : size(a) * Math.max(0, Number(b)));
    }
    return compute(a, b);
  });
}

function wrapping(name: keyof typeof intOperators): Builtin {
  return two((a, b) => BigInt.asIntN(64, intOperators[name](a, b)));
}

const magnitude = (a: bigint): bigint => (a < 0n ? -a : a);

function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return magnitude(a);
}

export const exactBuiltins = {
  toBig: one((a) => a),
  parseBig: builtin<[Text]>((_, [{ string }]) =>
    optionOf(/^[+-]?\d+$/.test(string) ? BigInt(string) : undefined),
  ),
  narrow: builtin<[bigint]>((m, [a]) => (m.grows ? a : word(a))),
  clamp: one((a) => (a < minInt ? minInt : a > maxInt ? maxInt : a)),
  bigToFloat: one(Number),
  bigAdd: operator('+'),
  bigSubtract: operator('-'),
  bigMultiply: operator('*'),
  bigDivide: operator('/'),
  bigFloorDivide: operator('//'),
  bigRemainder: operator('%'),
  bigPower: operator('**'),
  bigAnd: operator('&'),
  bigOr: operator('|'),
  bigXor: operator('^'),
  bigMin: two((a, b) => (b < a ? b : a)),
  bigMax: two((a, b) => (b > a ? b : a)),
  bigAbs: one(magnitude),
  bigShiftRight: operator('>>'),
  bigResidue: operator('%'),
  bigMask: two((a, mask) => BigInt.asIntN(64, a) & word(mask)),
  bigGcd: two(gcd),
  bigCompare: two((a, b) => (a < b ? -1n : a > b ? 1n : 0n)),
  bigExcess: builtin<[bigint, number]>((_, [a, b]) => (a < b ? -1 : a > b ? 1 : b * 0)),

  wrappingAdd: wrapping('+'),
  wrappingSubtract: wrapping('-'),
  wrappingMultiply: wrapping('*'),
  shiftRightUnsigned: two((a, count) => BigInt.asIntN(64, BigInt.asUintN(64, a) >> (count & 63n))),
  rotateLeft: builtin<[bigint, bigint, bigint]>((_, [a, count, width]) => {
    const [bits, by] = [BigInt.asUintN(Number(width), a), count & (width - 1n)];
    return BigInt.asIntN(64, BigInt.asUintN(Number(width), (bits << by) | (bits >> (width - by))));
  }),
} as const;
