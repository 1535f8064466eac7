import { defined, type Program, verify } from '@tenure/ast';
import { failureMessages } from '@tenure/interpreter';
import { checkClaims } from '@tenure/ranges';
import type { Behaviour, Case } from '../case.js';
import { checked, compiled, interpreted } from '../modes.js';
import { rejected, type RustProgram, runTogether } from '../native.js';

/** In the order in which they are judged. A program's fault is the first that it has. */
export type Stage = 'front end' | 'ranges' | 'compiler' | 'optimiser' | NativeStage;
type NativeStage = 'unoptimised' | 'optimised';

export interface Fault {
  readonly stage: Stage;
  /** Its first line says what kind of fault it is. */
  readonly detail: string;
}

/** A program that is `too costly` was compared with nothing. */
export type Verdict = 'finished' | 'failed' | 'too costly' | Fault;

export interface ExamineOptions {
  readonly optLevel?: number;
  /** Leaves out the builds that a fault at this stage does not need. */
  readonly only?: Stage;
}

/** Far more than a generated program needs, unless its values double in a loop. */
const fuel = 300_000;

/** What is left to do for a program in which nothing short of running it natively finds a fault. */
interface Pending {
  readonly expected: Behaviour;
  readonly builds: readonly (RustProgram & { readonly stage: NativeStage })[];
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

function refutedClaim(program: Program, subject: Case): string | null {
  const { violations } = checkClaims(program, {
    overflow: subject.overflow,
    run: (observer) => void interpreted(program, subject, { observer }),
  });
  return violations.length === 0 ? null : `a claim is refuted\n${violations.join('\n')}`;
}

function malformation(program: Program): string | null {
  const problems = verify(program);
  return problems.length === 0 ? null : `the tree is malformed\n${problems.join('\n')}`;
}

function examineTrees(subject: Case): Verdict | Pending {
  let stage: Stage = 'front end';
  try {
    const program = checked(subject);
    const malformed = malformation(program);
    if (malformed) return { stage, detail: malformed };
    const expected = interpreted(program, subject, { fuel });
    if (expected.stderr.includes(failureMessages.outOfFuel)) return 'too costly';

    stage = 'ranges';
    const refuted = refutedClaim(program, subject);
    if (refuted) return { stage, detail: refuted };

    stage = 'compiler';
    const plain = compiled(subject, { optimize: false, sharedRuntime: true });
    const optimised = compiled(subject, { sharedRuntime: true, verify: true });

    stage = 'optimiser';
    const tree = optimised.program;
    const wrong =
      difference(expected, interpreted(tree, subject, { fuel: 10 * fuel }), true) ??
      refutedClaim(tree, subject);
    if (wrong) return { stage, detail: wrong };

    const { args } = subject;
    const builds = [
      { stage: 'unoptimised', rust: plain.rust, args },
      { stage: 'optimised', rust: optimised.rust, args },
    ] as const;
    return { expected, builds };
  } catch (error) {
    return { stage, detail: (error as Error).stack ?? String(error) };
  }
}

/** Holds the ranges, the optimised tree and both native builds of each case to the interpreter. */
export async function examine(
  cases: readonly Case[],
  { optLevel, only }: ExamineOptions = {},
): Promise<Verdict[]> {
  const examined = cases.map(examineTrees);
  const isPending = (item: Verdict | Pending): item is Pending =>
    typeof item === 'object' && 'builds' in item;
  const buildsOf = ({ builds }: Pending): Pending['builds'] =>
    builds.filter(({ stage }) => !only || stage === only);
  const builds = examined.filter(isPending).flatMap(buildsOf);
  const runs = await runTogether(builds, optLevel);
  const behaviours = new Map(builds.map((build, i) => [build, defined(runs[i], 'run')]));

  return examined.map((item) => {
    if (!isPending(item)) return item;
    for (const build of buildsOf(item)) {
      const actual = defined(behaviours.get(build), 'run');
      const detail = difference(item.expected, actual, build.stage === 'optimised');
      if (detail) return { stage: build.stage, detail };
    }
    return item.expected.status === 0 ? 'finished' : 'failed';
  });
}

/** Equal for faults that are likely to have one cause. */
export function kindOf({ stage, detail }: Fault): string {
  const [headline = ''] = detail.split('\n');
  return `${stage}: ${headline.replace(/`[^`]*`/g, '_').replace(/\d+/g, 'N')}`;
}
