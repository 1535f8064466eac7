import { select, withProgramsFrom, type Benchmark } from './catalog.js';
import type { Journal } from './journal.js';
import { timedSuites, type Plan, type Suite } from './measure.js';
import type { Options } from './options.js';

export function planRun(options: Options, catalog: readonly Benchmark[], journal: Journal): Plan {
  const { names, programs, runs, size, keep, quick = false } = options;
  const named = select(catalog, names);
  const suites = options.suite ?? defaultSuites(options, named);
  if (keep !== undefined && !suites.includes('respell'))
    throw new Error('--keep needs --suite respell');
  const takesAll = suites.includes('compile') || suites.includes('respell');
  const wanted = named.filter(({ suite }) => takesAll || suites.includes(suite));
  const outside = namesLeftOut(named, wanted);
  if (names.length > 0 && outside !== '') throw new Error(`the chosen suites lack ${outside}`);
  if (programs === undefined) return { benchmarks: wanted, suites, runs, size, quick, keep };

  const benchmarks = withProgramsFrom(programs, wanted);
  if (benchmarks.length === 0)
    throw new Error(`${programs} has no NAME.lg for any of these benchmarks`);
  const missing = namesLeftOut(wanted, benchmarks);
  if (missing !== '') {
    journal.record({
      step: missing,
      message: `no program in ${programs}`,
      fatal: names.length > 0,
    });
  }
  return { benchmarks, suites, runs, size, quick, keep };
}

function defaultSuites(
  { names, writeDocs, programs }: Options,
  named: readonly Benchmark[],
): readonly Suite[] {
  if (writeDocs) return timedSuites;
  if (names.length > 0) return [...new Set(named.map(({ suite }) => suite))];
  return programs === undefined ? ['everyday'] : ['c'];
}

function namesLeftOut(all: readonly Benchmark[], kept: readonly Benchmark[]): string {
  return all
    .map(({ name }) => name)
    .filter((name) => !kept.some((benchmark) => benchmark.name === name))
    .join(', ');
}
