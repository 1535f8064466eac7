import { Worker } from 'node:worker_threads';

export interface Assignment {
  readonly role: 'server' | 'explainer';
  /** Its work gives way to that of the other threads. */
  readonly isPatient?: boolean;
  /** The path of a CommonJS module that exports `work`. */
  readonly module: string;
}

const script = `require(require('node:worker_threads').workerData.module).work()`;

/**
 * Passes recurse over the tree, so the stack is large; pages that they never reach cost nothing.
 * Most of what a pass allocates dies with it, and should fit without being moved.
 */
const resourceLimits = { stackSizeMb: 512, maxYoungGenerationSizeMb: 192 };

export function startThread(workerData: Assignment): Worker {
  // Its own stdout keeps anything that it prints out of the protocol's stream.
  return new Worker(script, { eval: true, workerData, resourceLimits, stdout: true });
}
