import type { Choice, Dice } from './dice.js';
import { findPlace, placeOfKind } from './places.js';
import type { Scope } from './scope.js';
import { bool, char, float, int, isData, text } from './types.js';

const comparisons = ['==', '!=', '<', '<=', '>', '>='];

/** A number within two of a limit of one of these widths, signed or not. */
export function nearLimit(dice: Dice, widths: readonly number[]): bigint {
  const width = BigInt(dice.pick(widths));
  const half = 1n << (width - 1n);
  const limit = dice.pick(width === 64n ? [half, -half] : [half, -half, 2n * half]);
  return BigInt.asIntN(64, limit + BigInt(dice.between(-2, 1)));
}

export function spellInt(value: bigint | number): string {
  return value < 0 ? `(${value})` : `${value}`;
}

export function intLiteral({ dice, draft }: Scope): string {
  return spellInt(
    dice.choose<bigint | number>([
      [24, () => dice.between(0, 9)],
      [6, () => dice.between(-9, -1)],
      [4, () => dice.between(10, 300)],
      [3, () => nearLimit(dice, [8, 16, 16, 32])],
      [draft.overflow !== 'check' || draft.slips() ? 6 : 0.1, () => nearLimit(dice, [64])],
    ]),
  );
}

export function modulus(dice: Dice): string {
  return `${dice.pick([2, 3, 7, 8, 10, 97, 128, 256, 257, 1000, 65536, 65537, 1000000007, 2147483648])}`;
}

/** A count from `least` to `least + 5`, which the compiler may or may not know. */
export function smallCount(s: Scope, least: number): string {
  if (s.dice.chance(0.3)) return `${s.dice.between(least, least + 5)}`;
  return `(abs(${s.int(0)} % 6) + ${least})`;
}

function divisor(s: Scope, size: number): string {
  if (s.draft.slips()) return s.int(size);
  return s.dice.choose([
    [4, () => modulus(s.dice)],
    [1, () => spellInt(s.dice.pick([1, -1, -2, -3, -8]))],
    [2, () => `(${s.int(size)} | 1)`],
    [1, () => smallCount(s, 1)],
  ]);
}

function intChoices(s: Scope, size: number): Choice<string>[] {
  const { dice } = s;
  const operand = (): string => s.int(size);
  const length = (): string | null => {
    const place = placeOfKind(s, ['seq', 'set', 'map', 'text']);
    return place && `(length of ${size > 0 ? s.expr(place.type, size) : place.text})`;
  };
  const factor = (): string =>
    s.draft.overflow === 'wrap' || (s.draft.overflow === 'check' && dice.chance(0.2))
      ? operand()
      : `(${operand()} % 1000)`;
  return [
    [8, () => `(${operand()} ${dice.pick(['+', '+', '-'])} ${operand()})`],
    [3, () => `(${operand()} * ${factor()})`],
    [4, () => `(${operand()} ${dice.pick(['/', '%', '%', '//'])} ${divisor(s, size)})`],
    [1.5, () => `(${operand()} ${dice.pick(['&', '|', '^'])} ${operand()})`],
    [0.7, () => `(${operand()} shifted right by ${operand()})`],
    [0.5, () => `(${operand()} shifted left by ${s.draft.slips() ? operand() : smallCount(s, 0)})`],
    [0.3, () => `((${operand()} % 12) ** ${s.draft.slips() ? operand() : smallCount(s, 0)})`],
    [0.3, () => `(~${operand()})`],
    [0.7, () => `(-(${operand()} ^ 0))`],
    [1, () => `${dice.pick(['abs', 'abs', 'count_ones'])}(${operand()})`],
    [1.5, () => `${dice.pick(['min', 'max'])}(${operand()}, ${operand()})`],
    [0.3, () => `(${dice.pick(['floor', 'ceil', 'round'])}(${s.expr(float, size)}) % 1000)`],
    [4, length],
  ];
}

function boolChoices(s: Scope, size: number): Choice<string>[] {
  const { dice } = s;
  const operand = (): string => s.expr(bool, Math.max(size, 1));
  const comparison = (): string => {
    const type = dice.pick([int, int, int, int, int, int, int, text, float]);
    return `(${s.expr(type, size)} ${dice.pick(comparisons)} ${s.expr(type, size)})`;
  };
  const equality = (): string | null => {
    const place = findPlace(s, isData);
    return place && `(${place.text} ${dice.pick(['==', '!='])} ${s.expr(place.type, size)})`;
  };
  const membership = (): string | null => {
    const place = placeOfKind(s, ['seq', 'set', 'map', 'text']);
    if (!place || !isData(place.type)) return null;
    const { type } = place;
    const member = 'key' in type ? type.key : 'element' in type ? type.element : text;
    return `(${place.text} contains ${s.expr(member, size)})`;
  };
  return [
    [12, comparison],
    [0.7, () => `(${s.int(size)} ${dice.pick(comparisons)} ${s.expr(float, size)})`],
    [3, () => `(${s.int(size)} % 2 == 0)`],
    [3, equality],
    [3, membership],
    [size > 0 ? 4 : 0, () => `(${operand()} ${dice.pick(['and', 'or'])} ${operand()})`],
    [size > 0 ? 1 : 0, () => `(not ${operand()})`],
  ];
}

function floatChoices(s: Scope, size: number): Choice<string>[] {
  const operand = (): string => s.expr(float, size);
  return [
    [6, () => `(${operand()} ${s.dice.pick(['+', '-', '*', '/', '%'])} ${operand()})`],
    [3, () => `(${operand()} * ${s.int(size)})`],
    [0.5, () => `parseFloat("" + ${s.int(size)})`],
    [1, () => `${s.dice.pick(['sqrt', 'abs'])}(${operand()})`],
    [1, () => `${s.dice.pick(['min', 'max'])}(${operand()}, ${operand()})`],
  ];
}

function textChoices(s: Scope, size: number): Choice<string>[] {
  const { dice } = s;
  const interpolated = (): string | null => {
    const variable = dice.pickIfAny(s.variables.filter(({ type }) => isData(type)));
    if (!variable || (s.position.isRepeated && variable.type.kind !== 'int')) return null;
    const formats = variable.type.kind === 'float' ? [':.2', ':.0'] : [':>4', ':<3', ':^6'];
    const isFormatted = [int, float, text, char].includes(variable.type) && dice.chance(0.4);
    return `"<{${variable.name}${isFormatted ? dice.pick(formats) : ''}}>"`;
  };
  const tail = (): string => (s.position.isRepeated ? s.int(size) : s.expr(text, size));
  return [
    [5, () => `(${s.expr(text, size)} + ${tail()})`],
    [2, () => `(${textLiteral(dice)} + ${s.expr(text, size)})`],
    [2, interpolated],
    [
      1,
      () =>
        `"{${dice.pick(['0.125', '2.5', '-1.005'])} * ${dice.between(1, 9)}:.${dice.between(0, 2)}}"`,
    ],
    [1, () => `chr(${smallCount(s, dice.pick([65, 125, 2045]))})`],
  ];
}

export function textLiteral(dice: Dice): string {
  return `"${dice.pick(['', 'a', 'a', 'b', 'ab', 'abc', 'a longer piece of plain text', 'é', 'x→😀', '\\\\ \\" {{}}'])}"`;
}

/** Operators and built-ins that give a primitive, on operands of at most `size`. */
export const scalarChoices = {
  int: intChoices,
  bool: boolChoices,
  float: floatChoices,
  text: textChoices,
};
