import { defined } from '@tenure/ast';
import { Arbitrary, type Random, sample, Stream, Value } from 'fast-check';
import type { Case } from '../case.js';
import { Dice } from './dice.js';
import { construction, expression } from './expressions.js';
import { reductions } from './reductions.js';
import { nearLimit } from './scalars.js';
import { Draft, Scope } from './scope.js';
import { statement } from './statements.js';
import { int, Palette } from './types.js';
import { display } from './updates.js';

function program(dice: Dice): Case {
  const overflow = dice.chance(0.2) ? 'wrap' : 'check';
  const palette = new Palette(dice);
  const draft = new Draft(dice, { expression, statement }, palette, overflow, dice.chance(0.15));
  const s = new Scope(draft, { result: undefined, inLoop: false, isRepeated: false, room: 2 });
  const edge = nearLimit(dice, overflow === 'wrap' ? [32, 64] : [8, 16, 32]);
  // The first is small, so that it can be a count.
  const args = [dice.between(0, 9), dice.chance(0.4) ? edge : dice.between(-20, 20)].map(String);

  const main = [
    ...args.map((_, i) => s.bind(int, `parseInt(item ${i + 2} of args())`)[1]),
    ...palette.types.map((type) => s.bind(type, construction(s, type, 0))[1]),
    ...(draft.numeracy === 0 ? s.statements(5, 9) : s.statements(3, 5)),
  ];
  // A variable that is shown at the end has no last use before it, so some are left out.
  const shown = s.variables.filter(() => dice.chance(0.75));
  const state = shown.flatMap(({ name, type }) => display(s, name, type));
  const sections = [
    ['## To native args () -> Seq of Text', '## To native parseInt (s: Text) -> Int'],
    ...palette.declarations,
    ...draft.definitions,
    ['## Main', ...main, ...state],
  ];
  return { source: `${sections.map((lines) => lines.join('\n')).join('\n\n')}\n`, args, overflow };
}

/** It shrinks a program's text, which stays meaningful, and not the choices that made it. */
class Programs extends Arbitrary<Case> {
  generate(random: Random): Value<Case> {
    return new Value(program(new Dice(random)), undefined);
  }

  canShrinkWithoutContext(value: unknown): value is Case {
    return typeof value === 'object' && value !== null && 'source' in value;
  }

  /** `context` is the line of the last reduction that worked. */
  shrink(value: Case, context: unknown): Stream<Value<Case>> {
    return new Stream(
      reductions(value.source, typeof context === 'number' ? context : Infinity),
    ).map(({ source, line }) => new Value({ ...value, source }, line));
  }
}

/** Well-typed LOGOS programs that end, with their arguments. */
export const programs: Arbitrary<Case> = new Programs();

export function programOfSeed(seed: number): Case {
  return defined(sample(programs, { seed, numRuns: 1 })[0], 'sample');
}
