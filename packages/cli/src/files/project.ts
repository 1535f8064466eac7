import { readFileSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, parse as parsePath, resolve } from 'node:path';
import type { IntegerMode } from '@tenure/ast';
import { decodeText } from '@tenure/logos';
import { Failure, reasonOf, Status } from '../failure.js';
import { extensionFor } from '../native/triple.js';

export const manifestName = 'Largo.toml';
export const integerModes: readonly IntegerMode[] = ['check', 'wrap', 'grow'];
export const defaultEntry = 'src/main.lg';

/** The program that a command works on. */
export interface Target {
  /** As the user gave it, or relative to the current folder. */
  readonly entry: string;
  /** Of its binary. */
  readonly name: string;
  /** The folder of its project, if it has one. */
  readonly root?: string;
  /** What the manifest sets. */
  readonly overflow?: IntegerMode | undefined;
}

interface Search {
  /** Whether a folder with no manifest will do. */
  readonly takesFolder?: boolean;
  /** Hears of each path that the outcome depends on, before it is looked at. */
  readonly looksAt?: (path: string) => void;
}

/** A named file; else the project in a named folder; else the one around the current folder. */
export async function findTarget(named: string | undefined, search: Search = {}): Promise<Target> {
  if (named !== undefined && kindOf(named, search) !== 'folder') {
    if (basename(named) === manifestName) return readProject(dirname(named), search);
    return { entry: named, name: parsePath(named).name };
  }
  const root = named === undefined ? enclosingProject(search) : firstProject([named], search);
  if (root !== undefined) return readProject(root, search);
  if (search.takesFolder && named !== undefined) return { entry: named, name: named };
  throw Failure.of(
    Status.usage,
    'no-program',
    named === undefined
      ? `No file is named, and there is no ${manifestName} in this folder or above it.`
      : `${named} is a folder with no ${manifestName}.`,
    { hint: 'Name a source file, such as main.lg, or create a project with `tenure new NAME`.' },
  );
}

/** Where `build` writes unless told otherwise. */
export function binaryPath({ name, root }: Pick<Target, 'name' | 'root'>, triple?: string): string {
  const file = name + extensionFor(triple);
  return root === undefined ? file : join(root, 'target', triple ?? '', 'release', file);
}

/** The nearest folder, from the current one up, that has a manifest. */
export function enclosingProject(search: Search = {}): string | undefined {
  const folders = ['.'];
  for (let folder = '.'; resolve(folder) !== resolve(folder, '..'); folders.push(folder))
    folder = join(folder, '..');
  return firstProject(folders, search);
}

function firstProject(folders: readonly string[], search: Search): string | undefined {
  return folders.find((folder) => kindOf(join(folder, manifestName), search) === 'file');
}

async function readProject(root: string, search: Search): Promise<Target> {
  const declared = await readPackage(root);
  const spellings = [declared.entry, declared.entry.replace(/\.lg$/, '.md')];
  const entry = spellings.find((file) => kindOf(file, search) === 'file');
  if (entry === undefined)
    throw badManifest(join(root, manifestName), `its entry, ${declared.entry}, is not a file`);
  return { ...declared, entry };
}

/** What a manifest says. Its entry may not exist. */
export async function readPackage(root: string): Promise<Target> {
  const manifest = join(root, manifestName);
  const { package: section } = await readManifest(manifest);
  if (typeof section !== 'object' || section === null)
    throw badManifest(manifest, 'it has no [package] section');
  const {
    name = basename(resolve(root)),
    entry = defaultEntry,
    overflow: mode,
  } = section as Record<string, unknown>;
  if (typeof name !== 'string' || !/^(?!\.+$)[^/\\\0]+$/.test(name))
    throw badManifest(manifest, '`name` must be a string that can name a file');
  if (typeof entry !== 'string') throw badManifest(manifest, '`entry` must be a string');
  const overflow = integerModes.find((known) => known === mode);
  if (mode !== overflow)
    throw badManifest(manifest, '`overflow` must be "check", "wrap" or "grow"');
  return { entry: isAbsolute(entry) ? entry : join(root, entry), name, root, overflow };
}

async function readManifest(path: string): Promise<Record<string, unknown>> {
  const { parse, TomlError } = await import('smol-toml');
  try {
    const decoded = decodeText(readFileSync(path));
    if ('error' in decoded) throw new Error(decoded.error);
    return parse(decoded.value);
  } catch (error) {
    if (!(error instanceof TomlError)) throw badManifest(path, reasonOf(error));
    const reason = error.message.replace(/^Invalid TOML document: |\n.*/gs, '');
    throw badManifest(`${path}:${error.line}:${error.column}`, reason);
  }
}

function badManifest(place: string, reason: string): Failure {
  return Failure.of(Status.error, 'bad-manifest', `${place}: ${reason}.`);
}

function kindOf(path: string, { looksAt }: Search): 'folder' | 'file' | undefined {
  looksAt?.(path);
  try {
    return statSync(path).isDirectory() ? 'folder' : 'file';
  } catch {
    return undefined;
  }
}
