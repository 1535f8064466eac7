import type { Platform } from '@tenure/compiler';
import type { AnalysisName, ReportFormat } from '../analyze/names.js';
import { Status } from '../failure.js';
import { Output } from '../files/output.js';
import { BinaryCache } from '../native/cache.js';
import { MissingRustc, Rustc } from '../native/rustc.js';
import type { Document } from '../tasks/front-end.js';
import { stdout } from '../terminal/descriptors.js';
import { usesColor } from '../terminal/reporter.js';
import { runTask } from '../tasks/run-task.js';
import { type Context, jobOf } from './context.js';

export async function emitRust(context: Context): Promise<number> {
  const translation = await runTask('compile', {
    ...jobOf(context),
    platform: await platformFor(context),
  });
  return deliver({ ...translation, text: translation.rust }, context);
}

/** Only another target makes `emit` need rustc. */
async function platformFor({ options, target }: Context): Promise<Platform | undefined> {
  if (options.target === undefined) return undefined;
  const rustc = await BinaryCache.using((cache) => Rustc.find(cache, target.entry, options));
  if (rustc instanceof MissingRustc) throw rustc;
  return rustc.platform;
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
