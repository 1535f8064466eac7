import { execFile } from 'node:child_process';
import { constants } from 'node:os';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';
import { z } from 'zod';
import { readJson } from './files.js';

export const execute = promisify(execFile);

export interface Command {
  readonly file: string;
  readonly args: readonly string[];
  readonly cwd?: string;
  /** Added to our own environment. */
  readonly env?: Readonly<Record<string, string>>;
  readonly limitSeconds?: number;
}

export interface Run {
  readonly stdout: string;
  readonly stderr: string;
  readonly seconds: number;
  readonly peakBytes: number;
}

const defaultLimitSeconds = 120;

const launchReport = z.object({
  status: z.number(),
  signal: z.number(),
  seconds: z.number(),
  peakBytes: z.number(),
});

/** Runs one command at a time under `launch.c`, which takes its time and peak memory. */
export class Launcher {
  private constructor(
    private readonly binary: string,
    private readonly report: string,
  ) {}

  static async build(source: string, scratch: string): Promise<Launcher> {
    const binary = join(scratch, 'launch');
    await execute('gcc', ['-O2', source, '-o', binary]);
    return new Launcher(binary, join(scratch, 'launch.json'));
  }

  /** Throws unless the command succeeds within its limit. */
  async run({ file, args, cwd, env, limitSeconds = defaultLimitSeconds }: Command): Promise<Run> {
    const { stdout, stderr } = await execute(
      this.binary,
      [this.report, String(limitSeconds), file, ...args],
      { cwd, env: { ...process.env, ...env }, maxBuffer: Infinity },
    );
    const { status, signal, seconds, peakBytes } = readJson(this.report, launchReport);
    const failure = (how: string): Error => new Error(`${basename(file)} ${how}\n${stderr}`.trim());
    if (signal === constants.signals.SIGALRM) throw failure(`did not finish in ${limitSeconds} s`);
    if (signal !== 0) throw failure(`was ended by signal ${signal}`);
    if (status !== 0) throw failure(`ended with status ${status}`);
    return { stdout, stderr, seconds, peakBytes };
  }
}
