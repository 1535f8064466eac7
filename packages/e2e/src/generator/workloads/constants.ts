// Literals that are only looked at, and elements that are shifted along.

import { type Lines, under } from '../lines.js';
import type { Scope } from '../scope.js';
import { helper, loop, number, perhapsCalled, size, slip, struct, test } from './shapes.js';

/** Small and large tables in a loop: walked, searched, indexed, lent, and now and then kept or changed. */
export function constants(s: Scope): Lines {
  const { dice, draft } = s;
  const [i, table, item] = draft.names('i', 'table', 'item');
  const small = (): string => `${dice.between(-3, 9)}`;
  const word = (): string => `"${dice.pick(['a', 'if', 'é', '', 'longer than sixteen bytes'])}"`;
  const record = (): [string, () => string] => {
    const type = struct(s, { rank: 'Int', name: 'Text' });
    return [type, () => `(a new ${type} with name ${word()} and rank ${small()})`];
  };
  const variant = (): [string, () => string] => {
    const [type, leaf, named, pair] = draft.names('Shape', 'Leaf', 'Named', 'Pair');
    draft.palette.declarations.push(
      under(
        `## A ${type} is one of`,
        `A ${leaf}.`,
        `A ${named} with name Text and rank Int.`,
        `A ${pair} with left ${type} and right ${type}.`,
      ),
    );
    const make = (): string =>
      dice.choose([
        [2, () => leaf],
        [2, () => `${named}(${word()}, ${small()})`],
        [1, () => `${pair}(${make()}, ${make()})`],
      ]);
    return [type, make];
  };
  const [type, element] = dice.choose<[string, () => string]>([
    [3, () => ['Int', small]],
    [1, () => ['Int', () => (dice.chance(0.7) ? small() : i)]],
    [2, () => ['Text', word]],
    [2, () => ['Text', () => `"${dice.pick([...'abcé'])}"`]],
    [1, () => ['Text', () => (dice.chance(0.8) ? word() : `"n{${i}}"`)]],
    [1, () => ['(Int, Int)', () => `(${small()}, ${small()})`]],
    [1, () => ['Seq of Int', () => `[${dice.several(1, 3, small).join(', ')}]`]],
    [1, () => ['Option of Text', () => `(some ${word()})`]],
    [1, record],
    [1, variant],
  ]);
  const count = dice.pick([1, 3, 4, 8, 40, 110]);
  const items = (): string => dice.several(count, count, element).join(', ');
  const isNamed = dice.chance(0.5);
  const sequence = (): string => (isNamed ? table : `[${items()}]`);
  const position = `${i} % ${count} + 1${slip(s, ' + 1')}`;
  const lent = (): string =>
    helper(s, `(xs: Seq of ${type}, at: Int) -> ${type}`, 'Return xs[at].');
  const use = (): Lines =>
    dice.choose<Lines>([
      [2, () => under(`Repeat for ${item} in ${sequence()}`, `Show ${item}.`)],
      [2, () => [`Show ${sequence()} contains ${element()}.`]],
      [2, () => [`Show item (${position}) of ${sequence()}.`]],
      [1, () => [`Show ${lent()}(${sequence()}, ${position}).`]],
      [1, () => [`Show ${sequence()} == [${element()}].`]],
      [1, () => [`Show [${element()}] followed by ${sequence()}.`]],
      [1, () => [`Show {${items()}} contains ${element()}.`]],
      [1, () => [`Show {1: ${element()}, 0: ${element()}}[${i} % 2].`]],
      [isNamed ? 1 : 0, () => under(`If ${test(s, [i])}`, `Set ${table} to [${items()}].`)],
      [isNamed ? 0.5 : 0, () => [`Set ${table}[1] to ${element()}.`]],
    ]);
  const definition = isNamed ? [`Let mutable ${table} be [${items()}].`] : [];
  return loop(s, i, '1', `min(${size(s, 1)}, 3)`, [
    ...definition,
    ...dice.several(1, 3, use).flat(),
  ]);
}

/** An insertion sort of values that are costly to copy, with slips that look into the hole it leaves. */
export function shifts(s: Scope): Lines {
  const { dice, draft } = s;
  const [xs, i, j, k, held] = draft.names('xs', 'i', 'j', 'k', 'held');
  const isText = dice.chance(0.5);
  const key = (value: string): string => (isText ? value : `${value}[1]`);
  const gap = dice.pick([1, 1, 2]);
  const near = (): string => `${xs}[${dice.pick([j, `${j} + ${gap}`, `${j} + 1`, i, '1'])}]`;
  const stray = (): Lines =>
    dice.choose<Lines>([
      [10, () => []],
      [1, () => [`Show length of ${xs}.`]],
      [1, () => under(`If ${j} >= 1`, `Show ${near()}.`)],
      [0.5, () => [`Show ${xs}.`]],
      [0.5, () => under(`If ${j} >= 1`, `Set ${near()} to ${held}.`)],
    ]);
  const refill = `Set ${xs}[${j} + ${dice.chance(0.9) ? gap : 2}] to ${held}.`;
  const work = under(
    `Repeat for ${i} from ${gap + 1} to length of ${xs} - 1`,
    `Let ${held} be ${xs}[${i}].`,
    `Let mutable ${j} be ${i} - ${gap}.`,
    under(
      `While ${j} >= 1 and ${key(`${xs}[${j}]`)} > ${key(held)}`,
      `Set ${xs}[${j} + ${gap}] to ${xs}[${j}].`,
      stray(),
      dice.chance(0.1) ? under(`If ${test(s, [j])}`, 'Break.') : [],
      `Set ${j} to ${j} - ${dice.chance(0.9) ? gap : 1}.`,
    ),
    stray(),
    dice.chance(0.85) ? refill : under(`If ${test(s, [j])}`, refill),
  );
  const type = `Seq of ${isText ? 'Text' : 'Seq of Int'}`;
  const made = isText ? `"w" + ${number(s, [k])}` : `[${number(s, [k])}, ${k}]`;
  return [
    `Let mutable ${xs} be a new ${type}.`,
    ...under(`Repeat for ${k} from 1 to ${size(s, 4)}`, `Push ${made} to ${xs}.`),
    ...perhapsCalled(s, [xs, type], [], work),
    `Show ${xs}.`,
  ];
}
