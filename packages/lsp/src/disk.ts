import { type Dirent, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { decodeText, limits } from '@tenure/logos';
import type { Loaded } from './sources.js';

/** Reads files, each again only once it has changed. */
export class Disk {
  private readonly known = new Map<string, { readonly stamp: string; readonly file: Loaded }>();

  read(path: string): Loaded {
    try {
      const stats = statSync(path, { throwIfNoEntry: false });
      if (!stats) return { error: `${path} does not exist` };
      // Reading a pipe or a device might never end.
      if (!stats.isFile()) return { error: `${path} is not a file` };
      if (stats.size > 3 * limits.sourceLength) return { error: `${path} is too large` };
      const stamp = [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join();
      const known = this.known.get(path);
      if (known?.stamp === stamp) return known.file;
      const decoded = decodeText(readFileSync(path));
      const file =
        'error' in decoded ? { error: `${path}: ${decoded.error}` } : { path, text: decoded.value };
      this.known.set(path, { stamp, file });
      return file;
    } catch (error) {
      return { error: `${path} cannot be read (${(error as NodeJS.ErrnoException).code})` };
    }
  }
}

/** The same for every path to one file. */
export function identityOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

const skipped = /^(\..*|node_modules|target)$/;
/** An editor may be opened on a whole home folder. */
export const maxEntries = 50_000;

export interface Listing {
  readonly paths: readonly string[];
  readonly isWhole: boolean;
}

/** The `.lg` and `.md` files under some folders, nearest first. */
export function sourcesUnder(roots: Iterable<string>): Listing {
  const paths: string[] = [];
  const folders = new Set(roots);
  let count = 0;
  for (const folder of folders) {
    for (const entry of entriesOf(folder)) {
      if (++count > maxEntries) return { paths, isWhole: false };
      if (skipped.test(entry.name)) continue;
      if (entry.isDirectory()) folders.add(join(folder, entry.name));
      else if (/\.(lg|md)$/.test(entry.name)) paths.push(join(folder, entry.name));
    }
  }
  return { paths, isWhole: true };
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
