import { writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { errorCode, Failure, Interruption, reasonOf, reportHint, Status } from '../failure.js';
import type { Translation } from '../tasks/compile.js';
import type { Reporter } from '../terminal/reporter.js';
import type { BinaryCache } from './cache.js';
import { type Exit, runChild } from './child.js';
import { rustcFlags } from './flags.js';

const rustFile = 'main.rs';
const binaryFile = 'main.exe';

/** rustc recurses over expressions and blocks, and its usual stack is too small for our limits. */
const rustcStackBytes = 512 * 2 ** 20;

/** Why there is no rustc to use. */
export class MissingRustc extends Failure {
  constructor(
    readonly reason: string,
    detail?: string,
  ) {
    const message = `${reason}, and a native binary needs it.`;
    const hint = 'Install Rust from https://rustup.rs, or use `tenure run --interpret`.';
    super(Status.error, {
      messages: [{ severity: 'error', code: 'no-rustc', message, labels: [], hint, detail }],
      files: [],
    });
  }
}

/** A working Rust compiler, with its flags and the cache for what it builds. */
export class Rustc {
  private constructor(
    private readonly command: string,
    private readonly flags: readonly string[],
    /** The version, and for a binary that is not portable, the CPU. */
    private readonly identity: readonly string[],
    private readonly cache: BinaryCache,
  ) {}

  /** The compiler that `RUSTC` names, or else the one on the path. */
  static async find(cache: BinaryCache, portable: boolean): Promise<Rustc | MissingRustc> {
    const name = process.env.RUSTC || 'rustc';
    const command = name === basename(name) ? name : resolve(name);
    const flags = rustcFlags({ portable });
    // rustup chooses a toolchain by folder, so ask in the one where the builds will run.
    const ask = (args: string[]): Promise<Exit> => runChild(command, args, { cwd: cache.folder });
    try {
      const [version, features] = await Promise.all([
        ask(['-vV']),
        portable ? undefined : ask(['--print', 'cfg', ...flags]),
      ]);
      if (version.status !== 0) return new MissingRustc(`${name} does not work`, version.stderr);
      const cpu = features ? [features.stdout, cpus()[0]?.model ?? ''] : [];
      return new Rustc(command, flags, [version.stdout, ...cpu], cache);
    } catch (error) {
      if (error instanceof Interruption) throw error;
      const problem = errorCode(error) === 'ENOENT' ? 'was not found' : 'cannot be started';
      return new MissingRustc(`${name} ${problem}`);
    }
  }

  /** The path of the program's binary in the cache. */
  build(translation: Translation, reporter: Reporter): Promise<string> {
    const inputs = [translation.rust, ...this.identity, ...this.flags];
    return this.cache.obtain(inputs, async (folder) => {
      const args = [...this.flags, rustFile, '-o', binaryFile];
      reporter.progress(`Compiling ${translation.files[0]?.path ?? rustFile}`);
      reporter.trace([this.command, ...args].join(' '));
      const env = { RUST_MIN_STACK: `${rustcStackBytes}`, ...process.env };
      let exit;
      try {
        writeFileSync(join(folder, rustFile), translation.rust);
        exit = await runChild(this.command, args, { cwd: folder, env });
      } catch (error) {
        throw error instanceof Interruption ? error : unfinished(reasonOf(error));
      }
      if (exit.status !== 0) throw explainRefusal(exit, translation);
      return join(folder, binaryFile);
    });
  }
}

/** Decides whose fault a failed build is: the machine's, the author's or ours. */
function explainRefusal({ signal, stderr }: Exit, translation: Translation): Failure {
  const detail = withoutWarnings(stderr);
  if (signal === 'SIGKILL') return unfinished('it was killed, perhaps for lack of memory');
  if (/^error: linker .* not found/m.test(stderr))
    return unfinished('it has no linker', detail, 'Install a C compiler, such as gcc or clang.');
  if (/^error: (linking with|could not exec the linker)|^error.*\(os error \d+\)/m.test(stderr))
    return unfinished('it could not link or write the binary', detail);

  const line = new RegExp(`--> ${rustFile}:(\\d+)`).exec(detail)?.[1];
  const span = line === undefined ? undefined : translation.lineOrigins[Number(line) - 1];
  const labels = span ? [{ span, text: 'the Rust comes from here' }] : [];
  const [status, code, message, hint] = translation.usesForeignCode
    ? [
        Status.error,
        'foreign-code',
        'rustc rejected this program, which has an `Escape to Rust` block.',
        '`tenure emit rust` shows the block among the generated code.',
      ]
    : [Status.bug, 'internal-error', 'rustc rejected the Rust that Tenure generated.', reportHint];
  return new Failure(status, {
    messages: [{ severity: 'error', code, message, labels, hint, detail }],
    files: translation.files,
  });
}

function unfinished(reason: string, detail?: string, hint?: string): Failure {
  return Failure.of(Status.error, 'rustc-failed', `rustc did not finish: ${reason}.`, {
    detail,
    hint,
  });
}

function withoutWarnings(stderr: string): string {
  return stderr
    .split(/^(?=error|warning)/m)
    .filter((paragraph) => !paragraph.startsWith('warning'))
    .join('');
}
