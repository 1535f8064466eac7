import {
  type BigIntStats,
  fstatSync,
  mkdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Failure, reasonOf, Status } from '../failure.js';
import { print, stdout } from '../terminal/descriptors.js';
import { manifestName } from './project.js';

/** Where a command's result goes: a file, which changes all at once or not at all, or stdout. */
export class Output {
  /** Refuses a path that leads to one of `sources`, by any name or link, or to any LOGOS source. */
  constructor(
    private readonly path: string = '-',
    sources: readonly string[],
  ) {
    const existing = path === '-' ? undefined : statOf(path);
    if (path === '') throw badOutput('The path of the output is empty.');
    if (existing?.isDirectory() || /[/\\]$/.test(path))
      throw badOutput(`The output must be a file, not the folder '${path}'.`);
    if (!existing?.isFile()) return;
    const name = basename(realpathSync(path));
    const isInput = sources.some((source) => isSameFile(statOf(source), existing));
    if (isInput || /\.lg$/i.test(name) || name === manifestName)
      throw badOutput(`Writing ${path} would overwrite a source file.`);
  }

  write(data: string | Uint8Array, mode = 0o666): void {
    const { path } = this;
    const existing = statOf(path);
    if (path === '-' || isSameFile(existing, fstatSync(stdout, { bigint: true }))) {
      print(data);
      return;
    }
    try {
      // A device or a pipe must stay what it is, and so must a link.
      if (existing && !existing.isFile()) writeFileSync(path, data);
      else replaceFile(existing ? realpathSync(path) : path, data, { mode });
    } catch (error) {
      throw cannotWrite(path, error);
    }
  }
}

export function cannotWrite(path: string, error: unknown): Failure {
  return Failure.of(Status.error, 'cannot-write', `Cannot write ${path}: ${reasonOf(error)}.`);
}

/** Writes a file whole or not at all, and fails if the name is taken. */
export function createFile(path: string, text: string): void {
  let isClaimed = false;
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, '', { flag: 'wx' });
    isClaimed = true;
    replaceFile(path, text, { mode: 0o666 });
  } catch (error) {
    if (isClaimed) rmSync(path, { force: true });
    throw cannotWrite(path, error);
  }
}

function badOutput(message: string): Failure {
  return Failure.of(Status.usage, 'bad-output', message, { hint: 'Choose another path with -o.' });
}

/** `finish` sees the draft, written whole, before it takes the file's place. */
export function replaceFile(
  path: string,
  data: string | Uint8Array,
  options: { readonly mode: number; readonly flush?: boolean },
  finish?: (draft: string) => void,
): void {
  mkdirSync(dirname(path), { recursive: true });
  const draft = join(
    dirname(path),
    `.tenure-${process.pid}-${Math.random().toString(36).slice(2)}`,
  );
  try {
    writeFileSync(draft, data, { ...options, flag: 'wx' });
    finish?.(draft);
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

function statOf(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

function isSameFile(a: BigIntStats | undefined, b: BigIntStats): boolean {
  return a?.dev === b.dev && a.ino === b.ino;
}
