// Corners of the language that the typed grammar does not reach.

import { type Lines, under } from '../lines.js';
import { nearLimit, spellInt } from '../scalars.js';
import type { Scope } from '../scope.js';
import { helper, loop, number, size, struct, test } from './shapes.js';
import { edgeText } from './texts.js';

/** A type, and a way to make a value of it from an int. */
type Sample = readonly [type: string, make: (seed: string) => string];

function sample(s: Scope): Sample {
  const { dice } = s;
  const record = (): Sample => {
    const type = struct(s, { code: 'Int', names: 'Seq of Text' });
    return [type, (seed) => `(a new ${type} with code ${seed} and names ["é" + ${seed}])`];
  };
  return dice.choose<Sample>([
    [3, () => ['Int', (seed) => number(s, [seed])]],
    [3, () => ['Text', (seed) => `(${edgeText(dice, dice.chance(0.5))} + ${seed})`]],
    [2, () => ['(Seq of Int)', (seed) => `[${seed}, ${number(s, [seed])}]`]],
    [1, () => ['Float', (seed) => `(${seed} * 0.25)`]],
    [1, () => ['Bool', (seed) => `(${seed} % 2 == 0)`]],
    [1, () => ['(Int, Text)', (seed) => `(${seed}, "x")`]],
    [1, () => ['(Option of Int)', (seed) => `(some ${seed})`]],
    [1, record],
  ]);
}

/** Generic functions, structs and enums, each used at two types. */
export function generics(s: Scope): Lines {
  const { dice, draft } = s;
  const [box, chain, end, link, depth] = draft.names('Box', 'Chain', 'End', 'Link', 'depth');
  draft.palette.declarations.push(
    under(`## A ${box} of [T] has`, 'A top: T.', 'A rest: Seq of T.'),
    under(
      `## A ${chain} of [T] is one of`,
      `A ${end}.`,
      `A ${link} with head T and tail ${chain} of T.`,
    ),
  );
  draft.definitions.push(
    under(
      `## To ${depth} of [T] (chain: ${chain} of T, x: T) -> Int`,
      under(
        'Inspect chain',
        `When ${end}: Return 0.`,
        under(
          `When ${link} (head, tail)`,
          'Return 100 if head == x.',
          `Return 1 + ${depth}(tail, x).`,
        ),
      ),
    ),
  );
  const pick = helper(
    s,
    'of [T] (n: Int, x: T, y: T) -> T',
    `Return x if ${test(s, ['n'])}.`,
    'Return y.',
  );
  const put = helper(
    s,
    `of [T] (box: mutable ${box} of T, x: T)`,
    "Push box's top to box's rest.",
    "Set box's top to x.",
  );
  const map = helper(
    s,
    'of [A] and [B] (xs: Seq of A, f: fn(A) -> B) -> Seq of B',
    'Let ys be [].',
    under('Repeat for x in xs', 'Push f(x) to ys.'),
    'Return ys.',
  );
  const use = ([type, make]: Sample): Lines => {
    const [b, c, i, n] = draft.names('box', 'chain', 'i', 'size');
    const value = (): string =>
      dice.pick([make(i), `${b}'s top`, `${pick}(${i}, ${make(i)}, ${b}'s top)`]);
    const action = (): string =>
      dice.choose([
        [2, () => `${put}(${b}, ${value()}).`],
        [2, () => `Set ${c} to ${link}(${value()}, ${c}).`],
        [1, () => `Show ${depth}(${c}, ${value()}).`],
        [
          1,
          () =>
            `Show ${map}(${b}'s rest, (x) -> ${dice.pick(['[x]', `(x, ${i})`, `x == ${b}'s top`])}).`,
        ],
      ]);
    return [
      `Let ${n} be ${size(s, 0)}.`,
      `Let mutable ${b} be a new ${box} with top ${make(n)} and rest [].`,
      `Let mutable ${c}: ${chain} of ${type} be ${end}.`,
      ...loop(s, i, '1', n, dice.several(1, 3, action)),
      `Show (${b}, ${c}).`,
    ];
  };
  return [...use(sample(s)), ...use(sample(s))];
}

export function bytes(s: Scope): Lines {
  const { dice, draft } = s;
  const [b, all, pixel, i, n] = draft.names('b', 'bytes', 'pixel', 'i', 'size');
  const type = struct(s, { red: 'Byte', level: 'Int' });
  const half = helper(s, '(x: Byte, y: Int) -> Byte', 'Return x if y > 3.', 'Return x / 2.');
  const place = (): string => dice.pick([b, `${all}[${i}]`, `${all}[1]`, `${pixel}'s red`]);
  const byte = (): string =>
    dice.choose([
      [2, place],
      [1, () => `${dice.pick([0, 1, 127, 128, 254, 255])}`],
      [
        4,
        () =>
          `(${place()} ${dice.pick(['+', '*', '-', '^'])} ${dice.pick([place(), i, '200'])})${draft.slips() ? '' : ' & 255'}`,
      ],
      [1, () => `${half}(${place()}, ${i})`],
    ]);
  const action = (): Lines =>
    dice.choose<Lines>([
      [4, () => [`Set ${place()} to ${byte()}.`]],
      [2, () => [`Push ${byte()} to ${all}.`]],
      [2, () => [`${pixel}'s level += ${place()} * ${place()} - 300.`]],
      [1, () => under(`If ${place()} < 255${draft.slips() ? ' + 1' : ''}`, `Show "{${b}:>4}".`)],
      [2, () => under(`If ${test(s, [place(), place()])}`, action())],
      [1, () => under(`If ${all} contains ${place()}`, action())],
    ]);
  return [
    `Let ${n} be ${size(s, 1)}.`,
    `Let mutable ${b}: Byte be ${dice.pick([n, '255', '128'])}.`,
    `Let mutable ${all}: Seq of Byte be [${b}] * ${n}.`,
    `Let mutable ${pixel} be a new ${type} with red 250.`,
    ...loop(s, i, '1', n, dice.several(2, 4, action).flat()),
    `Show (${b}, ${all}, ${pixel}).`,
  ];
}

/** Closures that capture one another, and are passed, returned and stored while captures change. */
export function closures(s: Scope): Lines {
  const { dice, draft } = s;
  const [xs, n] = draft.names('xs', 'n');
  const fn = 'fn(Int) -> Int';
  const known: string[] = [];
  const earlier = (): string => dice.pick(known);
  const captured = (): string => dice.pick([n, `length of ${xs}`, `${xs}[-1]`]);
  const formula = (): string =>
    known.length === 0
      ? `x + ${captured()}`
      : dice.pick([
          `${earlier()}(x)`,
          `${earlier()}(x) + ${captured()}`,
          `${earlier()}(${earlier()}(x) % 9)`,
        ]);
  const definition = (): Lines => {
    const [f, inner] = draft.names('f', 'inner');
    const compose = (): string =>
      helper(s, `(f: ${fn}, g: ${fn}) -> ${fn}`, 'Return (x: Int) -> f(g(x)).');
    const lines = dice.choose<Lines>([
      [4, () => [`Let mutable ${f} be (x: Int) -> ${formula()}.`]],
      [
        1.5,
        () =>
          under(
            `Let mutable ${f} be (y: Int) ->`,
            `Let ${inner} be (x: Int) -> ${formula()} + y.`,
            `Push y to ${xs}.`,
            `Return ${inner}(${captured()}).`,
          ),
      ],
      [
        known.length,
        () => [
          `Let mutable ${f} be ${dice.chance(0.3) ? earlier() : `${compose()}(${earlier()}, ${earlier()})`}.`,
        ],
      ],
    ]);
    known.push(f);
    return lines;
  };
  const stored = (): Lines => {
    const [holder, each] = draft.names('holder', 'each');
    const unused = struct(s, { code: 'Int' });
    const type = struct(s, {
      action: fn,
      others: `Seq of (${fn})`,
      spare: `Option of (fn(${unused}) -> Int)`,
    });
    return [
      `Let mutable ${holder} be a new ${type} with action ${earlier()}.`,
      `Push ${holder}'s action to ${holder}'s others.`,
      `Set ${holder}'s action to (x: Int) -> (${holder}'s action)(x) + ${formula()}.`,
      ...under(
        `Repeat for ${each} in ${holder}'s others`,
        `Show ${each}(1) + (${holder}'s action)(2).`,
      ),
    ];
  };
  const apply = (): string => helper(s, `(f: ${fn}, x: Int) -> Int`, 'Return f(x).');
  const step = (): Lines =>
    dice.choose<Lines>([
      [4, definition],
      [3, () => [dice.pick([`Push ${n} to ${xs}.`, `${n} += 1.`, `Set ${xs} to [${n}].`])]],
      [1, () => [`Set ${earlier()} to (x: Int) -> ${formula()}.`]],
      [2, () => [`Show ${apply()}(${earlier()}, ${n}).`]],
      [1, () => [`Show ${earlier()}(${n}).`]],
      [1, stored],
    ]);
  return [
    `Let mutable ${n} be ${size(s, 0)}.`,
    `Let mutable ${xs} be [${n}, 2].`,
    ...definition(),
    ...definition(),
    ...dice.several(2, 5, step).flat(),
    `Show ${dice.chance(0.5) ? `${apply()}(${known.at(-1)}, 1)` : `${known.at(-1)}(1)`}.`,
  ];
}

/** A literal of up to some hundred items, which is read, and sometimes changed, more than once. */
export function largeLiterals(s: Scope): Lines {
  const { dice, draft } = s;
  const [table, i, round, n] = draft.names('table', 'i', 'round', 'n');
  const whole = (): string =>
    spellInt(dice.chance(0.97) ? dice.between(0, 99) : nearLimit(dice, [8, 16, 32, 64]));
  const word = (): string => edgeText(dice, dice.chance(0.8));
  const record = (): (() => string) => {
    const type = struct(s, { code: 'Int', name: 'Text' });
    return () => `(a new ${type} with code ${whole()} and name ${word()})`;
  };
  const element = dice.choose<() => string>([
    [3, () => whole],
    [3, () => word],
    [1, () => () => `${dice.between(-99, 99)}.5`],
    [1, () => () => `(${whole()}, ${word()})`],
    [1, () => () => `[${dice.several(1, 3, whole).join(', ')}]`],
    [1, () => () => `(some ${whole()})`],
    [1, record],
  ]);
  const count = dice.pick([9, 17, 33, 33, 65, 65, 130]);
  const items = dice.several(count, count, element);
  const [literal, type] = dice.choose([
    [4, () => [`[${items.join(', ')}]`, 'seq']],
    [
      1,
      () => [
        `{${items.map((item, at) => `${at + 1}: ${item}`).join(', ')}, ${n}: ${element()}}`,
        'map',
      ],
    ],
    [
      1,
      () => [
        `{${items.map((item, at) => `${at + 1}: ${item}`).join(', ')}, 1: ${element()}}`,
        'map',
      ],
    ],
    [
      1,
      () => [
        `"${dice
          .several(2 * count, 2 * count, word)
          .join('')
          .replaceAll('"', '')}"`,
        'text',
      ],
    ],
  ]);
  const position = `(${i} * 7 + ${round}) % ${count} + ${draft.slips() ? 0 : 1}`;
  const change =
    type !== 'text' && dice.chance(0.4) ? [`Set ${table}[${i}] to ${table}[${position}].`] : [];
  return [
    `Let ${n} be ${size(s, 1)}.`,
    ...under(
      `Repeat for ${round} from 1 to 2`,
      `Let mutable ${table} be ${literal}.`,
      loop(s, i, '1', `min(${n}, 8)`, [`Show ${table}[${position}].`, ...change]),
      `Show ${dice.pick([table, `length of ${table}`])}.`,
    ),
  ];
}
