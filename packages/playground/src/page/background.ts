import type { Reply, Request } from '../protocol.js';

/** A worker that does one request at a time, and can be cut short. */
export class Background {
  private worker: Worker | null = null;
  private listener: ((reply: Reply) => void) | null = null;

  get isBusy(): boolean {
    return this.listener !== null;
  }

  /** Abandons the request before it, if that is still going. */
  start(request: Request, listener: (reply: Reply) => void): void {
    this.stop();
    this.listener = listener;
    try {
      (this.worker ??= this.spawn()).postMessage(request);
    } catch {
      this.fail();
    }
  }

  stop(): void {
    if (!this.isBusy) return;
    this.discard();
    this.listener = null;
  }

  private spawn(): Worker {
    const worker = new Worker('worker.js');
    worker.addEventListener('message', ({ data }: MessageEvent<Reply>) => {
      if (worker === this.worker) this.deliver(data);
    });
    worker.addEventListener('error', () => {
      if (worker === this.worker) this.fail();
    });
    return worker;
  }

  private discard(): void {
    this.worker?.terminate();
    this.worker = null;
  }

  private fail(): void {
    this.discard();
    const message =
      location.protocol === 'file:'
        ? 'The compiler cannot start from a file. Serve this folder over HTTP.'
        : 'The compiler could not be loaded. Check the connection, and try again.';
    this.deliver({ kind: 'crashed', message });
  }

  private deliver(reply: Reply): void {
    const { listener } = this;
    if (reply.kind !== 'output') this.listener = null;
    listener?.(reply);
  }
}
