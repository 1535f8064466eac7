import { programOfSeed } from '../generator/programs.js';
import {
  describeCase,
  describeFinding,
  emptyTally,
  type Finding,
  reduced,
  type Tally,
} from './campaign.js';
import { kindOf } from './examine.js';
import { isJob, runInJobs, serveBatches } from './jobs.js';
import { type Options, readOptions, usage } from './options.js';

function summary({ outcomes, findings }: Tally): string {
  const { finished, failed, 'too costly': skipped } = outcomes;
  const faulty = findings.filter(({ isMutant }) => !isMutant).length;
  return `${finished + failed} agree (${failed} of them on a failure), ${skipped} too costly to run, ${faulty} faulty`;
}

/** Prints the shortest program of each kind of fault, and the seeds of the others. */
async function report(findings: readonly Finding[], options: Options): Promise<void> {
  const shortestFirst = findings.toSorted(
    (a, b) => describeCase(a.subject).length - describeCase(b.subject).length,
  );
  for (const kind of new Set(shortestFirst.map(kindOf))) {
    const alike = shortestFirst.filter((finding) => kindOf(finding) === kind);
    const seeds = alike.slice(0, 10).map(({ seed }) => seed);
    const shortest = alike[0] as Finding;
    console.log(`\n=== ${kind} (${alike.length}: seeds ${seeds.join(' ')})`);
    console.log(describeFinding(options.shrink ? await reduced(shortest, options) : shortest));
  }
}

async function fuzz(options: Options): Promise<number> {
  const { seed, count, themes } = options;
  if (options.print) {
    for (let i = 0; i < count; i++) console.log(describeCase(programOfSeed(seed + i, themes)));
    return 0;
  }
  console.log(`Seeds ${seed} to ${seed + count - 1}`);
  const start = performance.now();
  const seconds = (): string => `${Math.round((performance.now() - start) / 1000)} s`;
  const total = emptyTally();
  await runInJobs(options, options.jobs, ({ outcomes, findings }) => {
    for (const outcome of Object.keys(outcomes) as (keyof typeof outcomes)[]) {
      total.outcomes[outcome] += outcomes[outcome];
    }
    for (const finding of findings) {
      const isNew = total.findings.every((earlier) => kindOf(earlier) !== kindOf(finding));
      if (isNew) console.error(`Seed ${finding.seed}: ${kindOf(finding)}`);
      total.findings.push(finding);
    }
    console.error(`${seconds()}: ${summary(total)}`);
  });
  const { refused, accepted } = total.outcomes;
  const faultyMutants = total.findings.filter(({ isMutant }) => isMutant).length;
  console.log(`Programs: ${summary(total)}, in ${seconds()}`);
  console.log(`Mutants: ${refused} refused, ${accepted} accepted, ${faultyMutants} faulty`);
  await report(total.findings, options);
  return total.findings.length > 0 ? 1 : 0;
}

async function main(): Promise<number> {
  let options;
  try {
    options = readOptions();
  } catch (error) {
    console.error(`${(error as Error).message}\n\n${usage}`);
    return 2;
  }
  if (options !== 'help') return fuzz(options);
  console.log(usage);
  return 0;
}

if (isJob) serveBatches();
else void main().then((status) => (process.exitCode = status));
