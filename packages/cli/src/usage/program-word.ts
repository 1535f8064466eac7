import { closeSync, existsSync, openSync, readSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { enclosingProject, manifestName } from '../files/project.js';

/**
 * Whether the first word after `run` names the program. In a project, which needs no such word, it
 * may be the program's first argument instead.
 */
export function namesProgram(word: string): boolean {
  if (/\.(lg|md)$/i.test(word) || basename(word) === manifestName) return true;
  if (enclosingProject() === undefined) return true;
  try {
    const stats = statSync(word);
    if (stats.isDirectory()) return existsSync(join(word, manifestName));
    return !stats.isFile() || hasMain(word);
  } catch {
    return false;
  }
}

/** A source may have any extension. Only the start is read, since this may be a huge input. */
function hasMain(path: string): boolean {
  const descriptor = openSync(path, 'r');
  try {
    const start = Buffer.allocUnsafe(2 ** 24);
    const text = start.toString('latin1', 0, readSync(descriptor, start));
    // Without its zeros, UTF-16 reads as ASCII. A byte-order mark may come first.
    return /^[\x80-\xff]*##[ \t]+Main\b/m.test(text.replaceAll('\0', ''));
  } finally {
    closeSync(descriptor);
  }
}
