import { basename } from 'node:path';
import { execute } from '../launcher.js';

export interface Count {
  readonly n: number;
  readonly instructions: number;
  readonly stdout: string;
}

/** Enough that the start of the process is about a hundredth of it, and few enough to count quickly. */
const wanted = { least: 30e6, most: 200e6 };
const limitSeconds = 120;

export async function countInstructions(binary: string, n: number): Promise<Count> {
  const { stdout, stderr } = await execute(
    'valgrind',
    ['--tool=cachegrind', '--cache-sim=no', '--cachegrind-out-file=/dev/null', binary, String(n)],
    { maxBuffer: Infinity, timeout: limitSeconds * 1000, killSignal: 'SIGKILL' },
  );
  const digits = /I\s+refs:\s+([\d,]+)/.exec(stderr)?.[1];
  if (digits === undefined) throw new Error(`valgrind gave no count for ${basename(binary)}`);
  return { n, instructions: Number(digits.replaceAll(',', '')), stdout };
}

/** Bisects the sizes from `low` to `high` for one that is worth counting, or else takes the nearest above. */
export async function countAtFittingSize(
  low: number,
  high: number,
  count: (n: number) => Promise<Count>,
): Promise<Count> {
  while (high > Math.max(low + 1, low * 1.05)) {
    const middle = await count(Math.max(low + 1, Math.round(Math.sqrt(low * high))));
    if (middle.instructions < wanted.least) low = middle.n;
    else if (middle.instructions > wanted.most) high = middle.n;
    else return middle;
  }
  return count(high);
}
