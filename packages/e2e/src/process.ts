import { execFile } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Behaviour } from './case.js';

export interface ProcessOptions {
  readonly cwd: string;
  readonly env?: Readonly<Record<string, string>>;
  /** After this many milliseconds it is killed, and its status is `SIGKILL`. */
  readonly timeout?: number;
}

/** Runs a command with no input. It rejects only if the command cannot start. */
export function execute(
  command: string,
  args: readonly string[],
  options: ProcessOptions,
): Promise<Behaviour> {
  const env = { ...process.env, ...options.env };
  const settings = { ...options, env, maxBuffer: 2 ** 26, killSignal: 'SIGKILL' as const };
  return new Promise((resolve, reject) => {
    const child = execFile(command, args, settings, (error, stdout, stderr) => {
      if (error?.syscall?.startsWith('spawn')) reject(error);
      else resolve({ stdout, stderr, status: error ? (error.signal ?? error.code ?? 1) : 0 });
    });
    child.stdin?.end();
  });
}

export async function inTemporaryFolder<T>(use: (folder: string) => Promise<T>): Promise<T> {
  const folder = await mkdtemp(join(tmpdir(), 'tenure-e2e-'));
  try {
    return await use(folder);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
