import { spawn, type SpawnOptions } from 'node:child_process';
import { Interruption } from '../failure.js';
import { outlivesHangUp } from '../hang-up.js';

const forwarded: NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGQUIT'];
if (!outlivesHangUp()) forwarded.push('SIGHUP');

/** A child that dies of this many hang-ups is sending them itself. */
const maxAttempts = 4;

interface ChildOptions extends Pick<SpawnOptions, 'argv0' | 'cwd' | 'env' | 'stdio'> {
  /** When this resolves, a child that is still running is asked to end. */
  readonly stopOn?: Promise<unknown>;
}

export interface Exit {
  /** Null if a signal ended the process. */
  readonly status: number | null;
  readonly signal: NodeJS.Signals | null;
  readonly stdout: string;
  readonly stderr: string;
  /** Whether `stopOn` came first. */
  readonly wasStopped: boolean;
}

/**
 * Runs a program, never through a shell. A signal that asks us to stop goes to the child, and
 * stops us once the child has ended, so that it is never left running alone.
 */
export async function runChild(
  command: string,
  args: readonly string[],
  options: ChildOptions,
): Promise<Exit> {
  // Node cannot start a child with hang-ups ignored. A program ignores them before it does
  // anything, and rustc does nothing that cannot be done again.
  for (let attempt = 1; ; attempt++) {
    const exit = await runOnce(command, args, options);
    if (exit.signal !== 'SIGHUP' || attempt === maxAttempts) return exit;
  }
}

async function runOnce(
  command: string,
  args: readonly string[],
  { stopOn, ...options }: ChildOptions,
): Promise<Exit> {
  let wasStopped = false;
  let received: NodeJS.Signals | undefined;
  let stop = (): void => undefined;
  const forward = (signal: NodeJS.Signals): void => {
    received = signal;
    stop();
  };
  for (const signal of forwarded) process.on(signal, forward);
  try {
    const exit = await new Promise<Exit>((resolve, reject) => {
      const child = spawn(command, args, { stdio: ['ignore', 'pipe', 'pipe'], ...options });
      stop = () => {
        child.kill(received);
        // The child's own children may hold the pipes open.
        child.stdout?.destroy();
        child.stderr?.destroy();
      };
      void stopOn?.then(() => (wasStopped = child.kill('SIGTERM')));
      const output = { stdout: '', stderr: '' };
      for (const name of ['stdout', 'stderr'] as const)
        child[name]?.setEncoding('utf8').on('data', (text: string) => (output[name] += text));
      child.on('error', reject);
      child.on('close', (status, signal) => resolve({ status, signal, wasStopped, ...output }));
    });
    if (!exit.wasStopped) received ??= forwarded.find((signal) => signal === exit.signal);
    if (received) throw new Interruption(received);
    return exit;
  } finally {
    for (const signal of forwarded) process.off(signal, forward);
  }
}
