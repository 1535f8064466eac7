import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { ResourceLimits } from 'node:worker_threads';
import { Failure, Status } from '../failure.js';
import { megabyte, spareMemory } from '../memory.js';
import { perform, type Reply, type Request } from './perform.js';

/** Each is the default export of a bundle of its own, so a command loads only what it uses. */
interface Tasks {
  analyze: typeof import('./analyze.js').default;
  check: typeof import('./check.js').default;
  compile: typeof import('./compile.js').default;
  explain: typeof import('./explain.js').default;
  imports: typeof import('./imports.js').default;
  interpret: typeof import('./interpret.js').default;
  'interpret-tests': typeof import('./interpret-tests.js').default;
  'run-wasm': typeof import('./run-wasm.js').default;
  tree: typeof import('./tree.js').default;
}

/** Passes recurse over the tree. Pages that they never reach cost nothing. */
const stackSizeMb = 512;
/** Most of what a pass allocates dies with the pass, so it should fit without being moved. */
const maxYoungGenerationSizeMb = 192;
/** For a source up to this size, starting a thread would be much of the time. */
const smallBytes = 8192;

/** Does a command's one task. */
export async function runTask<Name extends keyof Tasks>(
  task: Name,
  input: Parameters<Tasks[Name]>[0],
): Promise<Awaited<ReturnType<Tasks[Name]>>> {
  const request = { task, input };
  const isQuick = ['compile', 'check', 'imports'].includes(task) && isSmall(input.path);
  let reply = isQuick ? await perform(request) : undefined;
  // These tasks write nothing, so one that needs a larger stack can start again.
  if (!reply || mayLackStack(reply)) reply = await performInThread(request);
  if ('status' in reply) throw new Failure(reply.status, reply.findings);
  return reply.output as Awaited<ReturnType<Tasks[Name]>>;
}

/** Whether it is a short file with no import. A pipe is not, since it can be read only once. */
function isSmall(path: string): boolean {
  try {
    const stats = statSync(path);
    return stats.isFile() && stats.size <= smallBytes && !readFileSync(path).includes('](');
  } catch {
    // The task reports it.
    return false;
  }
}

/** V8 has more than one error for a full stack, and the others look like our own fault. */
function mayLackStack(reply: Reply): boolean {
  if (!('status' in reply)) return false;
  return reply.status === Status.bug || reply.findings.messages[0]?.code === 'out-of-stack';
}

/** What a thread may take out of `spareMb`; nothing if that is too little for a thread. */
function threadLimits(spareMb: number): ResourceLimits | undefined {
  if (spareMb >= 8 * stackSizeMb) return { stackSizeMb, maxYoungGenerationSizeMb };
  if (spareMb < 256) return undefined;
  return {
    stackSizeMb: Math.floor(spareMb / 8),
    codeRangeSizeMb: 32,
    maxYoungGenerationSizeMb: Math.floor(spareMb / 24),
    maxOldGenerationSizeMb: Math.floor(spareMb / 2),
  };
}

/**
 * Unlike the main thread, a worker can have a large stack, and can run out of memory without
 * taking the process with it.
 */
async function performInThread(request: Request): Promise<Reply> {
  const resourceLimits = threadLimits(spareMemory() / megabyte);
  if (!resourceLimits) return perform(request);
  const { Worker } = await import('node:worker_threads');
  const worker = new Worker(join(import.meta.dirname, 'worker.cjs'), {
    resourceLimits,
    stdout: true,
    stderr: true,
  });
  worker.postMessage(request);
  return new Promise((resolve) => {
    worker.once('message', resolve);
    worker.once('error', (error) => resolve(Failure.from(error)));
  });
}
