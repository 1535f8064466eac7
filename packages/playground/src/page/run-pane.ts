import type { Ending, Output, Work } from '../protocol.js';
import { Background } from './background.js';
import { byId, element, fill, prose } from './dom.js';
import type { Editor } from './editor.js';
import { placeButton } from './findings.js';

/** Runs a program in a worker of its own, and shows what it prints. */
export class RunPane {
  private readonly background = new Background();
  private readonly output = byId('output', HTMLElement);
  private readonly status = byId('status', HTMLElement);
  private readonly stopButton = byId('stop', HTMLButtonElement);
  /** What has come since the last frame. */
  private pending: Output[] = [];

  constructor(private readonly editor: Editor) {
    this.stopButton.addEventListener('click', () => {
      this.background.stop();
      this.setStatus('Stopped.');
      byId('run', HTMLElement).focus();
    });
  }

  run(work: Work): void {
    this.clear();
    this.setStatus('Running…');
    this.stopButton.disabled = false;
    this.background.start({ kind: 'run', work }, (reply) => {
      if (reply.kind === 'output' && this.pending.push(reply.output) === 1)
        requestAnimationFrame(() => this.flush());
      if (reply.kind === 'ended') this.end(reply.ending);
      if (reply.kind === 'crashed')
        this.end({ kind: 'failed', message: reply.message, span: null });
    });
  }

  clear(): void {
    this.background.stop();
    this.pending = [];
    fill(this.output);
    this.output.classList.remove('outdated');
    this.setStatus('');
  }

  /** The program or its input has changed since the run. */
  outdate(): void {
    if (this.status.textContent === '') return;
    this.output.classList.add('outdated');
    if (!this.background.isBusy) this.setStatus('From before your last change.');
  }

  private end(ending: Ending): void {
    if (ending.kind === 'finished')
      return this.setStatus(ending.status ? `Exited with status ${ending.status}.` : 'Finished.');
    this.setStatus('Failed.');
    const message = prose(ending.message.slice(0, 2000));
    this.append([element('p', 'failure', ...message, ' ', placeButton(this.editor, ending.span))]);
  }

  private setStatus(text: string): void {
    this.flush();
    this.status.textContent = text;
    this.stopButton.disabled = true;
  }

  private flush(): void {
    const runs: { stream: Output['stream']; text: string }[] = [];
    for (const { stream, text } of this.pending.splice(0)) {
      const last = runs.at(-1);
      if (last?.stream === stream && stream !== 'note') last.text += text;
      else runs.push({ stream, text });
    }
    if (runs.length > 0) this.append(runs.map(({ stream, text }) => element('span', stream, text)));
  }

  /** Follows the output, unless the user has scrolled back. */
  private append(nodes: readonly Node[]): void {
    const { output } = this;
    const isAtEnd = output.scrollTop + output.clientHeight >= output.scrollHeight - 8;
    output.append(...nodes);
    if (isAtEnd) output.scrollTop = output.scrollHeight;
  }
}
