import { readFileSync } from 'node:fs';
import { Status } from '../failure.js';
import { Output } from '../files/output.js';
import { binaryPath } from '../files/project.js';
import { BinaryCache } from '../native/cache.js';
import { MissingRustc, Rustc } from '../native/rustc.js';
import { runTask } from '../tasks/run-task.js';
import { type Context, jobOf } from './context.js';

export function build(context: Context): Promise<number> {
  const { options, reporter, target } = context;
  return BinaryCache.using(async (cache) => {
    const rustc = await Rustc.find(cache, target.entry, options);
    const platform = rustc instanceof MissingRustc ? undefined : rustc.platform;
    const translation = await runTask('compile', { ...jobOf(context), platform });
    reporter.findings(translation);
    const path = options.output ?? binaryPath(target, options.target);
    const output = new Output(
      path,
      translation.files.map((file) => file.path),
    );
    if (rustc instanceof MissingRustc) throw rustc;
    output.write(readFileSync(await rustc.build(translation, reporter)), 0o777);
    reporter.progress(`Built ${path}`);
    return Status.success;
  });
}
