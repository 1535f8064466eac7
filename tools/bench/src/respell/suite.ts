import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import type { Benchmark } from '../catalog.js';
import { writeAtomically } from '../files.js';
import type { Journal } from '../journal.js';
import { execute } from '../launcher.js';
import type { Respelling } from '../results.js';
import { plainNode } from '../toolchain.js';
import { type Count, countAtFittingSize } from './instructions.js';
import { respell, ways } from './respell.js';

export interface RespellRig {
  readonly tenure: string;
  readonly scratch: string;
  readonly journal: Journal;
  readonly size: 'test' | 'bench';
  /** The folder for the respelled sources, if they are wanted. */
  readonly keep?: string;
  readonly count: (binary: string, n: number) => Promise<Count>;
}

/** Counts do not depend on the machine's load, so every core takes programs. */
export async function measureRespellings(
  benchmarks: readonly Benchmark[],
  rig: RespellRig,
): Promise<Respelling[]> {
  const rows: Respelling[][] = benchmarks.map(() => []);
  const queue = benchmarks.entries();
  const work = async (): Promise<void> => {
    for (const [index, benchmark] of queue) {
      const { name } = benchmark;
      rig.journal.progress(`[respell ${index + 1}/${benchmarks.length}] ${name}`);
      rows[index] =
        (await rig.journal.attempt(`${name} (respell)`, () => measureOne(benchmark, rig))) ?? [];
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  return rows.flat();
}

async function measureOne(benchmark: Benchmark, rig: RespellRig): Promise<Respelling[]> {
  const { name, test } = benchmark;
  const text = readFileSync(benchmark.program, 'utf8');
  // One path and one cache for all spellings: the same Rust is then built once, to the same bytes.
  const folder = mkdtempSync(join(rig.scratch, 'respell-'));
  const binary = join(folder, name);
  const build = async (spelling: string, source: string): Promise<Buffer> => {
    if (rig.keep !== undefined) writeAtomically(join(rig.keep, name, `${spelling}.lg`), source);
    writeFileSync(join(folder, 'main.lg'), source);
    await execute(rig.tenure, ['build', join(folder, 'main.lg'), '--portable', '-o', binary], {
      env: { ...process.env, ...plainNode, TENURE_CACHE_DIR: join(folder, 'cache') },
    });
    return readFileSync(binary);
  };

  const originalBytes = await build('original', text);
  const { stdout } = await execute(binary, [String(test.n)]);
  expectOutput(stdout, `${test.output}\n`, test.n);
  const original = await countAtFittingSize(test.n, benchmark[rig.size].n, (n) =>
    rig.count(binary, n),
  );

  const rows: Respelling[] = [];
  for (const way of ways) {
    await rig.journal.attempt(`${name} (${way})`, async () => {
      const source = respell(text, way);
      if (source === undefined) return;
      const identical = (await build(way, source)).equals(originalBytes);
      const { n, instructions, stdout } = identical
        ? original
        : await rig.count(binary, original.n);
      expectOutput(stdout, original.stdout, n);
      rows.push({ name, way, n, original: original.instructions, instructions, identical });
    });
  }
  return rows;
}

function expectOutput(got: string, wanted: string, n: number): void {
  if (got === wanted) return;
  throw new Error(
    `printed ${JSON.stringify(got.slice(0, 400))} for ${n}, not ${JSON.stringify(wanted)}`,
  );
}
