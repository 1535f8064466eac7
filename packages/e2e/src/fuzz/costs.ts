import { defined } from '@tenure/ast';
import { rustcFlags } from '@tenure/cli';
import type { Case } from '../case.js';
import { compiled } from '../modes.js';
import { type Crate, runtimeFor, withCrate } from '../native.js';
import meter from './meter.rs';

/** What a run takes, beyond what a program that does nothing takes. Both are exact counts. */
export interface Cost {
  /** The most that the program held on the heap at once. */
  readonly bytes: number;
  readonly instructions: number;
}

/** A fixed price, such as a table's first block, is not a fault. */
const trifle: Cost = { bytes: 32_768, instructions: 20_000 };

const idle: Case = { source: '## Main\nShow 0.\n', args: [], overflow: 'check' };

export const instructionCounter = [
  'valgrind',
  '--tool=cachegrind',
  '--cache-sim=no',
  '--cachegrind-out-file=/dev/null',
  '--vgdb=no',
] as const;

/** Why `optimised` is too costly, if it is. */
export function excess(plain: Cost, optimised: Cost): string | null {
  const measures = [
    ['bytes', 'memory'],
    ['instructions', 'instructions'],
  ] as const;
  const found = measures.find(([unit]) => optimised[unit] > 2 * plain[unit] + trifle[unit]);
  if (!found) return null;
  const [unit, what] = found;
  return `optimising more than doubles the ${what}\n${optimised[unit]} ${unit}, against ${plain[unit]}`;
}

async function measure(crate: Crate, program: number): Promise<Cost> {
  const stderr = crate.refusal(program) ?? (await crate.run(program, instructionCounter)).stderr;
  const figure = (pattern: RegExp): number => {
    const digits = pattern.exec(stderr)?.[1];
    if (digits === undefined) throw new Error(`A run could not be measured:\n${stderr}`);
    return Number(digits.replaceAll(',', ''));
  };
  return { bytes: figure(/peak bytes: (\d+)/), instructions: figure(/I\s+refs:\s+([\d,]+)/) };
}

/** For each case, why its optimised build is too costly, or null. */
export async function excessCosts(cases: readonly Case[]): Promise<(string | null)[]> {
  if (cases.length === 0) return [];
  const build = (subject: Case, optimize: boolean) =>
    compiled(subject, { optimize, sharedRuntime: true });
  const programs = [
    build(idle, false),
    ...cases.flatMap((subject) => [build(subject, false), build(subject, true)]),
  ];
  // Valgrind does not know every vector instruction.
  const flags = rustcFlags({ portable: true });
  const runtime = runtimeFor(programs).replace('#[global_allocator]', '') + meter;
  return withCrate(programs, { flags, runtime }, async (crate) => {
    const base = await measure(crate, 0);
    const costs: Cost[] = [];
    for (let i = 1; i < programs.length; i++) {
      const { bytes, instructions } = await measure(crate, i);
      costs.push({
        bytes: Math.max(bytes - base.bytes, 0),
        instructions: Math.max(instructions - base.instructions, 0),
      });
    }
    return cases.map((_, i) =>
      excess(defined(costs[2 * i], 'cost'), defined(costs[2 * i + 1], 'cost')),
    );
  });
}
