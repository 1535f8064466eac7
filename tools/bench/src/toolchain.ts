import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import type { Benchmark } from './catalog.js';
import type { Launcher, Run } from './launcher.js';

export const gccFlags = ['-O3', '-march=native', '-flto'];
export const rustcFlags = [
  'opt-level=3',
  'target-cpu=native',
  'panic=abort',
  'codegen-units=1',
].flatMap((option) => ['-C', option]);

/** Node parses these certificates before it starts any script, and Tenure opens no connection. */
export const plainNode = { NODE_EXTRA_CA_CERTS: '' };

export interface Build {
  readonly binary: string;
  readonly seconds: number;
}

/** Builds both sides of a benchmark, into a scratch folder. */
export class Toolchain {
  constructor(
    private readonly launcher: Launcher,
    private readonly tenure: string,
    private readonly scratch: string,
    /** For every build of ours. */
    private readonly flags: readonly string[] = [],
  ) {}

  buildBaseline({ name, baseline }: Benchmark): Promise<Build> {
    return baseline.endsWith('.rs')
      ? this.buildTwin(`${name}-twin`, [baseline])
      : this.build(`${name}-c`, 'gcc', [...gccFlags, baseline, '-lm']);
  }

  buildCountingTwin({ name, baseline }: Benchmark): Promise<Build> {
    return this.buildTwin(`${name}-twin-counting`, ['--cfg', 'count_copies', baseline]);
  }

  /** Every build starts from an empty cache. */
  buildOurs({ name, program }: Benchmark, ...flags: string[]): Promise<Build> {
    return this.build(
      `${name}-tenure${flags.join('')}`,
      this.tenure,
      ['build', program, ...this.flags, ...flags],
      {
        ...plainNode,
        TENURE_CACHE_DIR: mkdtempSync(join(this.scratch, 'cache-')),
      },
    );
  }

  emitRust(program: string): Promise<Run> {
    const output = join(this.scratch, 'emitted.rs');
    return this.launcher.run({
      file: this.tenure,
      args: ['emit', 'rust', program, '-o', output],
      env: plainNode,
    });
  }

  private buildTwin(name: string, args: readonly string[]): Promise<Build> {
    return this.build(name, 'rustc', ['--edition', '2021', ...rustcFlags, ...args]);
  }

  private async build(
    name: string,
    file: string,
    args: readonly string[],
    env?: Record<string, string>,
  ): Promise<Build> {
    const binary = join(this.scratch, name);
    const { seconds } = await this.launcher.run({ file, args: [...args, '-o', binary], env });
    return { binary, seconds };
  }
}
