import { describeFailure, interpret } from '@tenure/interpreter';
import { Status } from '../failure.js';
import { ProcessHost } from '../files/host.js';
import { printError } from '../terminal/descriptors.js';
import { Reporter, type ReportOptions } from '../terminal/reporter.js';
import { checkFile, type Job } from './front-end.js';
import { refuseUnsupported } from './unsupported.js';

interface Input extends Job {
  readonly args: readonly string[];
  /** Warnings cannot wait for the task's result, since the program runs first. */
  readonly report: ReportOptions;
}

/** Gives the program's status. */
export default function run({ args, report, ...job }: Input): number {
  const { program, findings, overflow } = checkFile(job, { needsMain: true });
  new Reporter(report).findings(findings);
  const host = new ProcessHost([job.path, ...args]);
  const outcome = interpret(program, { host, overflow });
  switch (outcome.kind) {
    case 'finished':
      return outcome.status ?? Status.success;
    case 'failed':
      printError(describeFailure(outcome, program));
      return Status.error;
    case 'unsupported':
      return refuseUnsupported(outcome, program);
  }
}
