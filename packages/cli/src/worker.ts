import { join } from 'node:path';
import { parentPort } from 'node:worker_threads';
import { Failure } from './failure.js';
import { loadBundle } from './load-bundle.js';
import type { Reply, Request } from './tasks/thread.js';

async function perform({ task, input }: Request): Promise<Reply> {
  try {
    const bundle = loadBundle(join(import.meta.dirname, `${task}.cjs`));
    return { output: await (bundle as { default(input: unknown): unknown }).default(input) };
  } catch (error) {
    const { status, findings } = Failure.from(error);
    return { status, findings };
  }
}

parentPort?.once('message', async (request: Request) => {
  parentPort?.postMessage(await perform(request));
});
