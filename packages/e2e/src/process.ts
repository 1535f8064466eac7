import { spawn } from 'node:child_process';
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

const maxOutput = 2 ** 26;

/** Runs a command with no input. It rejects only if the command cannot start. */
export function execute(
  command: string,
  args: readonly string[],
  options: ProcessOptions,
): Promise<Behaviour> {
  const env = { ...process.env, ...options.env };
  // `execFile` would drop the output of a child that ended in time while this process was busy.
  const child = spawn(command, args, {
    ...options,
    env,
    killSignal: 'SIGKILL',
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream].setEncoding('utf8').on('data', (text: string) => {
      output[stream] += text;
      if (output[stream].length > maxOutput) child.kill('SIGKILL');
    });
  }
  return new Promise((resolve, reject) => {
    child.on('error', reject);
    child.on('close', (code, signal) => resolve({ ...output, status: code ?? `${signal}` }));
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
