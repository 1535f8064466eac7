import { defined, type Program, verify } from '@tenure/ast';
import { rustcFlags } from '@tenure/cli';
import { failureMessages } from '@tenure/interpreter';
import { checkClaims } from '@tenure/ranges';
import type { Behaviour, Case } from '../case.js';
import { checked, compiled, integerModeOf, interpreted } from '../modes.js';
import { rejected, runAlone, runTogether, type RustProgram } from '../native.js';
import { excessCosts } from './costs.js';

/** In the order in which they are judged. A program's fault is the first that it has. */
export type Stage =
  'front end' | 'ranges' | 'model' | 'compiler' | 'optimiser' | NativeStage | 'cost';
type NativeStage = 'unoptimised' | 'optimised';

export interface Fault {
  readonly stage: Stage;
  /** Its first line says what kind of fault it is. */
  readonly detail: string;
}

/** A program that is `too costly` was compared with nothing. */
export type Verdict = 'finished' | 'failed' | 'too costly' | Fault;

export interface ExamineOptions {
  /**
   * rustc's optimisation level for a batch; or `release`, for a batch with the flags that users
   * get; or `alone`, which also builds each optimised program as a file of its own.
   */
  readonly build?: number | 'release' | 'alone';
  /** Whether to compare the memory and the instructions that the two builds take. */
  readonly costs?: boolean;
  /** Leaves out the work that a fault at this stage does not need. */
  readonly only?: Stage;
}

/** Far more than a generated program needs, unless its values double in a loop. */
const fuel = 300_000;

interface Build extends RustProgram {
  readonly stage: NativeStage;
  readonly isAlone: boolean;
}

/** What is left to do for a program in which nothing short of running it natively finds a fault. */
interface Pending {
  readonly expected: Behaviour;
  readonly builds: readonly Build[];
}

/** An optimised program may report a failure later, and so in other words. */
function difference(expected: Behaviour, actual: Behaviour, isOptimised: boolean): string | null {
  if (actual.status === rejected) return actual.stderr;
  if (actual.stdout !== expected.stdout) {
    const [wanted, got] = [expected.stdout.split('\n'), actual.stdout.split('\n')];
    const line = [...wanted, undefined].findIndex((text, i) => text !== got[i]);
    return `the output differs\nat line ${line + 1}: expected ${wanted[line]}\nbut got ${got[line]}\nwith status ${actual.status}\n${actual.stderr}`;
  }
  if (actual.status !== expected.status) {
    return `the status differs\nexpected ${expected.status} ${expected.stderr}\nbut got ${actual.status} ${actual.stderr}`;
  }
  if (isOptimised || actual.stderr === expected.stderr) return null;
  return `the message differs\nexpected ${expected.stderr}but got ${actual.stderr}`;
}

/** One run of the interpreter, which also tests every range that is claimed for the program. */
function observed(
  program: Program,
  subject: Case,
  fuel: number,
): { behaviour: Behaviour; refuted: string | null } {
  const overflow = integerModeOf(subject);
  // Ranges are claimed for machine words only.
  if (overflow === 'grow')
    return { behaviour: interpreted(program, subject, { fuel }), refuted: null };
  let behaviour: Behaviour | undefined;
  const { violations } = checkClaims(program, {
    overflow,
    run: (observer) => void (behaviour = interpreted(program, subject, { observer, fuel })),
  });
  const refuted = violations.length === 0 ? null : `a claim is refuted\n${violations.join('\n')}`;
  return { behaviour: defined(behaviour, 'run'), refuted };
}

/** In a compiled tree, the Ints that grow have a type of their own, and the rest are checked. */
const asGrown = (subject: Case): Case =>
  integerModeOf(subject) === 'grow' ? { ...subject, overflow: 'check' } : subject;

/** How a run departs from what the generator worked out. */
function departure({ ending = '' }: Case, run: Behaviour): string | null {
  if (run.stdout.endsWith(ending)) return null;
  const last = run.stdout.split('\n').slice(-ending.split('\n').length);
  return difference({ ...run, stdout: ending }, { ...run, stdout: last.join('\n') }, false);
}

function malformation(program: Program): string | null {
  const problems = verify(program);
  return problems.length === 0 ? null : `the tree is malformed\n${problems.join('\n')}`;
}

function examineTrees(subject: Case, { build, only }: ExamineOptions): Verdict | Pending {
  const needs = (...stages: Stage[]): boolean => !only || stages.includes(only);
  let stage: Stage = 'front end';
  try {
    const program = checked(subject);
    const malformed = malformation(program);
    if (malformed) return { stage, detail: malformed };

    stage = 'ranges';
    const { behaviour: expected, refuted } = needs(stage)
      ? observed(program, subject, fuel)
      : { behaviour: interpreted(program, subject, { fuel }), refuted: null };
    if (expected.stderr.includes(failureMessages.outOfFuel)) return 'too costly';
    if (refuted) return { stage, detail: refuted };

    stage = 'model';
    const unforeseen = needs(stage) && departure(subject, expected);
    if (unforeseen) return { stage, detail: unforeseen };

    stage = 'compiler';
    const builds: Build[] = [];
    if (needs(stage, 'unoptimised')) {
      const plain = compiled(subject, { optimize: false, sharedRuntime: true });
      builds.push({ ...plain, stage: 'unoptimised', isAlone: false });
    }
    if (!needs(stage, 'optimiser', 'optimised')) return { expected, builds };
    const isAlone = build === 'alone';
    const optimised = compiled(subject, { sharedRuntime: !isAlone, verify: true });
    builds.push({ ...optimised, stage: 'optimised', isAlone });

    stage = 'optimiser';
    if (needs(stage)) {
      const { behaviour, refuted } = observed(optimised.program, asGrown(subject), 10 * fuel);
      const wrong = difference(expected, behaviour, true) ?? refuted;
      if (wrong) return { stage, detail: wrong };
    }
    return { expected, builds };
  } catch (error) {
    return { stage, detail: (error as Error).stack ?? String(error) };
  }
}

async function runBuilds(
  builds: readonly Build[],
  { build = 0 }: ExamineOptions,
): Promise<Map<Build, Behaviour>> {
  const batch = builds.filter(({ isAlone }) => !isAlone);
  const runs = await runTogether(batch, typeof build === 'number' ? build : rustcFlags());
  const behaviours = new Map(batch.map((member, i) => [member, defined(runs[i], 'run')]));
  for (const one of builds) if (one.isAlone) behaviours.set(one, await runAlone(one));
  return behaviours;
}

const isPending = (item: Verdict | Pending): item is Pending =>
  typeof item === 'object' && 'builds' in item;

/** Holds the ranges, the optimised tree and both native builds of each case to the interpreter. */
export async function examine(
  cases: readonly Case[],
  options: ExamineOptions = {},
): Promise<Verdict[]> {
  const { only, costs } = options;
  const examined = cases.map((subject) => examineTrees(subject, options));
  const buildsOf = ({ builds }: Pending): Build[] =>
    builds.filter(({ stage }) => !only || stage === only);
  const behaviours = await runBuilds(examined.filter(isPending).flatMap(buildsOf), options);

  const verdicts = examined.map((item): Verdict => {
    if (!isPending(item)) return item;
    for (const build of buildsOf(item)) {
      const actual = defined(behaviours.get(build), 'run');
      const detail = difference(item.expected, actual, build.stage === 'optimised');
      if (detail) return { stage: build.stage, detail };
    }
    return item.expected.status === 0 ? 'finished' : 'failed';
  });
  if (only ? only !== 'cost' : !costs) return verdicts;

  // A program that fails may rightly do more work when it is optimised, since it may fail later.
  const excesses = await excessCosts(cases.filter((_, i) => verdicts[i] === 'finished'));
  return verdicts.map((verdict) => {
    const detail = verdict === 'finished' && excesses.shift();
    return detail ? { stage: 'cost', detail } : verdict;
  });
}

/** Equal for faults that are likely to have one cause. */
export function kindOf({ stage, detail }: Fault): string {
  const [headline = ''] = detail.split('\n');
  return `${stage}: ${headline.replace(/`[^`]*`/g, '_').replace(/\d+/g, 'N')}`;
}
