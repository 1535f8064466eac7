import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { readJson } from './files.js';

const expectation = z.object({ n: z.number(), output: z.string() });
const expectations = z.record(z.string(), z.object({ test: expectation, bench: expectation }));

/** An argument, and what the program prints for it, less the last line break. */
export type Expectation = z.infer<typeof expectation>;

export interface Benchmark {
  readonly name: string;
  readonly suite: 'everyday' | 'c' | 'twins' | 'library';
  /** The path of the LOGOS program. */
  readonly program: string;
  /** The path of its C or Rust counterpart. */
  readonly baseline: string;
  readonly test: Expectation;
  readonly bench: Expectation;
}

/** An optimiser can change the algorithm of these, so the classic mean leaves them out. */
const algorithmChanging = new Set(['ackermann', 'binary_trees', 'collect', 'fib', 'loop_sum']);

export function isInHeadline(name: string): boolean {
  return !algorithmChanging.has(name);
}

/** Every benchmark under the repository's `benchmarks` folder. */
export function loadCatalog(folder: string): Benchmark[] {
  return [
    ...loadEveryday(join(folder, 'everyday')),
    ...loadFolder(folder, 'c'),
    ...loadFolder(join(folder, 'library'), 'library', 'library'),
  ];
}

/** A folder of `NAME/main.lg` and `NAME/main.c`, with an `expected.json`. */
export function loadEveryday(folder: string): Benchmark[] {
  return loadFolder(folder, 'everyday');
}

function loadFolder(
  folder: string,
  suiteAgainstC: Benchmark['suite'],
  suiteAgainstRust: Benchmark['suite'] = 'twins',
): Benchmark[] {
  return Object.entries(readJson(join(folder, 'expected.json'), expectations)).map(
    ([name, sizes]) => {
      const twin = join(folder, name, 'main.rs');
      const hasTwin = existsSync(twin);
      return {
        name,
        suite: hasTwin ? suiteAgainstRust : suiteAgainstC,
        program: join(folder, name, 'main.lg'),
        baseline: hasTwin ? twin : join(folder, name, 'main.c'),
        ...sizes,
      };
    },
  );
}

/** The named benchmarks; all of them if there are no names. */
export function select(catalog: readonly Benchmark[], names: readonly string[]): Benchmark[] {
  const known = catalog.map(({ name }) => name);
  const unknown = names.filter((name) => !known.includes(name));
  if (unknown.length > 0) {
    throw new Error(`no benchmark is called ${unknown.join(', ')}. There are: ${known.join(', ')}`);
  }
  return catalog.filter(({ name }) => names.length === 0 || names.includes(name));
}

/** The benchmarks for which the folder has a `NAME.lg`, with that as their program. */
export function withProgramsFrom(folder: string, benchmarks: readonly Benchmark[]): Benchmark[] {
  return benchmarks
    .map((benchmark) => ({ ...benchmark, program: join(folder, `${benchmark.name}.lg`) }))
    .filter(({ program }) => existsSync(program));
}
