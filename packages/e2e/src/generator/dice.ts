import { defined } from '@tenure/ast';
import { Arbitrary, type Random, sample, Stream, Value } from 'fast-check';

/** A weight, and a way to make something, which gives null where it does not apply. */
export type Choice<T> = readonly [number, () => T | null];

/** fast-check supplies only the randomness. Shrinking works on a program's text, in `fuzz/shrink.ts`. */
class Randomness extends Arbitrary<Random> {
  generate(random: Random): Value<Random> {
    return new Value(random, undefined);
  }

  canShrinkWithoutContext(value: unknown): value is Random {
    return typeof value === 'object' && value !== null && 'nextInt' in value;
  }

  shrink(): Stream<Value<Random>> {
    return Stream.nil();
  }
}

export class Dice {
  private constructor(private readonly random: Random) {}

  static of(seed: number): Dice {
    return new Dice(defined(sample(new Randomness(), { seed, numRuns: 1 })[0], 'sample'));
  }

  /** Both ends are included. */
  between(low: number, high: number): number {
    return this.random.nextInt(low, high);
  }

  chance(probability: number): boolean {
    return this.random.nextDouble() < probability;
  }

  pick<T>(items: readonly T[]): T {
    return defined(items[this.between(0, items.length - 1)], 'choice');
  }

  pickIfAny<T>(items: readonly T[]): T | null {
    return items.length === 0 ? null : this.pick(items);
  }

  several<T>(low: number, high: number, make: (position: number) => T): T[] {
    return Array.from({ length: this.between(low, high) }, (_, position) => make(position));
  }

  /** Tries choices by weight until one applies. At least one must. */
  choose<T>(choices: readonly Choice<T>[]): T {
    const left = choices.filter(([weight]) => weight > 0);
    for (;;) {
      let point = this.random.nextDouble() * left.reduce((sum, [weight]) => sum + weight, 0);
      const position = left.findIndex(([weight]) => (point -= weight) <= 0);
      const [, make] = defined(left.splice(position, 1)[0], 'choice that applies');
      const made = make();
      if (made !== null) return made;
    }
  }
}
