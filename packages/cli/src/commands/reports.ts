import type { AnalysisName, ReportFormat } from '../analyze/names.js';
import { Status } from '../failure.js';
import { Output } from '../files/output.js';
import type { Document } from '../tasks/front-end.js';
import { stdout } from '../terminal/descriptors.js';
import { usesColor } from '../terminal/reporter.js';
import { runTask } from '../tasks/run-task.js';
import { type Context, jobOf } from './context.js';

export async function emitRust(context: Context): Promise<number> {
  const translation = await runTask('compile', jobOf(context));
  return deliver({ ...translation, text: translation.rust }, context);
}

export async function emitTree(context: Context): Promise<number> {
  return deliver(await runTask('tree', jobOf(context)), context);
}

export async function explain(context: Context): Promise<number> {
  const { options } = context;
  const color = options.output === undefined && usesColor(stdout, options);
  const input = { ...jobOf(context), format: options.format, color };
  return deliver(await runTask('explain', input), context);
}

export async function analyze(context: Context, analysis: AnalysisName): Promise<number> {
  const { options, target } = context;
  const format = options.format as ReportFormat;
  const input = { path: target.entry, analysis, format, only: options.only };
  return deliver(await runTask('analyze', input), context);
}

function deliver(document: Document, { options, reporter, target }: Context): number {
  reporter.findings(document);
  const sources = [target.entry, ...document.files.map((file) => file.path)];
  new Output(options.output, sources).write(document.text);
  return Status.success;
}
