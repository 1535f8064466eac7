import { describeFailure, interpret } from '@tenure/interpreter';
import { Failure, Status } from '../failure.js';
import { ProcessHost } from '../files/host.js';
import { printError } from '../terminal/descriptors.js';
import { Reporter, type ReportOptions } from '../terminal/reporter.js';
import { checkFile, type Job } from './front-end.js';

interface Input extends Job {
  readonly args: readonly string[];
  /** Warnings cannot wait for the task's result, since the program runs first. */
  readonly report: ReportOptions;
}

/** Gives the program's status. */
export default function run({ args, report, ...job }: Input): number {
  const { program, findings } = checkFile(job, { needsMain: true });
  new Reporter(report).findings(findings);
  const host = new ProcessHost([job.path, ...args]);
  const outcome = interpret(program, { host, overflow: job.overflow });
  switch (outcome.kind) {
    case 'finished':
      return Status.success;
    case 'failed':
      printError(describeFailure(outcome, program));
      return Status.error;
    case 'unsupported':
      throw new Failure(Status.error, {
        files: program.files,
        messages: [
          {
            severity: 'error',
            code: 'needs-rustc',
            message: 'This program needs rustc.',
            labels: [{ span: outcome.span, text: outcome.message }],
            hint: 'Run it without --interpret, with Rust installed (https://rustup.rs).',
          },
        ],
      });
  }
}
