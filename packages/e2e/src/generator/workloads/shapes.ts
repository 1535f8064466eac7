// What the workloads share: sizes, loops in every spelling, and ways to move code into a function.

import { type Lines, under } from '../lines.js';
import { unboundedCount } from '../loop-idioms.js';
import { nearLimit, spellInt } from '../scalars.js';
import type { Scope } from '../scope.js';

/** From `least` to about ten more. The compiler may know it, know its range, or know nothing. */
export function size({ dice }: Scope, least: number): string {
  return dice.choose([
    [3, () => `(${unboundedCount} + ${spellInt(least - 1)})`],
    [2, () => `(${unboundedCount} / 2 + ${least})`],
    [2, () => `(abs(${unboundedCount} % 5) + ${least})`],
    [1.5, () => `${dice.between(least, least + 4)}`],
  ]);
}

/** Nothing, or in a reckless program sometimes `mistake`. */
export function slip({ draft }: Scope, mistake: string): string {
  return draft.slips() ? mistake : '';
}

/** An int made from `leaves`, mostly small, and otherwise close to a limit of 8, 16 or 32 bits. */
export function number(s: Scope, leaves: readonly string[]): string {
  const { dice, draft } = s;
  const leaf = (): string => dice.pick(leaves);
  const limit = nearLimit(dice, [8, 8, 16, 32]);
  return dice.choose([
    [3, leaf],
    [1, () => spellInt(dice.between(-2, 9))],
    [3, () => `(${leaf()} ${dice.pick(['+', '-', '^'])} ${leaf()})`],
    [3, () => `((${leaf()} * ${dice.pick([3, 7, 31])} + ${leaf()}) % ${dice.pick([5, 11, 256])})`],
    [1, () => spellInt(limit)],
    [1, () => `(${spellInt(limit - BigInt(dice.between(0, 5)))} + ${leaf()})`],
    [1, () => `(${leaf()} * 7919 ${dice.pick(['%', '&'])} ${spellInt(limit)})`],
    [0.5, () => `${dice.pick(['min', 'max'])}(${leaf()}, ${spellInt(limit)})`],
    [draft.slips() ? 6 : 0, () => `(${spellInt(nearLimit(dice, [63, 64]))} - ${leaf()})`],
  ]);
}

export function test({ dice }: Scope, leaves: readonly string[]): string {
  const leaf = (): string => dice.pick(leaves);
  const comparison = dice.pick(['<', '<=', '>', '>=', '==', '!=']);
  return dice.choose([
    [3, () => `${leaf()} ${comparison} ${dice.between(0, 5)}`],
    [2, () => `${leaf()} ${comparison} ${leaf()}`],
    [2, () => `${leaf()} % ${dice.between(2, 4)} == ${dice.between(0, 1)}`],
  ]);
}

/** Takes `counter` through some of `low` to `high`: up or down, by one or by a step. */
export function loop(s: Scope, counter: string, low: string, high: string, body: Lines): Lines {
  const { dice, draft } = s;
  const last = `${high}${slip(s, ' + 1')}`;
  const jump = (...ways: string[]): Lines =>
    dice.chance(0.1) ? under(`If ${test(s, [counter])}`, dice.pick(ways)) : [];
  const stepping = (start: string, tests: string[], sign: string): Lines => {
    const step = dice.pick(['1', '1', '1', '2', '3', `(${unboundedCount} / 4 + 1)`]);
    const [stride] = draft.names('step');
    const isNamed = step.length > 1;
    return [
      ...(isNamed ? [`Let ${stride} be ${step}.`] : []),
      `Let mutable ${counter} be ${start}.`,
      ...under(
        `While ${dice.pick(tests)}`,
        body,
        jump('Break.'),
        `Set ${counter} to ${counter} ${sign} ${isNamed ? stride : step}.`,
      ),
      ...(dice.chance(0.15) ? [`Show ${counter}.`] : []),
    ];
  };
  const stepsFirst = (): Lines => [
    `Let mutable ${counter} be ${last} + 1.`,
    ...under(`While ${counter} > ${low}`, `${counter} -= 1.`, jump('Continue.', 'Break.'), body),
  ];
  const mirrored = (): Lines => {
    const [round] = draft.names('round');
    const position = `Let ${counter} be ${last} + ${low} - ${round}.`;
    return under(`Repeat for ${round} from ${low} to ${high}`, position, body);
  };
  const repeat = `Repeat for ${counter} from ${low} to ${last}`;
  const floor = `${low}${slip(s, ' - 1')}`;
  return dice.choose([
    [6, () => under(repeat, jump('Continue.', 'Break.'), body)],
    [3, () => stepping(low, [`${counter} <= ${last}`, `${counter} < ${last} + 1`], '+')],
    [3, () => stepping(last, [`${counter} >= ${floor}`, `${counter} > ${floor} - 1`], '-')],
    [0.7, stepsFirst],
    [0.7, mirrored],
  ]);
}

/** Defines a function, and gives its name. */
export function helper(s: Scope, signature: string, ...body: (string | Lines)[]): string {
  const name = s.draft.fresh('h');
  s.draft.definitions.push(under(`## To ${name} ${signature}`, ...body));
  return name;
}

/** Declares a struct with these fields, and gives its name. */
export function struct(s: Scope, fields: Readonly<Record<string, string>>): string {
  const name = s.draft.fresh('Thing');
  const lines = Object.entries(fields).map(([field, type]) => `A ${field}: ${type}.`);
  s.draft.palette.declarations.push(under(`## A ${name} has`, lines));
  return name;
}

export type Typed = readonly [name: string, type: string];

/** `work` as it is, or a call of a function that does it. It changes `subject`, and reads `others`. */
export function perhapsCalled(
  s: Scope,
  [name, type]: Typed,
  others: readonly Typed[],
  work: Lines,
): Lines {
  const rest = others.map(([other, otherType]) => `, ${other}: ${otherType}`).join('');
  const args = `(${[name, ...others.map(([other]) => other)].join(', ')})`;
  const returning = (): string =>
    helper(s, `(${name}: ${type}${rest}) -> ${type}`, work, `Return ${name}.`) + args;
  return s.dice.choose([
    [5, () => work],
    [2, () => [`${helper(s, `(${name}: mutable ${type}${rest})`, work)}${args}.`]],
    [1.5, () => [`Set ${name} to ${returning()}.`]],
    [0.5, () => [`Show ${returning()}.`]],
  ]);
}
