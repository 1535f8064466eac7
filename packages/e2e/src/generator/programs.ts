import type { Case } from '../case.js';
import { Dice } from './dice.js';
import { construction, expression } from './expressions.js';
import { layOut } from './layout.js';
import type { Lines } from './lines.js';
import { nearLimit } from './scalars.js';
import { Draft, Scope } from './scope.js';
import { statement } from './statements.js';
import { int, Palette } from './types.js';
import { display } from './updates.js';
import { type Workload, workload, workloadNames } from './workloads/index.js';

/** A `mixed` program draws on the whole grammar. Any other is one workload, and far cheaper. */
export type Theme = 'mixed' | Workload;
export const themes: readonly Theme[] = ['mixed', ...workloadNames];

function mixture(s: Scope): Lines {
  const { dice, draft } = s;
  draft.usesThreads = dice.chance(0.15);
  const main = [
    ...[2, 3].map((position) => s.bind(int, `parseInt(item ${position} of args())`)[1]),
    ...draft.palette.types.map((type) => s.bind(type, construction(s, type, 0))[1]),
    ...(draft.numeracy === 0 ? s.statements(5, 9) : s.statements(3, 5)),
  ];
  // A variable that is shown at the end has no last use before it, so some are left out.
  const shown = s.variables.filter(() => dice.chance(0.75));
  return [...main, ...shown.flatMap(({ name, type }) => display(s, name, type))];
}

function program(dice: Dice, among: readonly Theme[]): Case {
  const workloads = among.filter((theme) => theme !== 'mixed');
  const isMixed = among.includes('mixed') && (workloads.length === 0 || dice.chance(0.25));
  const overflow = dice.chance(0.2) ? 'wrap' : dice.chance(0.15) ? 'grow' : 'check';
  const palette = new Palette(dice, isMixed ? dice.between(1, 3) : 0);
  const slipRate = isMixed ? (dice.chance(0.15) ? 0.1 : 0) : dice.chance(0.35) ? 0.15 : 0;
  const draft = new Draft(dice, { expression, statement }, palette, overflow, slipRate);
  const s = new Scope(draft, { result: undefined, inLoop: false, isRepeated: false, room: 2 });
  const edge = nearLimit(dice, overflow === 'check' ? [8, 16, 32] : [32, 64]);
  // The first is small, so that it can be a count.
  const args = [dice.between(0, 9), dice.chance(0.4) ? edge : dice.between(-20, 20)].map(String);
  const files = layOut(draft, isMixed ? mixture(s) : workload(s, workloads));
  const ending = (isMixed ? [] : draft.ending).map((line) => `${line}\n`).join('');
  return { ...files, args, overflow: draft.overflow, ending };
}

/** A well-typed LOGOS program that ends, with its arguments. */
export function programOfSeed(seed: number, among: readonly Theme[] = themes): Case {
  return program(Dice.of(seed), among);
}
