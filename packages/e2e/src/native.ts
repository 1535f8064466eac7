import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { rustcFlags } from '@tenure/cli';
import { runtimeSource } from '@tenure/compiler';
import type { Behaviour } from './case.js';
import { execute, inTemporaryFolder } from './process.js';

export interface RustProgram {
  readonly rust: string;
  readonly args: readonly string[];
}

/** The status of a program for which rustc had an error or a warning. Its `stderr` holds them. */
export const rejected = 'rejected by rustc';

const timeout = 20_000;
const selector = 'TENURE_PROGRAM';

/** The part of rustc's JSON diagnostics that is used here. */
interface RustcMessage {
  readonly level: string;
  readonly rendered: string;
}

function rustc(folder: string, flags: readonly string[]): Promise<Behaviour> {
  const args = [...flags, '-D', 'warnings', 'main.rs', '-o', 'main.exe'];
  return execute(process.env.RUSTC || 'rustc', args, { cwd: folder });
}

/** Builds a whole program as the `tenure` command does, and runs it. */
export function runAlone({ rust, args }: RustProgram): Promise<Behaviour> {
  return inTemporaryFolder(async (cwd) => {
    writeFileSync(join(cwd, 'main.rs'), rust);
    const build = await rustc(cwd, rustcFlags());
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

/**
 * Builds programs compiled with `sharedRuntime` as one crate, and runs each. That pays once for
 * starting rustc, for the runtime and for linking, which cost far more than a small program does.
 */
export function runTogether(programs: readonly RustProgram[], optLevel = 0): Promise<Behaviour[]> {
  const flags = [
    '--edition=2021',
    '--error-format=json',
    `-Copt-level=${optLevel}`,
    '-Cpanic=abort',
    '-Ccodegen-units=1',
    '-Cdebug-assertions=off',
  ];
  return inTemporaryFolder(async (cwd) => {
    writeFileSync(join(cwd, 'rt.rs'), runtimeSource());
    programs.forEach(({ rust }, i) => writeFileSync(join(cwd, `program_${i}.rs`), rust));

    // rustc stops after the first pass that has errors, so it may take several to find them all.
    const refusals = new Map<number, string>();
    while (refusals.size < programs.length) {
      const members = [...programs.keys()].filter((i) => !refusals.has(i));
      writeFileSync(join(cwd, 'main.rs'), crateRoot(members));
      const { status, stderr } = await rustc(cwd, flags);
      if (status === 0) break;
      const complaints = complaintsIn(stderr);
      if (complaints.size === 0) throw new Error(`rustc failed (${status}):\n${stderr}`);
      for (const [i, complaint] of complaints) refusals.set(i, complaint);
    }

    const behaviours: Behaviour[] = [];
    for (const [i, { args }] of programs.entries()) {
      const stderr = refusals.get(i);
      behaviours.push(
        stderr === undefined
          ? await execute(join(cwd, 'main.exe'), args, {
              cwd,
              timeout,
              env: { [selector]: `${i}` },
            })
          : { stdout: '', stderr, status: rejected },
      );
    }
    return behaviours;
  });
}
