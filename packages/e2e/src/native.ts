import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { defined } from '@tenure/ast';
import { rustcFlags } from '@tenure/cli';
import { runtimeSource } from '@tenure/compiler';
import type { Behaviour } from './case.js';
import { execute, inTemporaryFolder } from './process.js';

export interface RustProgram {
  readonly rust: string;
  readonly args: readonly string[];
  readonly usesThreads?: boolean;
  readonly stopsTasks?: boolean;
}

/** The status of a program for which rustc had an error or a warning. Its `stderr` holds them. */
export const rejected = 'rejected by rustc';

const timeout = 20_000;
const selector = 'TENURE_PROGRAM';
const quickFlags = [
  '--edition=2021',
  '-Cpanic=abort',
  '-Ccodegen-units=1',
  '-Cdebug-assertions=off',
  '-Cstrip=symbols',
];

/** The part of rustc's JSON diagnostics that is used here. */
interface RustcMessage {
  readonly level: string;
  readonly rendered: string;
}

function rustc(folder: string, flags: readonly string[]): Promise<Behaviour> {
  const args = [...flags, '-D', 'warnings', 'main.rs', '-o', 'main.exe'];
  return execute(process.env.RUSTC || 'rustc', args, { cwd: folder });
}

const unwindingFor = (programs: readonly RustProgram[]): string[] =>
  programs.some(({ stopsTasks }) => stopsTasks) ? ['-Cpanic=unwind'] : [];

export const runtimeFor = (programs: readonly RustProgram[]): string =>
  runtimeSource({ threads: programs.some(({ usesThreads }) => usesThreads) });

/** Builds a whole program as the `tenure` command does, and runs it. */
export function runAlone(program: RustProgram): Promise<Behaviour> {
  const { rust, args } = program;
  return inTemporaryFolder(async (cwd) => {
    writeFileSync(join(cwd, 'main.rs'), rust);
    const build = await rustc(cwd, [...rustcFlags(), ...unwindingFor([program])]);
    if (build.status !== 0) return { ...build, status: rejected };
    return execute(join(cwd, 'main.exe'), args, { cwd, timeout });
  });
}

function crateRoot(members: readonly number[]): string {
  return [
    // Only a crate's root can allow these, as a whole program's does.
    '#![allow(confusable_idents, mixed_script_confusables, uncommon_codepoints)]',
    '#[allow(unused)]',
    'mod rt;',
    ...members.map((i) => `mod program_${i};`),
    'fn main() {',
    `    match std::env::var("${selector}").as_deref() {`,
    ...members.map((i) => `        Ok("${i}") => program_${i}::main(),`),
    '        _ => std::process::exit(2),',
    '    }',
    '}',
  ].join('\n');
}

/** What rustc said about each program that it named. */
function complaintsIn(stderr: string): Map<number, string> {
  const complaints = new Map<number, string>();
  for (const line of stderr.split('\n').filter((line) => line.startsWith('{'))) {
    const { level, rendered } = JSON.parse(line) as RustcMessage;
    const culprit = /(?:-->|:::) program_(\d+)\.rs/.exec(rendered)?.[1];
    if (level === 'error' && culprit !== undefined) {
      complaints.set(Number(culprit), (complaints.get(Number(culprit)) ?? '') + rendered);
    }
  }
  return complaints;
}

/** Programs that were built as one binary. */
export interface Crate {
  /** What rustc said about a program that it would not take. */
  refusal(program: number): string | undefined;
  /** Runs one program, under the command `wrapper` if there is one. */
  run(program: number, wrapper?: readonly string[]): Promise<Behaviour>;
}

export interface CrateOptions {
  readonly flags: readonly string[];
  /** The text of the `rt` module. */
  readonly runtime?: string;
}

/**
 * Builds programs compiled with `sharedRuntime` as one crate. That pays once for starting rustc,
 * for the runtime and for linking, which cost far more than a small program does.
 */
export function withCrate<T>(
  programs: readonly RustProgram[],
  { flags, runtime = runtimeFor(programs) }: CrateOptions,
  use: (crate: Crate) => Promise<T>,
): Promise<T> {
  return inTemporaryFolder(async (cwd) => {
    writeFileSync(join(cwd, 'rt.rs'), runtime);
    programs.forEach(({ rust }, i) => writeFileSync(join(cwd, `program_${i}.rs`), rust));

    // rustc stops after the first pass that has errors, so it may take several to find them all.
    const refusals = new Map<number, string>();
    while (refusals.size < programs.length) {
      const members = [...programs.keys()].filter((i) => !refusals.has(i));
      writeFileSync(join(cwd, 'main.rs'), crateRoot(members));
      const { status, stderr } = await rustc(cwd, [
        ...flags,
        ...unwindingFor(programs),
        '--error-format=json',
      ]);
      if (status === 0) break;
      const complaints = complaintsIn(stderr);
      if (complaints.size === 0) throw new Error(`rustc failed (${status}):\n${stderr}`);
      for (const [i, complaint] of complaints) refusals.set(i, complaint);
    }

    return use({
      refusal: (i) => refusals.get(i),
      run: (i, wrapper = []) => {
        const { args } = defined(programs[i], 'program');
        const [command = '', ...rest] = [...wrapper, join(cwd, 'main.exe'), ...args];
        return execute(command, rest, { cwd, timeout, env: { [selector]: `${i}` } });
      },
    });
  });
}

/**
 * Builds programs at an optimisation level or with given flags, and runs each. Those with threads
 * get a crate of their own, so that the others run on the runtime that users get.
 */
export async function runTogether(
  programs: readonly RustProgram[],
  build: number | readonly string[] = 0,
): Promise<Behaviour[]> {
  const flags = typeof build === 'number' ? [...quickFlags, `-Copt-level=${build}`] : build;
  const behaviours: Behaviour[] = [];
  for (const threads of [false, true]) {
    const members = [...programs.entries()].filter(
      ([, { usesThreads = false }]) => usesThreads === threads,
    );
    await withCrate(
      members.map(([, program]) => program),
      { flags },
      async (crate) => {
        for (const [i, [position]] of members.entries()) {
          const stderr = crate.refusal(i);
          behaviours[position] =
            stderr === undefined ? await crate.run(i) : { stdout: '', stderr, status: rejected };
        }
      },
    );
  }
  return behaviours;
}
