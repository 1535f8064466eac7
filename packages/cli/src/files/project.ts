import { readFileSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, parse as parsePath, resolve } from 'node:path';
import type { IntegerMode } from '@tenure/ast';
import { decodeText } from '@tenure/logos';
import { Failure, reasonOf, Status } from '../failure.js';

export const manifestName = 'Largo.toml';
export const integerModes: readonly IntegerMode[] = ['check', 'wrap', 'grow'];

/** The program that a command works on. */
export interface Target {
  /** As the user gave it, or relative to the current folder. */
  readonly entry: string;
  /** Where `build` writes unless told otherwise. */
  readonly binary: string;
  /** What the manifest sets. */
  readonly overflow?: IntegerMode | undefined;
}

/** A named file; else the project in a named folder; else the one around the current folder. */
export async function findTarget(named: string | undefined, takesFolder = false): Promise<Target> {
  if (named !== undefined && kindOf(named) !== 'folder') {
    if (basename(named) === manifestName) return readProject(dirname(named));
    return { entry: named, binary: executable(parsePath(named).name) };
  }
  const root = (named === undefined ? enclosingFolders() : [named]).find(
    (folder) => kindOf(join(folder, manifestName)) === 'file',
  );
  if (root !== undefined) return readProject(root);
  if (takesFolder && named !== undefined) return { entry: named, binary: named };
  throw Failure.of(
    Status.usage,
    'no-program',
    named === undefined
      ? `No file is named, and there is no ${manifestName} in this folder or above it.`
      : `${named} is a folder with no ${manifestName}.`,
    { hint: 'Name a source file, such as main.lg.' },
  );
}

function enclosingFolders(): string[] {
  const folders = ['.'];
  for (let folder = '.'; resolve(folder) !== resolve(folder, '..'); folders.push(folder))
    folder = join(folder, '..');
  return folders;
}

async function readProject(root: string): Promise<Target> {
  const manifest = join(root, manifestName);
  const { package: section } = await readManifest(manifest);
  if (typeof section !== 'object' || section === null)
    throw badManifest(manifest, 'it has no [package] section');
  const {
    name = basename(resolve(root)),
    entry = 'src/main.lg',
    overflow: mode,
  } = section as Record<string, unknown>;
  if (typeof name !== 'string' || !/^(?!\.+$)[^/\\\0]+$/.test(name))
    throw badManifest(manifest, '`name` must be a string that can name a file');
  if (typeof entry !== 'string') throw badManifest(manifest, '`entry` must be a string');
  const overflow = integerModes.find((known) => known === mode);
  if (mode !== overflow)
    throw badManifest(manifest, '`overflow` must be "check", "wrap" or "grow"');

  const path = isAbsolute(entry) ? entry : join(root, entry);
  const found = [path, path.replace(/\.lg$/, '.md')].find((file) => kindOf(file) === 'file');
  if (found === undefined) throw badManifest(manifest, `its entry, ${path}, is not a file`);
  return { entry: found, binary: join(root, 'target', 'release', executable(name)), overflow };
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

function kindOf(path: string): 'folder' | 'file' | undefined {
  try {
    return statSync(path).isDirectory() ? 'folder' : 'file';
  } catch {
    return undefined;
  }
}

function executable(name: string): string {
  return process.platform === 'win32' ? `${name}.exe` : name;
}
