import { parseArgs } from 'node:util';
import { programOfSeed } from '../generator/programs.js';
import { describeFinding, type Finding, runCampaign, shrink, type Tally } from './campaign.js';
import { kindOf } from './examine.js';
import { judgeMutant, mutantsOfSeed } from './mutation.js';

const usage = `Usage: npm run fuzz -- [options]

  --count N      how many programs to generate (1000)
  --seed N       the seed of the first; each next one has the next seed (random)
  --mutants N    how many damaged copies of each to give the front end (2)
  --opt-level N  rustc's optimisation level (0)
  --shrink       reduce one program for each kind of fault
  --print        print the programs, and run nothing

To replay a fault: npm run fuzz -- --seed N --count 1 --shrink`;

interface Options {
  readonly count: number;
  readonly seed: number;
  readonly mutants: number;
  readonly optLevel: number;
  readonly shrink: boolean;
  readonly print: boolean;
}

function wholeNumber(name: string, text: string, most: number): number {
  if (/^\d+$/.test(text) && Number(text) <= most) return Number(text);
  throw new Error(`--${name} takes a whole number up to ${most}, not "${text}".`);
}

function readOptions(): Options | 'help' {
  const { values } = parseArgs({
    options: {
      count: { type: 'string', default: '1000' },
      seed: { type: 'string', default: `${Math.floor(Math.random() * 1e9)}` },
      mutants: { type: 'string', default: '2' },
      'opt-level': { type: 'string', default: '0' },
      shrink: { type: 'boolean', default: false },
      print: { type: 'boolean', default: false },
      help: { type: 'boolean', default: false },
    },
  });
  if (values.help) return 'help';
  return {
    ...values,
    count: wholeNumber('count', values.count, 1e8),
    seed: wholeNumber('seed', values.seed, 2e9),
    mutants: wholeNumber('mutants', values.mutants, 1e6),
    optLevel: wholeNumber('opt-level', values['opt-level'], 3),
  };
}

function summary({ outcomes, findings }: Tally): string {
  const { finished, failed, 'too costly': skipped } = outcomes;
  return `${finished + failed} agree (${failed} of them on a failure), ${skipped} too costly to run, ${findings.length} faulty`;
}

/** Prints the shortest program of each kind of fault, and the seeds of the others. */
async function report(
  findings: readonly Finding[],
  reduce: (finding: Finding) => Promise<Finding>,
): Promise<void> {
  const shortestFirst = findings.toSorted(
    (a, b) => a.subject.source.length - b.subject.source.length,
  );
  for (const kind of new Set(shortestFirst.map(kindOf))) {
    const alike = shortestFirst.filter((finding) => kindOf(finding) === kind);
    const seeds = alike.slice(0, 10).map(({ seed }) => seed);
    console.log(`\n=== ${kind} (${alike.length}: seeds ${seeds.join(' ')})`);
    console.log(describeFinding(await reduce(alike[0] as Finding)));
  }
}

function runMutants({ seed: first, count, mutants }: Options): Finding[] {
  const findings: Finding[] = [];
  const answers = { accepted: 0, refused: 0 };
  for (let seed = first; seed < first + count; seed++) {
    for (const source of mutantsOfSeed(seed, mutants)) {
      const verdict = judgeMutant(source);
      if (typeof verdict === 'string') answers[verdict]++;
      else
        findings.push({
          ...verdict,
          stage: 'front end',
          seed,
          subject: { source, args: [], overflow: 'check' },
        });
    }
  }
  console.log(
    `Mutants: ${answers.refused} refused, ${answers.accepted} accepted, ${findings.length} faulty`,
  );
  return findings;
}

async function fuzz(options: Options): Promise<number> {
  const { seed, count, optLevel } = options;
  if (options.print) {
    for (let i = 0; i < count; i++) console.log(programOfSeed(seed + i).source);
    return 0;
  }
  console.log(`Seeds ${seed} to ${seed + count - 1}`);
  const start = performance.now();
  const seconds = (): string => `${Math.round((performance.now() - start) / 1000)} s`;
  const onProgress = (tally: Tally): void => console.error(`${seconds()}: ${summary(tally)}`);
  const tally = await runCampaign({ seed, count, optLevel, onProgress });
  console.log(`Programs: ${summary(tally)}, in ${seconds()}`);
  const mutantFindings = options.mutants > 0 ? runMutants(options) : [];
  await report(tally.findings, async (finding) =>
    options.shrink ? shrink(finding, optLevel) : finding,
  );
  await report(mutantFindings, async (finding) => finding);
  return tally.findings.length + mutantFindings.length > 0 ? 1 : 0;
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

void main().then((status) => (process.exitCode = status));
