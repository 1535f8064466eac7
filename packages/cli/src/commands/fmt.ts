import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { decodeSource, decodeText, formatLogos, holdsLogos } from '@tenure/logos';
import { Failure, reasonOf, Status } from '../failure.js';
import { cannotWrite } from '../files/output.js';
import { enclosingProject, manifestName } from '../files/project.js';
import { encodeLike, rewrite } from '../files/rewrite.js';
import { printable } from '../terminal/cells.js';
import { print, stdin } from '../terminal/descriptors.js';
import type { Reporter } from '../terminal/reporter.js';
import { counted } from '../wording.js';

const skippedFolders = new Set(['node_modules', 'target']);

/**
 * Formats files, and the sources in folders; `-` goes from stdin to stdout. With `check` it writes
 * nothing, and lists the files that it would change. One that fails does not stop the others.
 */
export function formatFiles(
  paths: readonly string[],
  { check = false }: { readonly check?: boolean },
  reporter: Reporter,
): Promise<number> {
  let status: number = Status.success;
  const report = (error: unknown): void =>
    void (status = Math.max(status, reporter.failure(error)));
  const seen = new Set<string>();
  const changed: string[] = [];
  for (const named of paths.length > 0 ? paths : [enclosingProject() ?? '.']) {
    for (const path of named === '-' ? [named] : sourcesAt(named, report)) {
      try {
        const identity = path === '-' ? path : reading(path, () => realpathSync(path));
        if (seen.has(identity)) continue;
        seen.add(identity);
        if (formatFile(path, check)) changed.push(path);
      } catch (error) {
        report(error);
      }
    }
  }
  if (seen.size === 0 && status === Status.success)
    reporter.notice('no-sources', 'There are no LOGOS sources here to format.');
  else if (check) listUnformatted(changed, report);
  else reporter.progress(`Changed ${changed.length} of ${counted(seen.size, 'file')}`);
  if (check && changed.length > 0) status = Math.max(status, Status.error);
  return Promise.resolve(status);
}

function listUnformatted(paths: readonly string[], report: (error: unknown) => void): void {
  try {
    print(paths.map((path) => `${printable(path)}\n`).join(''));
  } catch (error) {
    report(error);
  }
}

/** Says whether the file was not yet formatted. */
function formatFile(path: string, check: boolean): boolean {
  const bytes = reading(path, () => readFileSync(path === '-' ? stdin : path));
  const source = decodeSource(path, bytes);
  if (!('text' in source)) {
    const files = [{ path, text: new TextDecoder().decode(bytes) }];
    throw new Failure(Status.error, { messages: [source], files });
  }
  const result = formatLogos(source.text);
  if ('diagnostics' in result)
    throw new Failure(Status.error, { messages: result.diagnostics, files: [source] });
  const differs = result.text !== source.text;
  if (check) return differs;
  if (path === '-') print(encodeLike(bytes, source.text, result.text));
  else if (differs) {
    try {
      rewrite(path, encodeLike(bytes, source.text, result.text));
    } catch (error) {
      throw cannotWrite(path, error);
    }
  }
  return differs;
}

function reading<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw Failure.of(Status.usage, 'cannot-read', `Cannot read ${path}: ${reasonOf(error)}.`);
  }
}

/** A file that is named is taken at its word. */
function* sourcesAt(named: string, report: (error: unknown) => void): Generator<string> {
  try {
    const path = basename(named) === manifestName && existsSync(named) ? dirname(named) : named;
    const stats = reading(path, () => statSync(path));
    if (stats.isDirectory()) yield* sourcesIn(path, report);
    else if (stats.isFile()) yield path;
    else throw Failure.of(Status.usage, 'cannot-read', `${path} is not a file or a folder.`);
  } catch (error) {
    report(error);
  }
}

/** It enters no hidden folder and no link to a folder. */
function* sourcesIn(folder: string, report: (error: unknown) => void): Generator<string> {
  const entries = reading(folder, () => readdirSync(folder, { withFileTypes: true }));
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const path = join(folder, entry.name);
    if (entry.name.startsWith('.') || skippedFolders.has(entry.name)) continue;
    try {
      if (entry.isDirectory()) yield* sourcesIn(path, report);
      else if (reading(path, () => isSource(path))) yield path;
    } catch (error) {
      report(error);
    }
  }
}

function isSource(path: string): boolean {
  if (!/\.(lg|md)$/i.test(path) || !statSync(path, { throwIfNoEntry: false })?.isFile())
    return false;
  if (/\.lg$/i.test(path)) return true;
  const decoded = decodeText(readFileSync(path));
  return 'value' in decoded && holdsLogos(decoded.value);
}
