import { isatty } from 'node:tty';
import picocolors from 'picocolors';
import { Failure, type Findings } from '../failure.js';
import { printable } from './cells.js';
import { printError, stderr } from './descriptors.js';
import { findingsAsJson, findingsAsText } from './messages.js';

export interface ReportOptions {
  readonly color?: 'auto' | 'always' | 'never';
  readonly format?: string;
  readonly quiet?: boolean;
  readonly verbose?: boolean;
}

export function usesColor(descriptor: number, { color = 'auto' }: ReportOptions): boolean {
  if (color !== 'auto') return color === 'always';
  return !process.env.NO_COLOR && process.env.TERM !== 'dumb' && isatty(descriptor);
}

/** Everything that the command says on stderr. */
export class Reporter {
  constructor(private readonly options: ReportOptions) {}

  findings(findings: Findings): void {
    const { format, quiet } = this.options;
    const messages = findings.messages.filter(({ severity }) => !quiet || severity === 'error');
    if (messages.length === 0) return;
    const shown = { ...findings, messages };
    const colors = picocolors.createColors(usesColor(stderr, this.options));
    printError(format === 'json' ? findingsAsJson(shown) : findingsAsText(shown, colors));
  }

  /** Reports what was thrown, and gives the status for it. */
  failure(error: unknown): number {
    const { findings, status } = Failure.from(error);
    this.findings(findings);
    return status;
  }

  notice(code: string, message: string): void {
    this.findings({ messages: [{ severity: 'note', code, message, labels: [] }], files: [] });
  }

  /** For a person who is waiting, and so not for a log or a pipe. */
  progress(text: string): void {
    const { format, quiet, verbose } = this.options;
    if (verbose || (!quiet && format !== 'json' && isatty(stderr)))
      printError(`${printable(text)}\n`);
  }

  trace(text: string): void {
    if (this.options.verbose) this.progress(text);
  }
}
