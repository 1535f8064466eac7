// The numeric loops that range analysis and the optimiser go after. Each is drawn with its bounds,
// steps and values varied, so that it falls on both sides of what can be proved.

import type { Choice } from './dice.js';
import { define } from './functions.js';
import { type Lines, under } from './lines.js';
import { placeOfType } from './places.js';
import { modulus, nearLimit, smallCount, spellInt } from './scalars.js';
import { Scope } from './scope.js';
import { int, ints, text } from './types.js';

type LoopBody = (s: Scope, counter: string) => Lines;

/** From 1 to 10, but no analysis can tell that it is small. */
export const unboundedCount = '(parseInt(item 2 of args()) + 1)';

/** Counts from `first` through `last` by one, in one of the ways to spell that. */
export function counting(s: Scope, first: string, last: string, body: LoopBody): Lines {
  if (s.dice.chance(0.35)) {
    const inside = s.loopBody();
    const i = inside.declare(int, 'i', false);
    return under(`Repeat for ${i} from ${first} to ${last}`, body(inside, i));
  }
  const i = s.declare(int, 'i', false);
  const test = s.dice.pick([`${i} <= ${last}`, `${i} < ${last} + 1`, `${last} >= ${i}`]);
  // `Continue` would skip the step, so the body may not jump.
  const inside = s.nested({ inLoop: false, isRepeated: true });
  const exit = s.dice.chance(0.15) ? under(`If ${inside.condition()}`, 'Break.') : [];
  return [
    `Let mutable ${i} be ${first}.`,
    ...under(`While ${test}`, body(inside, i), exit, `Set ${i} to ${i} + 1.`),
  ];
}

/** An int that lies near the edge of a narrower type, on either side of it. */
function narrowValue(s: Scope, counter: string): string {
  const { dice } = s;
  const limit = nearLimit(dice, [8, 8, 16, 32]);
  return dice.choose([
    [2, () => spellInt(dice.between(-1, 2))],
    [2, () => spellInt(limit)],
    [2, () => `${spellInt(limit - BigInt(dice.between(0, 6)))} + ${counter}`],
    [2, () => `(${s.int()} + ${counter} * 7919) % ${spellInt(limit)}`],
    [1, () => `${s.int()} & ${spellInt(limit)}`],
    [1, () => s.int()],
  ]);
}

function offByOne(s: Scope): string {
  return s.draft.slips() ? ' + 1' : '';
}

/** Passes over `xs`, which has at least `n` elements. */
function passes(s: Scope, xs: string, n: string): Choice<Lines>[] {
  const { dice, draft } = s;
  const at = (index: string): string => `item (${index}) of ${xs}`;
  const swap = (i: string, j: string): Lines => {
    const held = draft.fresh('held');
    return [`Let ${held} be ${at(i)}.`, `Set ${at(i)} to ${at(j)}.`, `Set ${at(j)} to ${held}.`];
  };
  const last = (less: number): string =>
    `(${dice.pick([n, `length of ${xs}`])} - ${less}${offByOne(s)})`;
  const sum = (): Lines => {
    const total = draft.fresh('total');
    const term = (i: string): string =>
      dice.pick([at(`${i} + 1`), `${at(`${i} + 1`)} * ${i}`, `${total} * 30 + ${at(`${i} + 1`)}`]);
    const step = (_: Scope, i: string): Lines => [
      `Set ${total} to (${total} + ${term(i)})${dice.chance(0.7) ? ` % ${modulus(dice)}` : ''}.`,
    ];
    return [
      `Let mutable ${total} be ${dice.pick(['0', '0', s.int(0)])}.`,
      ...counting(s, '0', last(1), step),
      `Show ${total}.`,
    ];
  };
  const reverse = (): Lines => {
    const [low, high] = [draft.fresh('low'), draft.fresh('high')];
    return [
      `Let mutable ${low} be 1.`,
      `Let mutable ${high} be ${last(0)}.`,
      ...under(
        `While ${low} < ${high}`,
        swap(low, high),
        `Set ${low} to ${low} + 1.`,
        `Set ${high} to ${high} - 1.`,
      ),
    ];
  };
  const stride = (): Lines => {
    const j = draft.fresh('j');
    const step = smallCount(s, 1);
    const [start, test, sign] = dice.chance(0.5)
      ? ['1', `<= ${last(0)}`, '+']
      : [last(0), '>= 1', '-'];
    const body = [`Set ${at(j)} to ${narrowValue(s, j)}.`, `Set ${j} to ${j} ${sign} ${step}.`];
    return [`Let mutable ${j} be ${start}.`, ...under(`While ${j} ${test}`, body)];
  };
  const partition = (): Lines => {
    const boundary = draft.fresh('boundary');
    const [start, sign] = dice.pick([
      ['0', '+'],
      ['1', '+'],
      ['1', '+'],
      [last(0), '-'],
    ] as const);
    const step = `Set ${boundary} to ${boundary} ${sign} 1.`;
    const round: LoopBody = (inside, i) => {
      const stepsFirst = start === '0' && dice.chance(0.5);
      const slot = start === '0' && !stepsFirst ? `${boundary} + 1` : boundary;
      const exchange = dice.chance(0.5) ? swap(slot, i) : swap(i, slot);
      const test = `If ${at(i)} ${dice.pick(['<', '<=', '>', '!='])} ${dice.pick([at('1'), inside.int(0)])}`;
      return stepsFirst ? under(test, step, exchange) : under(test, exchange, step);
    };
    return [
      `Let mutable ${boundary} be ${draft.slips() ? s.int() : start}.`,
      ...counting(s, '1', last(0), round),
      `Show ${boundary}.`,
      `Show ${xs}.`,
    ];
  };
  const bubble: LoopBody = (_, j) => under(`If ${at(j)} > ${at(`${j} + 1`)}`, swap(j, `${j} + 1`));
  const prefix: LoopBody = (_, i) => [
    `Set ${at(i)} to (${at(i)} ${dice.pick(['+', '-'])} ${at(`${i} - 1`)})${dice.chance(0.5) ? ` % ${modulus(dice)}` : ''}.`,
  ];
  const tally: LoopBody = (inside, i) => {
    const slot = at(`abs((${inside.int(0)} + ${i}) % ${n}) + 1${offByOne(s)}`);
    return [`Set ${slot} to ${slot} + 1.`];
  };
  const shrinking: LoopBody = (_, i) => [
    `Show ${at(i)}.`,
    ...under(`If ${i} == 2`, `${draft.slips() ? 'Pop from' : 'Push 0 to'} ${xs}.`),
  ];
  const table: LoopBody = (outer, i) =>
    counting(outer, '0', '1', (inner, j) => [
      `Set ${at(`${i} * 2 + ${j} + 1`)} to ${narrowValue(inner, j)}.`,
    ]);
  return [
    [4, sum],
    [1, reverse],
    [2, partition],
    [2, stride],
    [
      2,
      () =>
        counting(s, '1', '2', (outer, i) =>
          counting(outer, '1', `(${n} - ${i}${offByOne(s)})`, bubble),
        ),
    ],
    [2, () => counting(s, '2', last(0), prefix)],
    [2, () => counting(s, '1', smallCount(s, 0), tally)],
    [1, () => counting(s, '1', `(${n} + 0)`, shrinking)],
    [1, () => counting(s, '0', `(${n} / 2 - 1)`, table)],
  ];
}

/** Uses of all of `xs`, which must agree with it on how its elements are stored. */
function wholeUses(s: Scope, xs: string, n: string): Choice<Lines>[] {
  const { dice, draft } = s;
  const other = draft.fresh('ys');
  const value = (): string => narrowValue(s, n);
  const derived = (): Lines => [
    `Let mutable ${other} be ${dice.pick([xs, `items 1 through (${n} / 2) of ${xs}`, `${xs} followed by [${value()}]`, `${xs} * 2`, `[${value()}] * ${n}`])}.`,
    `Push ${value()} to ${other}.`,
    `Show (${other} == ${xs}, ${other} contains (${value()}), ${xs} contains (${value()})).`,
    dice.chance(0.3) ? `Set ${xs} to ${other} followed by ${xs}.` : `Show ${other}.`,
  ];
  const walked = (): Lines =>
    under(
      `Repeat for ${other} in ${xs}`,
      `Show ${other} ${dice.pick(['+', '-', '*'])} ${dice.between(1, 300)}.`,
    );
  const passed = (): Lines | null => {
    if (draft.functionsLeft <= 0) return null;
    const role = dice.pick(['plain', 'mutable'] as const);
    const params = [
      { type: ints, role },
      { type: int, role: 'depth' },
    ] as const;
    const fn = define(s, params, ints, (body, _, [own = '', size = '']) => {
      const inside = new Scope(draft, body.position, body.variables.slice(1));
      return [...dice.choose(passes(inside, own, size)), `Return ${own}.`];
    });
    // Its arguments must fit each other, so nothing else may call it.
    draft.callables.pop();
    const call = `${fn.name}(${xs}, ${n})`;
    return [dice.chance(0.5) ? `Set ${xs} to ${call}.` : `Show ${call}.`];
  };
  return [
    [3, derived],
    [1, walked],
    [3, passed],
  ];
}

/** Fills a new sequence and works on it. Only sometimes does the rest of the program get it. */
function array(s: Scope): Lines {
  const { dice, draft } = s;
  const [xs, n] = [draft.fresh('xs'), draft.fresh('size')];

  const fill = (): Lines => {
    const i = draft.fresh('i');
    const push = `Push ${narrowValue(s, i)} to ${xs}.`;
    return [
      `Let mutable ${xs} be a new Seq of Int${dice.chance(0.3) ? ` with capacity ${n}` : ''}.`,
      ...(dice.chance(0.5)
        ? under(`Repeat for ${i} from 1 to ${n}`, push)
        : [
            `Let mutable ${i} be 0.`,
            ...under(`While ${i} < ${n}`, push, `Set ${i} to ${i} + 1.`),
            ...(dice.chance(0.3) ? [`Show ${i}.`] : []),
          ]),
    ];
  };
  const fixed = (size: number): Lines => [
    `Let ${n} be ${size}.`,
    `Let mutable ${xs} be [${dice.several(size, size, () => narrowValue(s, '1')).join(', ')}].`,
  ];
  const start = dice.chance(0.2)
    ? fixed(dice.between(1, 4))
    : [`Let ${n} be ${dice.chance(0.6) ? unboundedCount : smallCount(s, 1)}.`, ...fill()];
  const work = dice
    .several(1, 2, () =>
      under(
        `If ${n} > 0`,
        dice.choose([...passes(s.nested(), xs, n), ...wholeUses(s.nested(), xs, n)]),
      ),
    )
    .flat();
  return [...start, ...work, dice.chance(0.25) ? s.bind(ints, xs)[1] : `Show ${xs}.`];
}

/** Passes over a sequence that is there already, between other statements. */
function scan(s: Scope): Lines | null {
  const place = placeOfType(s, ints, { writable: true });
  if (!place) return null;
  const n = s.draft.fresh('size');
  const visit: LoopBody = (inside, i) => [
    inside.bind(int, `item (${i} + 1) of ${place.text}`)[1],
    ...inside.statements(1, 1),
  ];
  const work = s.dice.chance(0.5)
    ? s.dice.choose(passes(s, place.text, n))
    : counting(s, '0', `(min(${n}, length of ${place.text}) - 1)`, visit);
  return [`Let ${n} be length of ${place.text}.`, ...work];
}

function accumulation(s: Scope): Lines {
  const { dice } = s;
  const m = dice.chance(0.8) ? modulus(dice) : smallCount(s, 1);
  const [total, binding] = s.bind(int, dice.chance(0.5) ? '0' : s.int());
  const step: LoopBody = (inside, i) => {
    const term = dice.pick([
      i,
      `${i} * ${i}`,
      `${inside.int()} % ${m}`,
      inside.int(),
      `${total} * 1103515244 + 12345`,
    ]);
    return [`Set ${total} to (${total} ${dice.pick(['+', '+', '+', '-'])} ${term}) % ${m}.`];
  };
  return [
    binding,
    ...counting(s, spellInt(dice.between(-2, 1)), dice.chance(0.3) ? '40' : smallCount(s, 0), step),
    `Show ${total}.`,
  ];
}

/** A few steps that end at, or next to, the limit of some width. */
function atTheLimit(s: Scope): Lines {
  const limit = nearLimit(
    s.dice,
    s.draft.overflow !== 'check' || s.draft.slips() ? [64] : [16, 32],
  );
  const [first, last] = limit > 0n ? [limit - 3n, limit] : [limit, limit + 3n];
  const i = s.draft.fresh('i');
  const value = s.dice.pick([
    i,
    `${i} + 1`,
    `${i} - 1`,
    `${i} * 2`,
    `${i} / -1`,
    `${i} % 8`,
    `${i} // 4`,
    `abs(${i})`,
  ]);
  return under(`Repeat for ${i} from ${spellInt(first)} to ${spellInt(last)}`, `Show ${value}.`);
}

/** Halves or reduces a number until it is gone, as Euclid's and Collatz's loops do. */
function reduction(s: Scope): Lines {
  const [x, y] = [s.draft.fresh('x'), s.draft.fresh('y')];
  const rest = s.draft.fresh('rest');
  const base = s.dice.pick([2, 10, 16]);
  const body = s.dice.chance(0.5)
    ? [`Let ${rest} be ${x} % ${y}.`, `Set ${x} to ${y}.`, `Set ${y} to ${rest}.`]
    : [`Set ${x} to ${x} ^ (${y} % ${base}).`, `Set ${y} to ${y} / ${base}.`];
  return [
    `Let mutable ${x} be ${s.int()}.`,
    `Let mutable ${y} be ${s.int()}.`,
    ...under(`While ${y} ${s.dice.pick(['!=', '>'])} 0`, body),
    `Show ${x}.`,
  ];
}

/** Counts in a map or a set that starts empty, with keys that are dense, sparse or negative. */
function counts(s: Scope): Lines {
  const { dice, draft } = s;
  const [table, key] = [draft.fresh('table'), draft.fresh('key')];
  const isSet = dice.chance(0.3);
  const entry = `item ${key} of ${table}`;
  const step: LoopBody = (inside, i) => [
    `Let ${key} be ${dice.pick([i, `${i} * ${i} % 7 - 2`, `(${i} % 5 - 1) ** ${dice.pick([3, 9, 21])}`, `(40 - ${i}) % 23 * ${dice.pick([9, 300])}`, narrowValue(inside, i)])}.`,
    ...under(
      `If ${table} contains ${key}`,
      isSet || dice.chance(0.4) ? `Remove ${key} from ${table}.` : `Set ${entry} to ${entry} + 1.`,
    ),
    ...under('Otherwise', isSet ? `Add ${key} to ${table}.` : `Set ${entry} to ${i}.`),
  ];
  return [
    `Let mutable ${table} be a new ${isSet ? 'Set of Int' : 'Map of Int to Int'}${dice.chance(0.3) ? ' with capacity 4' : ''}.`,
    ...counting(s, '0', dice.chance(0.4) ? '40' : smallCount(s, 0), step),
    `Show ${dice.chance(0.6) ? table : `length of ${table}`}.`,
  ];
}

/** Reads a text by index. Its length counts bytes, so the characters are counted first. */
function textScan(s: Scope): Lines {
  const source = s.expr(text, 1);
  const [whole, n, each] = [s.draft.fresh('whole'), s.draft.fresh('size'), s.draft.fresh('each')];
  const [built, binding] = s.bind(text, '""');
  const step: LoopBody = (_, i) => {
    const piece = s.dice.pick([`item ${i} of ${whole}`, `items ${i} through ${n} of ${whole}`]);
    return under(
      `If item ${i} of ${whole} != ${s.dice.pick(['"a"', '"é"', `item 1 of ${whole}`])}`,
      `Set ${built} to ${built} + (${piece}).`,
    );
  };
  return [
    `Let ${whole} be ${source}.`,
    binding,
    `Let mutable ${n} be 0.`,
    ...under(`Repeat for ${each} in ${whole}`, `Set ${n} to min(${n} + 1, 5).`),
    ...counting(s, '1', s.draft.slips() ? `length of ${whole}` : n, step),
  ];
}

export function loopIdioms(s: Scope): Choice<Lines>[] {
  if (s.position.room <= 0) return [];
  return [
    [4.5, () => array(s)],
    [2.5, () => scan(s)],
    [1.5, () => accumulation(s)],
    [0.7, () => atTheLimit(s)],
    [0.7, () => reduction(s)],
    [1.5, () => counts(s)],
    [1, () => textScan(s)],
  ];
}
