import { basename } from 'node:path';
import type { Expectation } from './catalog.js';
import type { Launcher, Run } from './launcher.js';
import type { Timing } from './results.js';
import { median } from './statistics.js';

/** Throws unless the binary prints exactly what is expected. */
export async function runChecked(
  launcher: Launcher,
  binary: string,
  { n, output }: Expectation,
): Promise<Run> {
  const run = await launcher.run({ file: binary, args: [String(n)] });
  if (run.stdout === `${output}\n`) return run;
  const [got, wanted] = [run.stdout.slice(0, 400), `${output}\n`].map((text) =>
    JSON.stringify(text),
  );
  throw new Error(`${basename(binary)} printed ${got} for ${n}, not ${wanted}`);
}

/**
 * Runs each entrant once a round, so that a slow spell of the machine falls on all of them.
 * Every other round goes backward, so that none always runs first.
 */
export async function interleave<Entrant>(
  entrants: readonly Entrant[],
  rounds: number,
  run: (entrant: Entrant) => Promise<Run>,
): Promise<(entrant: Entrant) => Timing> {
  const runs: { entrant: Entrant; run: Run }[] = [];
  for (let round = 0; round < rounds; round++) {
    for (const entrant of round % 2 === 0 ? entrants : entrants.toReversed()) {
      runs.push({ entrant, run: await run(entrant) });
    }
  }
  return (entrant) =>
    summarize(runs.filter((each) => each.entrant === entrant).map((each) => each.run));
}

export function summarize(runs: readonly Run[]): Timing {
  const samples = runs.map((run) => run.seconds);
  return {
    seconds: median(samples),
    samples,
    peakBytes: Math.max(...runs.map((run) => run.peakBytes)),
  };
}
