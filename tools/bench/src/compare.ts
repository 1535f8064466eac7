import type { Benchmark } from './catalog.js';
import type { Journal } from './journal.js';
import type { Largo } from './largo.js';
import type { Launcher } from './launcher.js';
import type { Comparison } from './results.js';
import { interleave, runChecked } from './timing.js';
import type { Toolchain } from './toolchain.js';

/** What a run measures with, and how much it measures. */
export interface Rig {
  readonly launcher: Launcher;
  readonly toolchain: Toolchain;
  readonly largo: Largo | undefined;
  readonly journal: Journal;
  readonly scratch: string;
  readonly runs: number;
  readonly size: 'test' | 'bench';
  readonly quick: boolean;
}

/** Throws if our build or the baseline fails. An extra that fails is only left out. */
export async function compare(benchmark: Benchmark, rig: Rig): Promise<Comparison> {
  const { launcher, toolchain, journal } = rig;
  const { name, suite } = benchmark;
  const expected = benchmark[rig.size];
  const baseline = await toolchain.buildBaseline(benchmark);
  const ours = await toolchain.buildOurs(benchmark);
  const largo = await buildWithLargo(benchmark, rig);

  const binaries = [baseline.binary, ours.binary, ...(largo === undefined ? [] : [largo])];
  // This also brings each binary into memory before it is timed.
  for (const binary of [baseline.binary, ours.binary])
    await runChecked(launcher, binary, benchmark.test);
  const timingOf = await interleave(binaries, rig.runs, (binary) =>
    runChecked(launcher, binary, expected),
  );

  return {
    name,
    n: expected.n,
    baseline: timingOf(baseline.binary),
    tenure: timingOf(ours.binary),
    buildSeconds: ours.seconds,
    largo: largo === undefined ? undefined : timingOf(largo),
    noOpt: rig.quick
      ? undefined
      : await journal.attempt(`${name} with --no-opt`, () =>
          timeNoOpt(benchmark, ours.binary, rig),
        ),
    copies:
      suite === 'twins'
        ? await journal.attempt(`${name} with --count-copies`, () => countCopies(benchmark, rig))
        : undefined,
  };
}

/** A binary that has given the right answer once, so that its faults cannot spoil our timing. */
async function buildWithLargo(benchmark: Benchmark, rig: Rig): Promise<string | undefined> {
  const { largo, launcher, journal } = rig;
  // The reference has no such library.
  if (largo === undefined || benchmark.suite === 'library') return undefined;
  const buildAndCheck = async (): Promise<string> => {
    const binary = await largo.build(benchmark);
    await runChecked(launcher, binary, benchmark[rig.size]);
    return binary;
  };
  return journal.attempt(`${benchmark.name} with largo`, buildAndCheck, { fatal: false });
}

/** Copying every value makes many programs quadratic, so this uses the test size. */
async function timeNoOpt(
  benchmark: Benchmark,
  optimized: string,
  rig: Rig,
): Promise<Comparison['noOpt']> {
  const { binary: unoptimized } = await rig.toolchain.buildOurs(benchmark, '--no-opt');
  const timingOf = await interleave([unoptimized, optimized], rig.runs, (binary) =>
    runChecked(rig.launcher, binary, benchmark.test),
  );
  return {
    n: benchmark.test.n,
    unoptimized: timingOf(unoptimized),
    optimized: timingOf(optimized),
  };
}

async function countCopies(benchmark: Benchmark, rig: Rig): Promise<Comparison['copies']> {
  const count = async (binary: string, total: RegExp): Promise<number> => {
    const { stderr } = await runChecked(rig.launcher, binary, benchmark[rig.size]);
    const digits = total.exec(stderr)?.[1];
    if (digits === undefined) throw new Error(`no total of copies in ${JSON.stringify(stderr)}`);
    return Number(digits);
  };
  const ours = await rig.toolchain.buildOurs(benchmark, '--count-copies');
  const twin = await rig.toolchain.buildCountingTwin(benchmark);
  return {
    tenure: await count(ours.binary, /^ *(\d+) +\d+ +total$/m),
    twin: await count(twin.binary, /^copies: (\d+)$/m),
  };
}
