import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { Failure, type Findings } from '../failure.js';

/** Each is the default export of a bundle of its own, so a command loads only what it uses. */
interface Tasks {
  analyze: typeof import('./analyze.js').default;
  check: typeof import('./check.js').default;
  compile: typeof import('./compile.js').default;
  explain: typeof import('./explain.js').default;
  interpret: typeof import('./interpret.js').default;
  tree: typeof import('./tree.js').default;
}

export interface Request {
  readonly task: string;
  readonly input: unknown;
}

export type Reply =
  { readonly output: unknown } | { readonly status: number; readonly findings: Findings };

/** Passes recurse over the tree. Pages that they never reach cost nothing. */
const stackSizeMb = 512;
/** Most of what a pass allocates dies with the pass, so it should fit without being moved. */
const maxYoungGenerationSizeMb = 192;

/**
 * The thread that does a command's one task. Unlike the main thread, it can have a large stack,
 * and can run out of memory without taking the process with it.
 */
export class TaskThread {
  private readonly worker = new Worker(join(import.meta.dirname, 'worker.cjs'), {
    resourceLimits: { stackSizeMb, maxYoungGenerationSizeMb },
    stdout: true,
    stderr: true,
  });

  private readonly reply = new Promise<Reply>((resolve) => {
    this.worker.once('message', resolve);
    this.worker.once('error', (error) => resolve(Failure.from(error)));
  });

  async run<Name extends keyof Tasks>(
    task: Name,
    input: Parameters<Tasks[Name]>[0],
  ): Promise<Awaited<ReturnType<Tasks[Name]>>> {
    this.worker.postMessage({ task, input } satisfies Request);
    const reply = await this.reply;
    if ('status' in reply) throw new Failure(reply.status, reply.findings);
    return reply.output as Awaited<ReturnType<Tasks[Name]>>;
  }
}
