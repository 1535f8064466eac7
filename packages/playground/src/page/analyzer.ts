import type { Analysis } from '../protocol.js';
import { Background } from './background.js';

const pauseInTyping = 200;
/** How long an outdated compilation may hold up the next. A new worker starts cold. */
const patience = 3000;

/** Compiles the source once typing pauses. Only the latest source gets an answer. */
export class Analyzer {
  private readonly background = new Background();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private source = '';
  private startedAt = 0;

  constructor(private readonly onAnalysis: (analysis: Analysis) => void) {}

  request(source: string): void {
    this.source = source;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.start(), pauseInTyping);
  }

  private start(): void {
    const { source } = this;
    if (this.background.isBusy && performance.now() - this.startedAt < patience)
      return this.request(source);
    this.startedAt = performance.now();
    this.background.start({ kind: 'analyze', source }, (reply) => {
      if (source !== this.source) return;
      if (reply.kind === 'analyzed') this.onAnalysis(reply.analysis);
      if (reply.kind === 'crashed') this.onAnalysis(crash(reply.message));
    });
  }
}

function crash(message: string): Analysis {
  const labels = [{ span: { file: -1, start: 0, end: 0 }, text: '' }] as const;
  const diagnostics = [{ severity: 'error', code: 'no-answer', message, labels }] as const;
  return { diagnostics, marks: [], summary: '', rust: null };
}
