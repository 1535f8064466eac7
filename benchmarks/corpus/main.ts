import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { applications, reportApplications, typePackages } from './applications.js';
import { reportMicroTests, reportRuns } from './calls.js';
import { type Measurement, measure } from './measure.js';
import { corpus, install, type Package, readSources } from './packages.js';
import { reportScaling } from './scaling.js';
import { share, sum, type Tally, whole } from './tally.js';

const all = [...corpus, ...applications];
const parts = ['verdicts', 'runs', 'applications', 'scaling'];
const usage = `usage: npm run corpus -- [OPTION...] [PACKAGE...]
  --only PART         one of ${parts.join(', ')}; may be given again
  --installed FOLDER  where the packages are installed already
  --jelly COMMAND     also measure Jelly, which this command starts
  --micro FOLDER      only score the micro tests in this copy of Jelly's tests/micro
  --reports FILE      write every lint report on the applications there
packages: ${all.map(({ name }) => name).join(' ')}`;

const totalOf = (tally: Tally): number => Object.values(tally).reduce((a, b) => a + b, 0);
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
  const each = [...results.values()];
  const counts = sum(each.map((result) => result.counts));
  const seconds = sum(each.map((result) => result.seconds));
  const rows = Array.from(results, ([name, result]) => [name, row(result)]);
  console.table({ ...Object.fromEntries(rows), all: row({ counts, seconds }) });
  const stages = Object.entries(seconds).map(([stage, time]) => [
    stage,
    { 'CPU seconds': time.toFixed(2), 'lines/s': whole((counts.lines ?? 0) / time) },
  ]);
  console.table(Object.fromEntries(stages));
}

function reportVerdicts(chosen: readonly Package[], folder: string): string[] {
  const results = new Map<string, Measurement>();
  for (const item of chosen) {
    console.error(`analysing ${item.name}`);
    results.set(`${item.name} ${item.version}`, measure(readSources(item, folder)));
  }
  report(results);
  return [...results.values()].flatMap((result) => result.problems);
}

async function main(): Promise<number> {
  const text = { type: 'string' } as const;
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      only: { ...text, multiple: true },
      installed: text,
      jelly: text,
      micro: text,
      reports: text,
    },
  });
  const { only = parts, installed, jelly, micro, reports } = values;
  const isKnown = (name: string): boolean => all.some((item) => item.name === name);
  if (!positionals.every(isKnown) || !only.every((part) => parts.includes(part))) {
    console.error(usage);
    return 2;
  }
  const choose = (items: readonly Package[]): Package[] =>
    items.filter(({ name }) => positionals.length === 0 || positionals.includes(name));
  const libraries = choose(corpus);
  const programs = only.includes('applications') ? choose(applications) : [];
  const folder = installed ?? mkdtempSync(join(tmpdir(), 'tenure-corpus-'));
  try {
    if (micro !== undefined) {
      reportMicroTests(micro, folder, jelly);
      return 0;
    }
    if (!installed) install([...libraries, ...programs, ...typePackages], folder);
    const problems = only.includes('verdicts') ? reportVerdicts(libraries, folder) : [];
    if (only.includes('runs'))
      await reportRuns(
        libraries.map(({ name }) => name),
        folder,
        jelly,
      );
    if (programs.length > 0) reportApplications(programs, folder, reports);
    const scaled = libraries.find(({ name }) => name === 'postcss') ?? libraries[0];
    if (only.includes('scaling') && scaled) reportScaling(readSources(scaled, folder));
    for (const problem of problems) console.log(problem);
    return problems.length === 0 ? 0 : 1;
  } finally {
    if (!installed) rmSync(folder, { recursive: true });
  }
}

process.exitCode = await main();
