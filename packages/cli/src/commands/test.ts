import { Failure, Status } from '../failure.js';
import { BinaryCache } from '../native/cache.js';
import { runChild } from '../native/child.js';
import { MissingRustc, Rustc } from '../native/rustc.js';
import { runTask } from '../tasks/run-task.js';
import { print } from '../terminal/descriptors.js';
import { describeRun, describeTotals, isChosen, type TestRun } from '../test-runs.js';
import { counted } from '../wording.js';
import { type Context, jobOf } from './context.js';

interface Tally {
  /** How many tests the file has. */
  readonly count: number;
  readonly runs: readonly TestRun[];
}

export async function test(context: Context): Promise<number> {
  const { options, target } = context;
  const filter = options.filter ?? '';
  const { count, runs } = options.interpret
    ? await interpreted(context, filter)
    : await BinaryCache.using((cache) => compiled(context, filter, cache));
  if (count === 0) {
    throw Failure.of(Status.error, 'no-tests', `${target.entry} has no tests.`, {
      hint: 'A test is a section `## Test name` with statements such as `Assert that 1 + 1 == 2.`',
    });
  }
  if (runs.length === 0) {
    const message = `None of the ${counted(count, 'test')} has "${filter}" in its name.`;
    throw Failure.of(Status.error, 'no-tests', message);
  }
  print(describeTotals(runs, count));
  return runs.every(({ status }) => status === 0) ? Status.success : Status.error;
}

function announce(run: TestRun, { options }: Context): TestRun {
  if (run.status !== 0 || !options.quiet) print(describeRun(run));
  return run;
}

async function interpreted(context: Context, filter: string): Promise<Tally> {
  const tally = await runTask('interpret-tests', { ...jobOf(context), filter });
  context.reporter.findings(tally);
  for (const run of tally.runs) announce(run, context);
  return tally;
}

/** The program is built once, and started once for each test. */
async function compiled(context: Context, filter: string, cache: BinaryCache): Promise<Tally> {
  const { options, reporter, target } = context;
  const rustc = await Rustc.find(cache, target.entry, options);
  if (rustc instanceof MissingRustc) {
    reporter.notice('no-rustc', `${rustc.reason}, so the tests are interpreted.`);
    return interpreted(context, filter);
  }
  const translation = await runTask('compile', {
    ...jobOf(context),
    tests: true,
    platform: rustc.platform,
  });
  reporter.findings(translation);
  const { tests, testVariable } = translation;
  const runs: TestRun[] = [];
  let binary: string | undefined;
  for (const [position, name] of tests.entries()) {
    if (!isChosen(name, filter)) continue;
    binary ??= await rustc.build(translation, reporter);
    const env = { ...process.env, [testVariable]: `${position}` };
    const { status, stdout, stderr } = await runChild(binary, [], { argv0: target.entry, env });
    runs.push(announce({ name, status, output: stdout + stderr }, context));
  }
  return { count: tests.length, runs };
}
