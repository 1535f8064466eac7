import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Rig } from './compare.js';
import { longMain, manyFunctions } from './large-programs.js';
import type { Run } from './launcher.js';
import type { Compilation } from './results.js';
import { summarize } from './timing.js';

export interface Subject {
  readonly name: string;
  readonly program: string;
  readonly scaledFrom?: string;
}

const shapes = { many_functions: manyFunctions, long_main: longMain };

/** Writes each shape at 10,000 lines and, unless the run is quick, at 100,000. */
export function writeLargePrograms({ scratch, quick }: Rig): Subject[] {
  return Object.entries(shapes).flatMap(([shape, generate]) => {
    const write = (thousands: number): Subject => {
      const name = `${shape}_${thousands}k`;
      const program = join(scratch, `${name}.lg`);
      writeFileSync(program, generate(thousands * 1000));
      return { name, program };
    };
    const smaller = write(10);
    return quick ? [smaller] : [smaller, { ...write(100), scaledFrom: smaller.name }];
  });
}

export async function timeCompilation(
  { name, program, scaledFrom }: Subject,
  rig: Rig,
): Promise<Compilation> {
  const runs: Run[] = [];
  while (runs.length < rig.runs) runs.push(await rig.toolchain.emitRust(program));
  const lines = readFileSync(program, 'utf8').trimEnd().split('\n').length;
  return { name, lines, emit: summarize(runs), scaledFrom };
}
