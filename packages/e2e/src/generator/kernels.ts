// Silent loops over numbers, which may be split, versioned, jammed or checked late so that they
// can use vector instructions.

import type { Choice } from './dice.js';
import { define } from './functions.js';
import { type Lines, under } from './lines.js';
import { unboundedCount } from './loop-idioms.js';
import { nearLimit, spellInt } from './scalars.js';
import type { Scope } from './scope.js';
import { float, int } from './types.js';

/** The variables that a kernel works on. */
interface Data {
  /** The length of both sequences. */
  readonly size: string;
  readonly ints: string;
  readonly floats: string;
  /** An int that no analysis can bound, and that is sometimes large enough to overflow. */
  readonly scale: string;
}

function formula(s: Scope, leaves: readonly string[], depth: number): string {
  const { dice } = s;
  const operand = (): string => formula(s, leaves, depth - 1);
  if (depth === 0) return dice.chance(0.8) ? dice.pick(leaves) : spellInt(dice.between(-2, 9));
  return dice.choose([
    [8, () => `(${operand()} ${dice.pick(['+', '-', '*', '*'])} ${operand()})`],
    [1, () => `(${operand()} ${dice.pick(['/', '%', '//'])} ${dice.pick([2, 3, 8])})`],
    [0.5, () => `${dice.pick(['min', 'max'])}(${operand()}, ${operand()})`],
    [2, operand],
  ]);
}

/** A call of a new function that is only a formula. */
function formulaCall(s: Scope, leaves: readonly string[]): string | null {
  if (s.draft.functionsLeft <= 0) return null;
  const params = [int, int].map((type) => ({ type, role: 'plain' as const }));
  const fn = define(s, params, float, (_, __, names) => {
    const part = s.draft.fresh('part');
    return [
      `Let ${part} be ${formula(s, names, 1)}.`,
      `Return 1.0 / (${formula(s, [part, ...names], 1)} + 0.5).`,
    ];
  });
  return `${fn.name}(${formula(s, leaves, 0)}, ${formula(s, leaves, 1)})`;
}

function floatTerm(s: Scope, data: Data, index: string, leaves: readonly string[]): string {
  const weight = s.dice.choose([
    [1, () => formulaCall(s, leaves)],
    [1, () => `(${formula(s, leaves, 2)} * 0.1)`],
  ]);
  return `${weight} * item (${index}) of ${data.floats}`;
}

function loop(s: Scope, counter: string, first: string, last: string, body: Lines): Lines {
  if (s.dice.chance(0.5)) return under(`Repeat for ${counter} from ${first} to ${last}`, body);
  const test = s.dice.pick([`${counter} <= ${last}`, `${counter} < ${last} + 1`]);
  return [
    `Let mutable ${counter} be ${first}.`,
    ...under(`While ${test}`, body, `Set ${counter} to ${counter} + 1.`),
  ];
}

/** One loop that maps, filters or sums, perhaps with a test on its counter. */
function sweep(s: Scope, data: Data): Lines {
  const { dice, draft } = s;
  const [i, out, sum] = [draft.fresh('i'), draft.fresh('out'), draft.fresh('sum')];
  const near = (): string => dice.pick([i, i, `${i} - 1`, `${i} + ${draft.slips() ? 2 : 1}`]);
  const element = (): string => `(item (${near()}) of ${data.ints})`;
  const leaves = (): string[] => [
    i,
    i,
    data.scale,
    data.size,
    ...(dice.chance(0.4) ? [element()] : []),
  ];
  const action = (): string =>
    dice.choose([
      [3, () => `Push ${formula(s, leaves(), 2)} to ${out}.`],
      [2, () => `Set ${element()} to ${formula(s, [i, data.scale], 2)} + ${element()}.`],
      [2, () => `Set ${sum} to ${sum} + ${floatTerm(s, data, near(), leaves())}.`],
    ]);
  const branch = (): Lines => {
    const bound = dice.pick([data.scale, `(${data.size} / 2)`, '3', formula(s, leaves(), 1)]);
    const sides = dice.chance(0.7) ? [i, bound] : [bound, i];
    return [
      ...under(`If ${sides.join(` ${dice.pick(['<', '<=', '>', '>=', '=='])} `)}`, action()),
      ...(dice.chance(0.6) ? under('Otherwise', action()) : []),
    ];
  };
  const body = dice.several(1, 2, () => (dice.chance(0.4) ? branch() : [action()])).flat();
  return [
    `Let mutable ${out} be a new Seq of Int.`,
    `Let mutable ${sum} be 0.0.`,
    ...loop(s, i, '2', `(${data.size} - 1)`, body),
    `Show (${out}, ${sum}, ${data.ints}).`,
  ];
}

/** A sum of floats for each round of an outer loop, as in a matrix times a vector. */
function nest(s: Scope, data: Data): Lines {
  const { dice, draft } = s;
  const [i, j] = [draft.fresh('i'), draft.fresh('j')];
  const [out, sum] = [draft.fresh('out'), draft.fresh('sum')];
  const term = floatTerm(s, data, dice.pick([j, j, i]), [i, j, j, data.scale]);
  const last = dice.pick(['3', '3', `min(${data.size}, 4)`, `(${data.scale} % 4)`, `min(${i}, 3)`]);
  // The last two feed a round's result to later rounds, which forbids running them side by side.
  const store = dice.pick([
    `Push ${sum} to ${out}.`,
    `Push ${sum} + ${i} to ${out}.`,
    `Set item 1 of ${out} to item 1 of ${out} / 2.0 + ${sum}.`,
    `Set item ${i} of ${data.floats} to ${sum}.`,
    `Set item 1 of ${data.floats} to ${sum} % 7.0.`,
  ]);
  const round = [
    `Let mutable ${sum} be ${dice.pick(['0.0', '0.0', `${i} * 0.5`])}.`,
    ...loop(s, j, '1', last, [`Set ${sum} to ${sum} + ${term}.`]),
    store,
  ];
  return [
    `Let mutable ${out} be [0.0].`,
    ...loop(s, i, '1', data.size, round),
    `Show (${out}, ${data.floats}).`,
  ];
}

function kernel(s: Scope, work: (s: Scope, data: Data) => Lines): Lines {
  const { dice, draft } = s;
  const data = {
    size: draft.fresh('size'),
    ints: draft.fresh('xs'),
    floats: draft.fresh('ws'),
    scale: draft.fresh('scale'),
  };
  const k = draft.fresh('k');
  const offset = dice.chance(0.65)
    ? dice.between(-8, 3)
    : nearLimit(dice, [30, 30, 32, 33, 58, 60, 63]);
  const fill = [`Push ${k} * 7 % 11 - 3 to ${data.ints}.`, `Push 1.0 / ${k} to ${data.floats}.`];
  return [
    `Let ${data.size} be ${unboundedCount} + ${dice.pick([2, 26, 58])}.`,
    `Let ${data.scale} be ${unboundedCount} + ${spellInt(offset)}.`,
    `Let mutable ${data.ints} be a new Seq of Int.`,
    `Let mutable ${data.floats} be a new Seq of Float.`,
    ...under(`Repeat for ${k} from 1 to ${data.size}`, fill),
    ...work(s, data),
  ];
}

export function kernels(s: Scope): Choice<Lines>[] {
  if (s.position.isRepeated) return [];
  return [
    [4, () => kernel(s, sweep)],
    [2, () => kernel(s, nest)],
  ];
}
