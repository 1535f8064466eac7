// Everyday work on maps and sequences.

import { type Lines, under } from '../lines.js';
import type { Scope } from '../scope.js';
import { helper, loop, number, perhapsCalled, size, slip, test } from './shapes.js';

/** Tests for a key, reads it and writes it, with things in between that may change key or map. */
export function mapEntries(s: Scope): Lines {
  const { dice, draft } = s;
  const [map, key, i, sum] = draft.names('map', 'key', 'i', 'sum');
  const spread = (): string =>
    dice.pick([`${i} % 3`, `${i} * ${i} % 7 - 2`, `${i} % 4 * 100003`, `${i} / 2`, number(s, [i])]);
  const [keyType, keyOf] = dice.pick<[string, () => string]>([
    ['Int', spread],
    ['Int', spread],
    ['Text', () => `"${dice.pick(['k', 'é', 'fourteen bytes'])}" + (${spread()})`],
    ['(Int, Int)', () => `(${spread()}, ${i} % 2)`],
  ]);
  const holdsRows = dice.chance(0.3);
  const type = `Map of ${keyType} to ${holdsRows ? 'Seq of Int' : 'Int'}`;
  const entry = (): string => dice.pick([`${map}[${key}]`, `(item ${key} of ${map})`]);
  const read = (): string => (holdsRows ? `length of ${entry()}` : entry());
  const first = (): string => (holdsRows ? `[${number(s, [i])}]` : number(s, [i]));
  const change = (): string =>
    holdsRows
      ? dice.pick([`Push ${i} to ${entry()}.`, `Set ${entry()} to ${entry()} followed by [${i}].`])
      : dice.pick([`${map}[${key}] += 1.`, `Set ${entry()} to ${number(s, [read(), read(), i])}.`]);
  const between = (): Lines =>
    dice.choose<Lines>([
      [8, () => []],
      [2, () => [`${sum} += ${read()}.`]],
      [1.5, () => [`Set ${map}[${keyOf()}] to ${first()}.`]],
      [1, () => [`Set ${key} to ${keyOf()}.`, `Set ${entry()} to ${first()}.`]],
      [1, () => [`Remove ${key} from ${map}.`, `Set ${entry()} to ${first()}.`]],
      [
        draft.slips() ? 8 : 0,
        () => [dice.pick([`Set ${key} to ${keyOf()}.`, `Remove ${keyOf()} from ${map}.`])],
      ],
    ]);
  const has = dice.pick([`${map} contains ${key}`, `${key} in ${map}`]);
  const insert = (): Lines => [
    `Set ${entry()} to ${holdsRows || dice.chance(0.7) ? first() : `length of ${map}`}.`,
  ];
  const viaLocal = (): Lines => {
    const [old] = draft.names('old');
    return [
      `Let mutable ${old} be ${first()}.`,
      ...under(`If ${has}`, between(), `Set ${old} to ${entry()}.`),
      `Set ${entry()} to ${old} + ${first()}.`,
    ];
  };
  const access = (): Lines =>
    dice.choose<Lines>([
      [3, () => [...under(`If ${has}`, between(), change()), ...under('Otherwise', insert())]],
      [3, () => [...under(`If not (${has})`, insert()), ...between(), change()]],
      [2, viaLocal],
      [
        1,
        () =>
          under(`If ${has} and ${test(s, [read(), i])}`, between(), `Remove ${key} from ${map}.`),
      ],
      [1, () => under(`If not (${has}) or ${read()} > ${i}`, insert())],
    ]);
  const body = [`Let mutable ${key} be ${keyOf()}.`, ...dice.several(1, 2, access).flat()];
  const work = [
    `Let mutable ${sum} be 0.`,
    ...loop(s, i, '1', `${size(s, 0)} * 2`, body),
    `Show ${sum}.`,
  ];
  return [
    `Let mutable ${map} be a new ${type}.`,
    ...perhapsCalled(s, [map, type], [], work),
    `Show ${dice.pick([map, `length of ${map}`])}.`,
  ];
}

/** Merges two sequences, into a new one or over one that is there. */
export function merges(s: Scope): Lines {
  const { dice, draft } = s;
  const [xs, ys, out, i, j, k] = draft.names('xs', 'ys', 'out', 'i', 'j', 'k');
  const isPushed = dice.chance(0.6);
  const take = (from: string, at: string): Lines => {
    const store = isPushed
      ? [`Push ${from}[${at}] to ${out}.`]
      : [`Set ${out}[${k}] to ${from}[${at}].`, `Set ${k} to ${k} + 1.`];
    const extra = dice.chance(0.1) ? [dice.pick([`Show ${at}.`, `Set ${ys}[1] to ${at}.`])] : [];
    return [...store, ...extra, `Set ${at} to ${at} + ${dice.chance(0.9) ? 1 : 2}.`];
  };
  const within = (at: string, from: string): string =>
    `${at} <= length of ${from}${slip(s, ' + 1')}`;
  const order = `${xs}[${i}] ${dice.pick(['<=', '<', '>'])} ${ys}[${j}]`;
  const either = (condition: string): Lines => [
    ...under(`If ${condition}`, take(xs, i)),
    ...under('Otherwise', take(ys, j)),
  ];
  const loops = dice.chance(0.75)
    ? [
        ...under(`While ${within(i, xs)} and ${within(j, ys)}`, either(order)),
        ...under(`While ${within(i, xs)}`, take(xs, i)),
        ...under(`While ${within(j, ys)}`, take(ys, j)),
      ]
    : under(
        `While ${within(i, xs)} or ${within(j, ys)}`,
        either(`${j} > length of ${ys} or (${within(i, xs)} and ${order})`),
      );
  const merge = [
    `Let mutable ${out} be ${isPushed ? 'a new Seq of Int' : `[0] * (length of ${xs} + length of ${ys}${slip(s, ' - 1')})`}.`,
    ...[i, j, k].map((at) => `Let mutable ${at} be 1.`),
    ...loops,
  ];
  const filled = (name: string): Lines => {
    const [n] = draft.names('n');
    const push = `Push ${number(s, [n])} to ${name}.`;
    return [`Let mutable ${name} be a new Seq of Int.`, ...loop(s, n, '1', size(s, 0), [push])];
  };
  if (dice.chance(0.6))
    return [...filled(xs), ...filled(ys), ...merge, `Show (${out}, ${i}, ${j}).`];
  const [sort] = draft.names('sort');
  draft.definitions.push(
    under(
      `## To ${sort} (all: Seq of Int) -> Seq of Int`,
      under('If length of all < 2', 'Return all.'),
      'Let half be length of all / 2.',
      `Let ${xs} be ${sort}(items 1 through half of all).`,
      `Let ${ys} be ${sort}(items (half + 1) through (length of all) of all).`,
      merge,
      `Return ${out}.`,
    ),
  );
  return [...filled(xs), `Show ${sort}(${xs}).`];
}

/** Loops that count down or by a step over one sequence, with slices that are only looked at. */
export function strides(s: Scope): Lines {
  const { dice, draft } = s;
  const [xs, n, i, j, k, sum] = draft.names('xs', 'size', 'i', 'j', 'k', 'sum');
  const at = (): string =>
    `${xs}[${dice.pick([j, j, j, i, `${j} - ${i} + 1`, `${n} + 1 - ${j}`])}]`;
  const cut = (): string =>
    `(items ${dice.pick([`${i} through ${j}`, `1 through (${j} - ${i} + 1)`, `${j} through (${n}${slip(s, ' + 1')})`])} of ${xs})`;
  const action = (): Lines =>
    dice.choose<Lines>([
      [4, () => [`Set ${at()} to ${number(s, [at(), at(), j])} % 100000.`]],
      [2, () => [`${sum} += ${at()}.`]],
      [1, () => under(`If ${cut()} == ${cut()}`, `${sum} += 1.`)],
      [1, () => under(`If (${cut()} followed by [${j}]) contains ${at()}`, `${sum} += ${j}.`)],
      [0.7, () => [`${sum} += length of ${cut()} + ${cut()}[1].`]],
      [0.5, () => [`Push ${j} to ${xs}.`]],
      [1.5, () => under(`If ${test(s, [at(), j])}`, action())],
    ]);
  const work = [
    `Let mutable ${sum} be 0.`,
    ...loop(s, i, '1', n, loop(s, j, i, n, dice.several(1, 2, action).flat())),
    `Show ${sum}.`,
  ];
  return [
    `Let ${n} be ${size(s, 0)}.`,
    `Let mutable ${xs} be a new Seq of Int.`,
    ...under(`Repeat for ${k} from 1 to ${n}`, `Push ${number(s, [k])} to ${xs}.`),
    ...perhapsCalled(s, [xs, 'Seq of Int'], [[n, 'Int']], work),
    `Show ${xs}.`,
  ];
}

/** Makes large values and keeps little of them, so that memory held for too long shows. */
export function leftovers(s: Scope): Lines {
  const { dice, draft } = s;
  const [kept, big, i, n] = draft.names('kept', 'big', 'i', 'size');
  const shorten = (): string =>
    helper(s, '(xs: Seq of Int) -> Seq of Int', 'Return items 1 through 2 of xs.');
  const rounds = `Repeat for ${i} from 1 to ${dice.between(8, 20)}`;
  const small = dice.choose<Lines>([
    [2, () => [`Set ${big} to items 1 through 2 of ${big}.`]],
    [1, () => [`Set ${big} to ${shorten()}(${big}).`]],
    [1, () => [`Set ${big} to a new Seq of Int.`, `Push ${i} to ${big}.`]],
    [1, () => [`Set ${big} to [${big}[${i}]].`]],
    [1, () => under(`While length of ${big} > 2`, `Pop from ${big}.`)],
  ]);
  const sequences = [
    `Let mutable ${kept} be a new Seq of Seq of Int.`,
    ...under(rounds, `Let mutable ${big} be [${i}] * ${n}.`, small, `Push ${big} to ${kept}.`),
  ];
  const sparseMaps = [
    `Let mutable ${kept} be a new Seq of Map of Int to Int.`,
    ...under(
      rounds,
      `Let mutable ${big} be a new Map of Int to Int.`,
      `Set ${big}[${dice.pick([n, `${n} * 30`, `${i} + 200`])}] to ${i}.`,
      `Push ${big} to ${kept}.`,
    ),
  ];
  return [
    `Let ${n} be ${size(s, 0)} + 2000.`,
    ...dice.pick([sequences, sparseMaps]),
    `Show (length of ${kept}, length of ${kept}[-1]).`,
  ];
}
