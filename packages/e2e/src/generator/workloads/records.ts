// Small structs and small functions: what inlining and splitting into scalars go after.

import { type Lines, under } from '../lines.js';
import type { Scope } from '../scope.js';
import { helper, loop, number, perhapsCalled, size, slip, struct, test } from './shapes.js';

/** A function of two ints, with early returns. It may show, fail or call another. */
function earlyReturner(s: Scope, mayCall = true): string {
  const { dice, draft } = s;
  const leaves = ['p', 'q'];
  const value = (): string =>
    mayCall && dice.chance(0.15)
      ? `${earlyReturner(s, false)}(q, ${number(s, leaves)})`
      : number(s, leaves);
  const exit = (more: readonly string[] = []): Lines =>
    under(`If ${test(s, [...leaves, ...more])}`, `Return ${value()}.`);
  const step = (): Lines => {
    const [i] = draft.names('i');
    return dice.choose<Lines>([
      [5, exit],
      [2, () => [`Set ${dice.pick(leaves)} to ${value()}.`]],
      [1.5, () => under(`If ${test(s, leaves)}`, exit(), `Set p to ${value()}.`)],
      [1.5, () => loop(s, i, '1', 'abs(q % 4)', exit([i]))],
      [0.7, () => ['Show p.']],
      [draft.slips() ? 5 : 0, () => ['Set q to 100 / (p % 4).']],
    ]);
  };
  const end = dice.chance(0.3)
    ? [...exit(), ...under('Otherwise', `Return ${value()}.`)]
    : [`Return ${value()}.`];
  return helper(s, '(p: Int, q: Int) -> Int', ...dice.several(1, 3, step), end);
}

export function smallCalls(s: Scope): Lines {
  const { dice, draft } = s;
  const [i, sum, xs, n] = draft.names('i', 'sum', 'xs', 'size');
  const f = earlyReturner(s);
  const bump = helper(
    s,
    '(p: mutable Int, q: Int) -> Int',
    under(`If ${test(s, ['p', 'q'])}`, 'Return q.'),
    `Set p to (p + ${number(s, ['q'])}) % 1000.`,
    `Return ${dice.pick(['p', 'q', 'p + q'])}.`,
  );
  const find = helper(
    s,
    '(xs: Seq of Int, p: Int) -> Int',
    loop(s, 'i', '1', 'length of xs', under(`If ${test(s, ['xs[i]', 'p'])}`, 'Return i.')),
    'Return 0.',
  );
  const operand = (): string => dice.pick([i, sum, `${xs}[${i}]`, n]);
  const call = (): string =>
    dice.choose([
      [4, () => `${f}(${operand()}, ${operand()})`],
      [1, () => `${f}(${call()}, ${operand()})`],
      [2, () => `${bump}(${dice.pick([sum, `${xs}[${i}]`])}, ${operand()})`],
      [1, () => `${find}(${xs}, ${operand()})`],
    ]);
  const update = (): string => `Set ${sum} to (${operand()} + ${call()} - ${operand()}) % 100003.`;
  const action = (): Lines =>
    dice.choose<Lines>([
      [3, () => [update()]],
      [2, () => [`Set ${xs}[${i}] to ${call()} % 70000.`]],
      [1, () => [`${xs}[abs(${call()} % ${n}) + 1] += ${call()} % 9.`]],
      [2, () => under(`If ${test(s, [i])} ${dice.pick(['and', 'or'])} ${call()} > 2`, update())],
      [0.7, () => [`Show ${call()} + ${call()}.`]],
    ]);
  return [
    `Let ${n} be ${size(s, 0)}.`,
    `Let mutable ${xs} be [${number(s, [n])}] * ${n}.`,
    `Let mutable ${sum} be 0.`,
    ...loop(s, i, '1', n, dice.several(1, 3, action).flat()),
    `Show (${sum}, ${xs}).`,
  ];
}

/** A struct of sequences that is reached only through getters and setters, as a heap or a stack is. */
export function accessors(s: Scope): Lines {
  const { dice, draft } = s;
  const [store, i, n, sum] = draft.names('store', 'i', 'size', 'sum');
  const type = struct(s, { keys: 'Seq of Int', marks: 'Seq of Int', count: 'Int' });
  const field = (): string => dice.pick(['keys', 'keys', 'marks']);
  const guard = (exit: string): Lines =>
    dice.chance(0.4) ? under(`If i < 1 or i > length of store's keys${slip(s, ' + 1')}`, exit) : [];
  const counting = (): Lines => (dice.chance(0.5) ? ["store's count += 1."] : []);
  const changer = (rest: string, ...body: (string | Lines)[]): string =>
    helper(s, `(store: mutable ${type}, ${rest}`, ...body);
  const get = helper(
    s,
    `(store: ${type}, i: Int) -> Int`,
    guard('Return -1.'),
    `Return store's ${field()}[i].`,
  );
  const set = changer(
    'i: Int, x: Int)',
    guard('Return.'),
    `Set store's ${field()}[i] to x.`,
    counting(),
  );
  const add = changer(
    'x: Int)',
    "Push x to store's keys.",
    "Push store's count to store's marks.",
    counting(),
  );
  const take = changer(
    'least: Int) -> Int',
    under(`If length of store's keys <= least${slip(s, ' - 1')}`, 'Return 0.'),
    "Pop from store's keys into top.",
    "Pop from store's marks.",
    'Return top.',
  );
  const swap = changer(
    'i: Int, j: Int)',
    `Let held be ${get}(store, i).`,
    `${set}(store, i, ${get}(store, j)).`,
    `${set}(store, j, held).`,
  );
  const index = (): string =>
    dice.pick([i, i, '1', `${n} + 1 - ${i}`, `abs(${get}(${store}, ${i}) % ${n}) + 1`]);
  const read = (): string =>
    dice.choose([
      [4, () => `${get}(${store}, ${index()})`],
      [2, () => `${store}'s ${field()}[${index()}]`],
      [1, () => `${store}'s count`],
      [1, () => `${take}(${store}, ${n})`],
    ]);
  const value = (): string => number(s, [i, read(), read()]);
  const action = (): Lines =>
    dice.choose<Lines>([
      [4, () => [`${set}(${store}, ${index()}, ${value()}).`]],
      [2, () => [`${add}(${store}, ${value()}).`]],
      [2, () => [`${swap}(${store}, ${index()}, ${index()}).`]],
      [3, () => [`Set ${sum} to ${sum} + ${read()} - ${read()} * 2.`]],
      [1, () => [`Set ${store}'s ${field()}[${index()}] to ${value()}.`]],
      [2, () => under(`If ${test(s, [i, read()])}`, action())],
    ]);
  const [k] = draft.names('k');
  const work = [
    `Let mutable ${sum} be 0.`,
    ...loop(s, i, '1', n, dice.several(1, 3, action).flat()),
    `Show ${sum}.`,
  ];
  return [
    `Let ${n} be ${size(s, 0)}.`,
    `Let mutable ${store} be a new ${type}.`,
    ...under(`Repeat for ${k} from 1 to ${n}`, `${add}(${store}, ${number(s, [k])}).`),
    ...perhapsCalled(s, [store, type], [[n, 'Int']], work),
    `Show ${dice.pick([store, `${store}'s keys`])}.`,
  ];
}

/** Structs of a few numbers, in variables and in a sequence, with values near the narrow limits. */
export function smallStructs(s: Scope): Lines {
  const { dice, draft } = s;
  const [p, q, all, i, k, n] = draft.names('p', 'q', 'all', 'i', 'k', 'size');
  const extra = dice.pick<Record<string, string>>([
    {},
    {},
    { on: 'Bool' },
    { tag: 'Text' },
    { w: 'Float' },
  ]);
  const type = struct(s, { x: 'Int', y: 'Int', ...extra });
  const made = (leaves: readonly string[]): string =>
    `(a new ${type} with x ${number(s, leaves)} and y ${number(s, leaves)})`;
  const parts = ["u's x", "u's y", "v's x", "v's y"];
  const combine = helper(
    s,
    `(u: ${type}, v: ${type}) -> ${type}`,
    dice.chance(0.5) ? under(`If ${test(s, parts)}`, `Return ${dice.pick(['u', 'v'])}.`) : [],
    `Return ${made(parts)}.`,
  );
  const move = helper(
    s,
    `(u: mutable ${type}, v: ${type})`,
    `Set u's x to ${number(s, parts)}.`,
    `Set u's y to ${number(s, parts)}.`,
  );
  const place = (): string => dice.pick([p, p, q, `${all}[${i}]`, `${all}[${i}]`, `${all}[1]`]);
  const part = (): string => `${place()}'s ${dice.pick(['x', 'y'])}`;
  const leaves = (): string[] => [i, part(), part()];
  const action = (): Lines =>
    dice.choose<Lines>([
      [4, () => [`Set ${part()} to ${number(s, leaves())}.`]],
      [2, () => [`${part()} ${dice.pick(['+=', '-='])} ${dice.pick(['1', i, '100'])}.`]],
      [2, () => [`Set ${place()} to ${place()}.`]],
      [2, () => [`Set ${place()} to ${made(leaves())}.`]],
      [1, () => [`Set ${p} to a new ${type} with x ${p}'s y and y ${p}'s x.`]],
      [2, () => [`Set ${place()} to ${combine}(${place()}, ${place()}).`]],
      [2, () => [`${move}(${place()}, ${place()}).`]],
      [1, () => [`Push ${place()} to ${all}.`]],
      [1, () => under(`If ${place()} ${dice.pick(['==', '!='])} ${place()}`, action())],
      [1.5, () => under(`If ${test(s, leaves())}`, action())],
      [1, () => [`Show ${dice.pick([place(), `${part()} * (${part()} % 1000)`])}.`]],
    ]);
  const [each] = draft.names('each');
  return [
    `Let ${n} be ${size(s, 0)}.`,
    `Let mutable ${p} be ${made([n])}.`,
    `Let mutable ${q} be ${dice.pick([p, `a new ${type}`])}.`,
    `Let mutable ${all} be a new Seq of ${type}.`,
    ...under(`Repeat for ${k} from 1 to ${n}`, `Push ${made([k])} to ${all}.`),
    ...loop(s, i, '1', n, dice.several(2, 4, action).flat()),
    `Show ${dice.pick([`(${p}, ${q})`, `(${p}'s x, ${p}'s y, ${q}'s y)`])}.`,
    ...(dice.chance(0.5)
      ? [`Show ${all}.`]
      : under(`Repeat for ${each} in ${all}`, `Show ${each}'s x - ${each}'s y.`)),
  ];
}
