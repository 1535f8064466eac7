import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { type Measurement, measure, type Tally } from './measure.js';
import { corpus, install, readSources } from './packages.js';

const usage = `usage: npm run corpus -- [--installed FOLDER] [PACKAGE...]
packages: ${corpus.map(({ name }) => name).join(' ')}`;

function sum(tallies: readonly Tally[]): Tally {
  const total: Tally = {};
  for (const [name, count] of tallies.flatMap((tally) => Object.entries(tally)))
    total[name] = (total[name] ?? 0) + count;
  return total;
}

const totalOf = (tally: Tally): number => Object.values(tally).reduce((a, b) => a + b, 0);
const whole = (count = 0): string => Math.round(count).toLocaleString('en-US');
const share = (part = 0, all = 0): string => `${((100 * part) / Math.max(all, 1)).toFixed(1)}%`;

function row({ counts, seconds }: Pick<Measurement, 'counts' | 'seconds'>): Record<string, string> {
  const { lines = 0, parameters, eslintDeadStores = 0, missedDeadStores = 0 } = counts;
  return {
    lines: whole(lines),
    'lines/s': whole(lines / totalOf(seconds)),
    opaque: share(counts.opaque, counts.operations),
    unresolved: share(counts.unresolved, counts.calls),
    parameters: whole(parameters),
    readonly: share(counts.readonly, parameters),
    mutated: share(counts.mutated, parameters),
    unknown: share(counts.unknown, parameters),
    'dead stores': `${eslintDeadStores - missedDeadStores} of ${eslintDeadStores}`,
  };
}

function report(results: ReadonlyMap<string, Measurement>): void {
  const all = [...results.values()];
  const counts = sum(all.map((result) => result.counts));
  const seconds = sum(all.map((result) => result.seconds));
  const rows = Array.from(results, ([name, result]) => [name, row(result)]);
  console.table({ ...Object.fromEntries(rows), all: row({ counts, seconds }) });
  const stages = Object.entries(seconds).map(([stage, time]) => [
    stage,
    { 'CPU seconds': time.toFixed(2), 'lines/s': whole((counts.lines ?? 0) / time) },
  ]);
  console.table(Object.fromEntries(stages));
}

function main(): number {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { installed: { type: 'string' } },
  });
  const chosen = corpus.filter(
    ({ name }) => positionals.length === 0 || positionals.includes(name),
  );
  if (chosen.length < new Set(positionals).size) {
    console.error(usage);
    return 2;
  }
  const folder = values.installed ?? mkdtempSync(join(tmpdir(), 'tenure-corpus-'));
  const results = new Map<string, Measurement>();
  try {
    if (!values.installed) install(chosen, folder);
    for (const item of chosen) {
      console.error(`analysing ${item.name}`);
      results.set(`${item.name} ${item.version}`, measure(readSources(item, folder)));
    }
  } finally {
    if (!values.installed) rmSync(folder, { recursive: true });
  }
  report(results);
  const problems = [...results.values()].flatMap((result) => result.problems);
  for (const problem of problems) console.log(problem);
  return problems.length === 0 ? 0 : 1;
}

process.exitCode = main();
