// Compiling keeps a whole core busy, so each job is a process: this script, started again.

import { fork } from 'node:child_process';
import { type CampaignOptions, runCampaign, type Tally } from './campaign.js';

const jobMark = 'TENURE_FUZZ_JOB';

/** Large enough that the runtime and the linker cost little, and small enough for rustc. */
const largestBatch = 200;

export const isJob = process.env[jobMark] !== undefined;

export function serveBatches(): void {
  process.on('message', (batch: CampaignOptions) => {
    void runCampaign(batch).then((tally) => process.send?.(tally));
  });
}

export async function runInJobs(
  options: CampaignOptions,
  jobs: number,
  onBatch: (tally: Tally) => void,
): Promise<void> {
  const end = options.seed + options.count;
  const size = Math.min(Math.ceil(options.count / jobs), largestBatch);
  let seed = options.seed;
  const job = (): Promise<void> =>
    new Promise((resolve, reject) => {
      const child = fork(process.argv[1] ?? '', { env: { ...process.env, [jobMark]: '1' } });
      let batch = options;
      const next = (): void => {
        if (seed >= end) return child.disconnect();
        batch = { ...options, seed, count: Math.min(size, end - seed) };
        seed += size;
        child.send(batch);
      };
      child.on('message', (tally: Tally) => {
        onBatch(tally);
        next();
      });
      child.on('exit', (status, signal) => {
        if (status === 0) return resolve();
        seed = end;
        reject(new Error(`The batch from seed ${batch.seed} ended with ${status ?? signal}.`));
      });
      next();
    });
  await Promise.all(Array.from({ length: Math.min(jobs, options.count) }, job));
}
