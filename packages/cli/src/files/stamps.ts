import { statSync } from 'node:fs';

/**
 * For each path, what it led to just before it was read. Comparing these finds a change however it
 * was made: in place, by a rename, behind a link, or in a folder that did not exist.
 */
export type Stamps = Map<string, string>;

export function stampOf(path: string): string {
  try {
    const stats = statSync(path, { bigint: true });
    // A folder's times change with every file in it.
    if (stats.isDirectory()) return 'folder';
    return [stats.dev, stats.ino, stats.size, stats.mtimeNs, stats.ctimeNs].join(':');
  } catch {
    return 'missing';
  }
}

/** Gives a function that notes a path, unless it is noted already. */
export function noting(stamps: Stamps): (path: string) => void {
  return (path) => stamps.set(path, stamps.get(path) ?? stampOf(path));
}
