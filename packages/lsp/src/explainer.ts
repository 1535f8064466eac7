import type { MessagePort, Worker } from 'node:worker_threads';
import { explain, type Question, type Reply } from './explain.js';
import type { Sources } from './sources.js';
import { startThread } from './threads.js';

interface Job extends Question {
  readonly finish: (reply: Reply) => void;
}

export function answerJobs(port: MessagePort): void {
  port.on('message', (question: Question) => port.postMessage(explain(question)));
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
  private isStopped = false;

  /** Without a module to start a thread from, it works on this one. */
  constructor(
    private readonly module: string | undefined,
    private readonly isPatient = false,
  ) {}

  /** Starts the thread ahead of the first job. */
  prepare(): void {
    if (this.module !== undefined) this.thread ??= this.start(this.module);
  }

  /** The reply is null if a later version overtakes this one. */
  explain(sources: Sources, isDraft: boolean): Promise<Reply> {
    let reply = this.isStopped ? Promise.resolve(null) : this.replies.get(sources);
    if (reply) return reply;
    const { path } = sources.entry;
    reply = new Promise((finish) => {
      const overtaken = this.waiting.get(path);
      if (overtaken) this.replies.delete(overtaken.sources);
      overtaken?.finish(null);
      this.waiting.set(path, { sources, isDraft, finish });
    });
    this.replies.set(sources, reply);
    if (this.running?.job.sources.entry.path === path)
      this.running.timers.push(setTimeout(() => this.abandon(null), staleMs));
    this.startNext();
    return reply;
  }

  stop(): void {
    this.isStopped = true;
    for (const { finish } of this.waiting.values()) finish(null);
    this.waiting.clear();
    this.abandon(null);
  }

  private startNext(): void {
    const [job] = this.waiting.values();
    if (this.running || !job) return;
    const { module } = this;
    const { sources, isDraft } = job;
    this.waiting.delete(sources.entry.path);
    if (module === undefined) {
      this.running = { job, timers: [setTimeout(() => this.finish(explain(job)))] };
      return;
    }
    const error = `the optimiser took over ${longestMs / 1000} s`;
    this.running = { job, timers: [setTimeout(() => this.abandon({ error }), longestMs)] };
    (this.thread ??= this.start(module)).postMessage({ sources, isDraft });
  }

  private start(module: string): Worker {
    const thread = startThread({ role: 'explainer', module, isPatient: this.isPatient });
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
