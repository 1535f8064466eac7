import { Failure, type Findings, Status } from '../failure.js';
import { print } from '../terminal/descriptors.js';
import { findingsAsJson } from '../terminal/messages.js';
import { runTask } from '../tasks/run-task.js';
import { type Context, jobOf } from './context.js';

export async function check(context: Context): Promise<number> {
  const { options, reporter, target } = context;
  let findings: Findings;
  try {
    findings = await runTask('check', {
      ...jobOf(context),
      denyCopies: options.denyCopies ?? false,
    });
  } catch (error) {
    const failure = Failure.from(error);
    if (failure.status !== Status.error) throw failure;
    findings = failure.findings;
  }
  const failed = findings.messages.some(({ severity }) => severity === 'error');
  // Here the diagnostics are the result, and a tool expects that on stdout.
  if (options.format === 'json') printVerdict(findingsAsJson(findings));
  else reporter.findings(findings);
  if (!failed) reporter.progress(`No errors in ${target.entry}`);
  return failed ? Status.error : Status.success;
}

/** A reader that leaves early must not turn a failed check into a success. */
function printVerdict(json: string): void {
  try {
    print(json);
  } catch (error) {
    if (Failure.from(error).status !== Status.success) throw error;
  }
}
