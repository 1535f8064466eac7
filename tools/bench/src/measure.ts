import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Benchmark } from './catalog.js';
import { compare, type Rig } from './compare.js';
import { timeCompilation, writeLargePrograms } from './compile-time.js';
import type { Journal } from './journal.js';
import { Largo } from './largo.js';
import { execute, Launcher } from './launcher.js';
import { describeMachine } from './machine.js';
import { countInstructions } from './respell/instructions.js';
import { measureRespellings } from './respell/suite.js';
import type { Results } from './results.js';
import { Toolchain } from './toolchain.js';

/** What `all` stands for. Respelling needs valgrind and takes long, so it runs only when named. */
export const timedSuites = ['everyday', 'c', 'twins', 'library', 'compile'] as const;
export const suiteNames = [...timedSuites, 'respell'] as const;
export type Suite = (typeof suiteNames)[number];

export interface Plan extends Pick<Rig, 'runs' | 'size' | 'quick'> {
  readonly benchmarks: readonly Benchmark[];
  readonly suites: readonly Suite[];
  /** The folder for the respelled sources, if they are wanted. */
  readonly keep?: string;
}

export interface Surroundings extends Pick<Rig, 'journal' | 'scratch'> {
  /** The root of the repository. */
  readonly root: string;
  /** The path of the command under test. */
  readonly tenure: string;
  readonly buildFlags?: readonly string[];
  /** Where to look for largo, in the form of `PATH`. */
  readonly searchPath: string;
}

export async function measure(plan: Plan, surroundings: Surroundings): Promise<Results> {
  const { benchmarks, suites, runs, size, keep } = plan;
  const { tenure, journal, scratch } = surroundings;
  const rig = await assembleRig(plan, surroundings);
  const compareSuite = (suite: Benchmark['suite']) =>
    measureEach(
      suites.includes(suite) ? benchmarks.filter((benchmark) => benchmark.suite === suite) : [],
      suite,
      journal,
      (benchmark) => compare(benchmark, rig),
    );
  return {
    date: new Date().toISOString(),
    machine: await describeMachine([
      tenure,
      'gcc',
      'rustc',
      ...(rig.largo ? [rig.largo.executable] : []),
    ]),
    runs,
    size,
    everyday: await compareSuite('everyday'),
    c: await compareSuite('c'),
    twins: await compareSuite('twins'),
    library: await compareSuite('library'),
    compile: await measureEach(
      suites.includes('compile') ? [...benchmarks, ...writeLargePrograms(rig)] : [],
      'compile',
      journal,
      (subject) => timeCompilation(subject, rig),
    ),
    respell: await measureRespellings(suites.includes('respell') ? benchmarks : [], {
      tenure,
      scratch,
      journal,
      size,
      keep,
      count: countInstructions,
    }),
    problems: journal.problems,
  };
}

async function assembleRig(
  { runs, size, quick, suites }: Plan,
  surroundings: Surroundings,
): Promise<Rig> {
  const { root, tenure, scratch, searchPath, journal } = surroundings;
  if (!existsSync(tenure)) throw new Error(`${tenure} does not exist; run npm ci first`);
  if (suites.includes('respell')) {
    await execute('valgrind', ['--version']).catch((cause: unknown) => {
      throw new Error('the respell suite needs valgrind on the PATH', { cause });
    });
  }
  const launcher = await Launcher.build(join(root, 'tools/bench/launch.c'), scratch);
  const toolchain = new Toolchain(launcher, tenure, scratch, surroundings.buildFlags);
  const largo = quick ? undefined : Largo.find(searchPath, launcher, scratch);
  if (largo === undefined && suites.some((suite) => suite !== 'compile' && suite !== 'respell')) {
    const reason = quick ? '--quick leaves it out' : 'it is not on the PATH';
    journal.record({ step: 'largo', message: `not measured, since ${reason}`, fatal: false });
  }
  return { launcher, toolchain, largo, journal, scratch, runs, size, quick };
}

async function measureEach<Subject extends { readonly name: string }, Row>(
  subjects: readonly Subject[],
  suite: Suite,
  journal: Journal,
  measureOne: (subject: Subject) => Promise<Row>,
): Promise<Row[]> {
  const rows: Row[] = [];
  for (const [index, subject] of subjects.entries()) {
    journal.progress(`[${suite} ${index + 1}/${subjects.length}] ${subject.name}`);
    const row = await journal.attempt(`${subject.name} (${suite})`, () => measureOne(subject));
    if (row !== undefined) rows.push(row);
  }
  return rows;
}
