import { readFileSync } from 'node:fs';
import { Failure, Interruption, reasonOf, Status } from '../failure.js';
import { outlivesHangUp } from '../hang-up.js';
import { BinaryCache } from '../native/cache.js';
import { runChild } from '../native/child.js';
import { MissingRustc, Rustc } from '../native/rustc.js';
import { runTask } from '../tasks/run-task.js';
import { type Context, jobOf } from './context.js';

export async function run(context: Context, args: readonly string[]): Promise<number> {
  const { options, reporter, target } = context;
  const interpret = (): Promise<number> =>
    runTask('interpret', { ...jobOf(context), args, report: options });
  if (options.interpret) return interpret();

  return BinaryCache.using(async (cache) => {
    const rustc = await Rustc.find(cache, target.entry, options);
    if (rustc instanceof MissingRustc) {
      if (options.countCopies || options.target) throw rustc;
      reporter.notice(
        'no-rustc',
        `${rustc.reason}, so the program is interpreted. For native speed, install Rust: https://rustup.rs`,
      );
      return interpret();
    }
    const translation = await runTask('compile', { ...jobOf(context), platform: rustc.platform });
    reporter.findings(translation);
    const binary = await rustc.build(translation, reporter);
    if (rustc.platform !== 'wasm') return execute(binary, target.entry, args);
    const { usesForeignCode } = translation;
    return runTask('run-wasm', {
      path: target.entry,
      bytes: readFileSync(binary),
      args,
      usesForeignCode,
    });
  });
}

async function execute(binary: string, name: string, args: readonly string[]): Promise<number> {
  const env = outlivesHangUp() ? { ...process.env, TENURE_NOHUP: '1' } : process.env;
  const { status, signal } = await runChild(binary, args, {
    stdio: 'inherit',
    argv0: name,
    env,
  }).catch((error: unknown) => {
    if (error instanceof Interruption) throw error;
    throw Failure.of(Status.error, 'cannot-run', `Cannot start the program: ${reasonOf(error)}.`, {
      hint: 'Set TENURE_CACHE_DIR to a folder where programs may run.',
    });
  });
  if (status !== null) return status;
  if (signal === 'SIGPIPE') return Status.success;
  throw Failure.of(Status.error, 'killed', `The program was stopped by ${signal}.`, {
    hint: 'It may have run out of memory or stack. Look for a collection or a recursion that never stops growing.',
  });
}
