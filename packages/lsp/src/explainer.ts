import type { MessagePort, Worker } from 'node:worker_threads';
import { compile, type CompileOptions, type Mark, marksOf } from '@tenure/compiler';
import { importsOf, type Sources } from './sources.js';
import { startThread } from './threads.js';

interface Explained {
  readonly marks: readonly Mark[];
  /** What the spans point into. */
  readonly paths: readonly string[];
}

/** Null if the program has an error or nothing to run, or if a later version has overtaken it. */
type Reply = Explained | null | { readonly error: string };

interface Job {
  readonly sources: Sources;
  readonly finish: (reply: Reply) => void;
}

/** Of a file without `## Main`, the tests are compiled, or else what it exports. */
function explain(sources: Sources): Reply {
  const { entry, overflow } = sources;
  const build = (options: CompileOptions) =>
    compile(entry, { imports: importsOf(sources), overflow, ...options });
  try {
    let compiled = build({});
    if (compiled.diagnostics.some(({ code }) => code === 'no-main'))
      compiled = build(compiled.tests?.length ? { tests: true } : { library: true });
    if (!compiled.program) return null;
    return { marks: marksOf(compiled.explain()), paths: compiled.files.map(({ path }) => path) };
  } catch (error) {
    return { error: String((error as Error).stack) };
  }
}

export function answerJobs(port: MessagePort): void {
  port.on('message', (sources: Sources) => port.postMessage(explain(sources)));
}

/** A new thread starts cold, so a job that is out of date may still run for this long. */
const staleMs = 3000;
const longestMs = 120_000;

/** Runs the optimiser on one program at a time, and only on the latest version of each. */
export class Explainer {
  private readonly replies = new WeakMap<Sources, Promise<Reply>>();
  /** By the path of the entry. */
  private readonly waiting = new Map<string, Job>();
  private running: { readonly job: Job; readonly timers: NodeJS.Timeout[] } | undefined;
  private thread: Worker | undefined;

  /** Without a module to start a thread from, it works on this one. */
  constructor(private readonly module?: string) {}

  explain(sources: Sources): Promise<Reply> {
    let reply = this.replies.get(sources);
    if (reply) return reply;
    const { path } = sources.entry;
    reply = new Promise((finish) => {
      this.waiting.get(path)?.finish(null);
      this.waiting.set(path, { sources, finish });
    });
    this.replies.set(sources, reply);
    if (this.running?.job.sources.entry.path === path)
      this.running.timers.push(setTimeout(() => this.abandon(null), staleMs));
    this.startNext();
    return reply;
  }

  stop(): void {
    for (const { finish } of this.waiting.values()) finish(null);
    this.waiting.clear();
    this.abandon(null);
  }

  private startNext(): void {
    const [job] = this.waiting.values();
    if (this.running || !job) return;
    const { module } = this;
    this.waiting.delete(job.sources.entry.path);
    if (module === undefined) {
      this.running = { job, timers: [setTimeout(() => this.finish(explain(job.sources)))] };
      return;
    }
    const error = `the optimiser took over ${longestMs / 1000} s`;
    this.running = { job, timers: [setTimeout(() => this.abandon({ error }), longestMs)] };
    (this.thread ??= this.start(module)).postMessage(job.sources);
  }

  private start(module: string): Worker {
    const thread = startThread({ role: 'explainer', module });
    thread.on('message', (reply: Reply) => thread === this.thread && this.finish(reply));
    thread.on('error', (error) => thread === this.thread && this.abandon({ error: String(error) }));
    return thread;
  }

  private abandon(reply: Reply): void {
    void this.thread?.terminate();
    this.thread = undefined;
    this.finish(reply);
  }

  private finish(reply: Reply): void {
    this.running?.timers.forEach(clearTimeout);
    this.running?.job.finish(reply);
    this.running = undefined;
    this.startNext();
  }
}
