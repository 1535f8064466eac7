import { lstatSync, readdirSync, rmdirSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { Failure, reasonOf, Status } from '../failure.js';
import { binaryPath, enclosingProject, manifestName, readPackage } from '../files/project.js';
import { BinaryCache } from '../native/cache.js';
import { print } from '../terminal/descriptors.js';
import type { Reporter } from '../terminal/reporter.js';
import type { Options } from './context.js';

export async function clean(options: Options, reporter: Reporter): Promise<number> {
  const root = enclosingProject();
  if (root === undefined && !options.all) {
    const message = `There is no ${manifestName} in this folder or above it.`;
    throw Failure.of(Status.usage, 'no-program', message, {
      hint: '`tenure clean --all` empties the cache of binaries from anywhere.',
    });
  }
  const removed = root === undefined ? [] : await cleanProject(root, reporter);
  if (options.all) {
    await BinaryCache.using(async (cache) => {
      if (cache.empty()) removed.push(`the binaries in ${cache.folder}`);
    });
  }
  if (!options.quiet)
    print(removed.map((what) => `Removed ${what}\n`).join('') || 'Nothing to clean\n');
  return Status.success;
}

/** Removes only what `build` writes, and the folders that this leaves empty. It follows no link. */
async function cleanProject(root: string, reporter: Reporter): Promise<string[]> {
  const { name, entry } = await readPackage(root);
  const folder = join(root, 'target');
  try {
    if (!lstatSync(folder, { throwIfNoEntry: false })) return [];
    const binaries = [undefined, ...foldersIn(folder)]
      .map((triple) => binaryPath({ name, root }, triple))
      .filter((path) => path !== entry && isPlainFileIn(folder, path));
    for (const path of binaries) unlinkSync(path);
    if (removeIfHollow(folder)) return [folder];
    reporter.notice(
      'kept',
      `${folder} stays, since it holds files that \`tenure build\` does not write.`,
    );
    return binaries;
  } catch (error) {
    throw Failure.of(Status.error, 'cannot-write', `Cannot clean ${folder}: ${reasonOf(error)}.`);
  }
}

function isFolder(path: string): boolean {
  return lstatSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
}

function foldersIn(folder: string): string[] {
  return isFolder(folder) ? readdirSync(folder).filter((name) => isFolder(join(folder, name))) : [];
}

function isPlainFileIn(folder: string, path: string): boolean {
  if (!isFolder(folder) || !isFolder(join(path, '..'))) return false;
  return lstatSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
}

/** Whether the folder held nothing but empty folders, and so is gone. */
function removeIfHollow(folder: string): boolean {
  for (const name of foldersIn(folder)) removeIfHollow(join(folder, name));
  if (!isFolder(folder) || readdirSync(folder).length > 0) return false;
  rmdirSync(folder);
  return true;
}
