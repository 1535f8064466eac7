// Exact arithmetic whose output is also worked out here, so that it does not rest on the interpreter.

import { defined } from '@tenure/ast';
import { type Algebra, type Fraction, integers, rationals, residues, words } from '../algebras.js';
import { type Lines, under } from '../lines.js';
import { spellInt } from '../scalars.js';
import type { Scope } from '../scope.js';
import { helper, struct } from './shapes.js';

type Values = Map<string, Fraction>;

interface Term {
  readonly text: string;
  value(values: Values): Fraction;
}

interface Step {
  readonly lines: Lines;
  run(values: Values, output: string[]): void;
}

const variable = (name: string): Term => ({
  text: name,
  value: (values) => defined(values.get(name), name),
});

class Calculation {
  readonly names: string[];

  constructor(
    private readonly s: Scope,
    private readonly algebra: Algebra,
  ) {
    this.names = s.dice.several(2, 3, () => s.draft.fresh('x'));
  }

  /** Often next to a limit of 32, 63 or 64 bits, though it is written within 64. */
  constant(): Term {
    const { dice } = this.s;
    const limit = (): bigint =>
      dice.pick([1n << 31n, 3037000500n, 1n << 32n, 1n << 62n, (1n << 63n) - 1n]) -
      BigInt(dice.between(0, 2));
    const n = (dice.chance(0.5) ? limit() : BigInt(dice.between(0, 12))) * dice.pick([1n, 1n, -1n]);
    return { text: this.algebra.spell(spellInt(n)), value: () => this.algebra.of(n) };
  }

  term(leaves: readonly Term[], size: number): Term {
    const { dice } = this.s;
    if (size === 0) return dice.chance(0.7) ? dice.pick(leaves) : this.constant();
    const { spell, apply, isProduct } = dice.pick(this.algebra.operations);
    const left = this.term(leaves, size - 1);
    // A product of two variables would double the digits in each round of a loop.
    const right = isProduct ? this.constant() : this.term(leaves, dice.between(0, size - 1));
    return this.passed({
      text: spell(left.text, right.text),
      value: (values) => apply(left.value(values), right.value(values)),
    });
  }

  /** The same value, perhaps after a trip through a call or a container. */
  private passed(term: Term): Term {
    const { s } = this;
    const { type } = this.algebra;
    const text = s.dice.choose([
      [14, () => term.text],
      [1, () => `${helper(s, `(v: ${type}) -> ${type}`, 'Return v.')}(${term.text})`],
      [1, () => `${helper(s, 'of [T] (v: T) -> T', 'Return [v, v][2].')}(${term.text})`],
      [0.5, () => `(a new ${struct(s, { held: type })} with held ${term.text})'s held`],
      [0.5, () => `getOr(some ${term.text}, ${this.constant().text})`],
      [0.5, () => `(0, ${term.text})[2]`],
    ]);
    return { ...term, text };
  }

  step(leaves: readonly Term[], room: number): Step {
    const { dice } = this.s;
    const term = (): Term => this.term(leaves, dice.between(1, 2));
    return dice.choose<Step>([
      [5, () => this.assignment(dice.pick(this.names), term())],
      [2, () => this.shown(term())],
      [room * 2, () => this.loop(leaves, room)],
      [this.algebra.isOrdered ? room : 0, () => this.choice(term(), term(), this.step(leaves, 0))],
      [1, () => this.keys(dice.several(2, 4, () => this.term(leaves, dice.between(0, 1))))],
    ]);
  }

  assignment(name: string, term: Term, lead = `Set ${name} to`): Step {
    return {
      lines: [`${lead} ${term.text}.`],
      run: (values) => void values.set(name, term.value(values)),
    };
  }

  shown(term: Term): Step {
    return {
      lines: [`Show ${term.text}.`],
      run: (values, output) => void output.push(this.algebra.show(term.value(values))),
    };
  }

  private loop(leaves: readonly Term[], room: number): Step {
    const { dice, draft } = this.s;
    const [counter, rounds] = [draft.fresh('i'), dice.between(1, 7)];
    const position = { ...variable(counter), text: this.algebra.spell(counter) };
    const body = dice.several(1, 3, () => this.step([...leaves, position], room - 1));
    const last = dice.chance(0.5) ? rounds : `length of args() + ${spellInt(rounds - 3)}`;
    return {
      lines: under(`Repeat for ${counter} from 1 to ${last}`, ...body.map(({ lines }) => lines)),
      run: (values, output) => {
        for (let round = 1; round <= rounds; round++) {
          values.set(counter, this.algebra.of(BigInt(round)));
          for (const step of body) step.run(values, output);
        }
      },
    };
  }

  private choice(left: Term, right: Term, step: Step): Step {
    return {
      lines: under(`If ${left.text} < ${right.text}`, step.lines),
      run: (values, output) => {
        const [[a, b], [c, d]] = [left.value(values), right.value(values)];
        if (a * d < c * b) step.run(values, output);
      },
    };
  }

  /** Equal values must be one key, however each was reached. */
  private keys(terms: readonly Term[]): Step {
    const [counts, key] = this.s.draft.names('counts', 'key');
    const all = [...terms, defined(terms[0], 'term')];
    return {
      lines: [
        `Let ${counts} be a new Map of ${this.algebra.type} to Int.`,
        ...under(
          `Repeat for ${key} in [${all.map(({ text }) => text).join(', ')}]`,
          `Set ${counts}[${key}] to getOr(${counts}, ${key}, 0) + 1.`,
        ),
        `Show ${counts}.`,
      ],
      run: (values, output) => {
        const shown = all.map((term) => this.algebra.show(term.value(values)));
        const entries = [...new Set(shown)].map(
          (text) => `${text}: ${shown.filter((other) => other === text).length}`,
        );
        output.push(`{${entries.join(', ')}}`);
      },
    };
  }
}

function calculation(s: Scope, algebra: Algebra): Lines {
  const c = new Calculation(s, algebra);
  const leaves = c.names.map(variable);
  const steps = [
    ...c.names.map((name) => c.assignment(name, c.constant(), `Let ${name} be`)),
    ...s.dice.several(3, 6, () => c.step(leaves, 2)),
    ...leaves.map((leaf) => c.shown(leaf)),
  ];
  const [values, output]: [Values, string[]] = [new Map<string, Fraction>(), []];
  for (const step of steps) step.run(values, output);
  s.draft.ending = output;
  return steps.flatMap(({ lines }) => lines);
}

export function growingInts(s: Scope): Lines {
  s.draft.overflow = 'grow';
  return calculation(s, integers);
}

export const rationalSums = (s: Scope): Lines => calculation(s, rationals);

export const modularSums = (s: Scope): Lines =>
  calculation(s, residues(s.dice.pick([2n, 7n, 1_000_000_007n, (1n << 61n) - 1n])));

export const wordSums = (s: Scope): Lines => calculation(s, words(s.dice.pick([8, 16, 32, 64])));
