import { lstatSync, mkdirSync, rmSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { Failure, Status } from '../failure.js';
import { cannotWrite, createFile } from '../files/output.js';
import { defaultEntry, manifestName } from '../files/project.js';
import { print } from '../terminal/descriptors.js';
import type { Options } from './context.js';

const program = `## To greeting (name: Text) -> Text:
    Return "Hello, {name}!".

## Test a greeting has the name in it
Assert that greeting("Ada") == "Hello, Ada!".

## Main
Show greeting("world").
`;

export function newProject(folder: string, options: Options): number {
  const name = nameFor(folder, options);
  if (exists(folder)) {
    throw Failure.of(Status.error, 'exists', `${folder} exists already.`, {
      hint: 'Choose another name, or run `tenure init` in that folder.',
    });
  }
  try {
    mkdirSync(dirname(folder), { recursive: true });
    mkdirSync(folder);
  } catch (error) {
    throw cannotWrite(folder, error);
  }
  try {
    fill(folder, name);
  } catch (error) {
    rmSync(folder, { recursive: true, force: true });
    throw error;
  }
  const word = /^[\w./-]+$/.test(folder) ? folder : `"${folder}"`;
  if (!options.quiet)
    print(`Created the project ${name}. Try:\n  cd ${word}\n  tenure run\n  tenure test\n`);
  return Status.success;
}

export function initProject(options: Options): number {
  if (exists(manifestName))
    throw Failure.of(Status.error, 'exists', `This folder has a ${manifestName} already.`);
  const name = nameFor('.', options);
  const kept = fill('.', name).map((path) => `Kept your ${path}.\n`);
  if (!options.quiet) print(`Created the project ${name}.\n${kept.join('')}`);
  return Status.success;
}

function nameFor(folder: string, { name = basename(resolve(folder)) }: Options): string {
  if (/^\p{L}[\p{L}\p{M}\p{N}_-]*$/u.test(name)) return name;
  throw Failure.of(Status.usage, 'bad-name', `"${name}" cannot name a project.`, {
    hint: "A name is a letter, then letters, digits, `-` and `_`. --name gives one that is not the folder's.",
  });
}

/** Gives the files that were there already. The manifest comes last, so a failed attempt can be repeated. */
function fill(folder: string, name: string): string[] {
  const literate = defaultEntry.replace(/lg$/, 'md');
  const has = (path: string): boolean => exists(join(folder, path));
  const entry = has(literate) && !has(defaultEntry) ? literate : defaultEntry;
  const files = Object.entries({
    [entry]: program,
    '.gitignore': '/target\n',
    [manifestName]: `[package]\nname = "${name}"\nversion = "0.1.0"\nentry = "${entry}"\n`,
  });
  const kept = files.map(([path]) => path).filter(has);
  for (const [path, text] of files) if (!kept.includes(path)) createFile(join(folder, path), text);
  return kept;
}

/** A link that leads nowhere counts too. */
function exists(path: string): boolean {
  try {
    return Boolean(lstatSync(path));
  } catch {
    return false;
  }
}
