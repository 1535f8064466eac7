import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { basename, dirname, join, resolve, sep } from 'node:path';
import type { Platform } from '@tenure/compiler';
import { errorCode, Failure, Interruption, reasonOf, Status } from '../failure.js';
import { megabyte, memoryLimit } from '../memory.js';
import type { Translation } from '../tasks/compile.js';
import type { Reporter } from '../terminal/reporter.js';
import type { BinaryCache } from './cache.js';
import { type Exit, runChild } from './child.js';
import { buildCrates, manifestOf } from './crates.js';
import { rustcFlags } from './flags.js';
import { includedState, mayInclude } from './included.js';
import { explainRefusal, lackedMemory, rustFile, unfinished } from './refusal.js';
import { missingTriple, platformOf, tripleFlags, unknownTriple } from './triple.js';

const binaryFile = 'main.exe';
const depInfoFile = 'main.d';

/** The oldest rustc that takes the runtime is 1.80. */
const oldestMinor = 80;

/** LLVM inlines the code of each level of a type into the next, at up to a second for a collection. */
const deepestOptimised = { types: 48, collections: 12 };

/** Why there is no rustc to use. */
export class MissingRustc extends Failure {
  constructor(
    readonly reason: string,
    detail?: string,
    message = `${reason}, and a native binary needs it.`,
  ) {
    const hint = 'Install Rust from https://rustup.rs, or use `tenure run --interpret`.';
    super(Status.error, {
      messages: [{ severity: 'error', code: 'no-rustc', message, labels: [], hint, detail }],
      files: [],
    });
  }
}

/** The nearest file at or above `folder` in which a project pins its toolchain. */
function toolchainFile(folder: string): string | undefined {
  const names = ['rust-toolchain', 'rust-toolchain.toml'];
  const found = names.map((name) => join(folder, name)).find(existsSync);
  return found ?? (dirname(folder) === folder ? undefined : toolchainFile(dirname(folder)));
}

/**
 * rustc recurses over expressions and blocks, and its usual stack is too small for our limits. Each
 * of its threads gets one, and each would get 64 MB of addresses from glibc's `malloc` too.
 */
function environment(): NodeJS.ProcessEnv {
  const limit = memoryLimit();
  const stack = Math.round(Math.min(512 * megabyte, Math.max(limit / 24, 8 * megabyte)));
  const arenas = limit < Infinity ? { MALLOC_ARENA_MAX: '1' } : {};
  return { RUST_MIN_STACK: `${stack}`, ...arenas, ...process.env };
}

/** Another machine to build for. */
interface Cross {
  readonly triple: string;
  /** Where its standard library is, if it is installed. */
  readonly libraries: string;
}

function isInstalled({ libraries }: Cross): boolean {
  return existsSync(libraries) && readdirSync(libraries).some((name) => name.startsWith('libstd-'));
}

/** A working Rust compiler, with its flags and the cache for what it builds. */
export class Rustc {
  private constructor(
    private readonly command: string,
    private readonly flags: readonly string[],
    /** The version, and for a binary that is not portable, the CPU. */
    private readonly identity: readonly string[],
    private readonly cache: BinaryCache,
    /** Where it must run for rustup to choose the project's toolchain, if the project has one. */
    private readonly home: string | undefined,
    /** What the Rust must be printed for. */
    readonly platform: Platform,
    private readonly cross?: Cross,
  ) {}

  /** The compiler that `RUSTC` names, or else the one on the path, for the program at `entry`. */
  static async find(
    cache: BinaryCache,
    entry: string,
    { portable = false, target: triple }: { readonly portable?: boolean; readonly target?: string },
  ): Promise<Rustc | MissingRustc> {
    const name = process.env.RUSTC || 'rustc';
    const command = name === basename(name) ? name : resolve(name);
    const flags = rustcFlags({ portable: portable || triple !== undefined });
    const pin = toolchainFile(dirname(resolve(entry)));
    const home = pin && dirname(pin);
    const chosen = pin ? `, which ${pin} chooses,` : '';
    const options = { cwd: home ?? cache.folder, env: environment() };
    const ask = (args: string[]): Promise<Exit> => runChild(command, args, options);
    try {
      const first = ask(['-vV']);
      // rustup may have to install a pinned toolchain, and must not do so twice at once.
      if (pin) await first;
      const more = triple === undefined ? flags : [`--target=${triple}`, '--print=target-libdir'];
      const [version, cfg] = await Promise.all([first, ask(['--print', 'cfg', ...more])]);
      if (version.status !== 0) {
        const problem = lackedMemory(version) ? 'is short of memory' : 'does not work';
        return new MissingRustc(`${name}${chosen} ${problem}`, version.stderr);
      }
      const [, number, minor] = /^rustc (1\.(\d+)\.\d+)/.exec(version.stdout) ?? [];
      if (Number(minor) < oldestMinor) {
        const reason = `${name} ${number}${chosen} is too old: Tenure needs 1.${oldestMinor} or later`;
        return new MissingRustc(reason, undefined, `${reason}.`);
      }
      const platform = platformOf(cfg.stdout);
      if (triple === undefined) {
        const cpu = portable ? [] : [cfg.stdout, cpus()[0]?.model ?? ''];
        return new Rustc(command, flags, [version.stdout, ...cpu], cache, home, platform);
      }
      if (cfg.status !== 0) throw unknownTriple(triple);
      const cross = { triple, libraries: cfg.stdout.trimEnd().split('\n').at(-1) ?? '' };
      const all = [...flags, ...tripleFlags(triple, platform, portable)];
      return new Rustc(command, all, [version.stdout], cache, home, platform, cross);
    } catch (error) {
      if (error instanceof Interruption || error instanceof Failure) throw error;
      const problem = errorCode(error) === 'ENOENT' ? 'was not found' : 'cannot be started';
      return new MissingRustc(`${name} ${problem}`);
    }
  }

  /** The path of the program's binary in the cache. */
  async build(translation: Translation, reporter: Reporter): Promise<string> {
    if (this.cross && !isInstalled(this.cross)) throw missingTriple(this.cross.triple);
    const included = await this.included(translation, reporter);
    const { types, collections } = translation.typeDepth;
    const isDeep = types > deepestOptimised.types || collections > deepestOptimised.collections;
    const lenient = isDeep ? ['-Copt-level=0', '-Cdebug-assertions=off'] : [];
    if (isDeep) {
      const reason = `Types are nested ${types} deep, which would take rustc too long to optimise`;
      reporter.notice('deep-types', `${reason}, so the binary is a slower one.`);
    }
    // Only by unwinding can a stopped task give its thread back.
    const own = [...lenient, ...(translation.stopsTasks ? ['-Cpanic=unwind'] : [])];
    const manifest = translation.crates.length > 0 ? [manifestOf(translation.crates)] : [];
    const inputs = [
      translation.rust,
      ...this.identity,
      ...this.flags,
      ...own,
      ...manifest,
      ...included,
    ];
    return this.cache.obtain(inputs, async (folder) => {
      reporter.progress(`Compiling ${translation.files[0]?.path ?? rustFile}`);
      await this.run(translation, folder, binaryFile, own, reporter);
      if (`${await this.included(translation, reporter)}` !== `${included}`)
        throw unfinished('a file that the program includes changed meanwhile');
      return join(folder, binaryFile);
    });
  }

  /** The state of all else that the program's blocks of Rust make rustc read. */
  private async included(translation: Translation, reporter: Reporter): Promise<string[]> {
    if (!translation.usesForeignCode || !mayInclude(translation.rust)) return [];
    return this.cache.inDraft(async (folder) => {
      await this.run(translation, folder, depInfoFile, ['--emit=dep-info'], reporter);
      const depInfo = readFileSync(join(folder, depInfoFile), 'utf8');
      return includedState(depInfo, this.home ?? folder, join(folder, rustFile));
    });
  }

  /** Makes the file `output` in `folder`. */
  private async run(
    translation: Translation,
    folder: string,
    output: string,
    more: readonly string[],
    reporter: Reporter,
  ): Promise<void> {
    const prefix = this.home === undefined ? '' : folder + sep;
    const remap = prefix ? [`--remap-path-prefix=${prefix}=`] : [];
    const place = {
      cache: this.cache,
      home: this.home,
      rustc: this.command,
      triple: this.cross?.triple,
    };
    const crates =
      translation.crates.length > 0 ? await buildCrates(translation, place, reporter) : [];
    const args = [
      ...this.flags,
      ...crates,
      ...more,
      ...remap,
      prefix + rustFile,
      '-o',
      prefix + output,
    ];
    reporter.trace([this.command, ...args].join(' '));
    let exit;
    try {
      writeFileSync(join(folder, rustFile), translation.rust);
      exit = await runChild(this.command, args, { cwd: this.home ?? folder, env: environment() });
    } catch (error) {
      throw error instanceof Interruption ? error : unfinished(reasonOf(error));
    }
    if (exit.status !== 0) throw explainRefusal(exit, translation, this.cross?.triple);
  }
}
