import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';

/** Whether rustc may read more than this text: by `include_str!`, `env!`, `#[path]` or their kin. */
export function mayInclude(rust: string): boolean {
  return /include|env\s*!|\bpath\s*=/.test(rust);
}

/**
 * The state of each variable, and of each file but `root`, that rustc's `--emit=dep-info` lists.
 * `folder` is where rustc ran.
 */
export function includedState(depInfo: string, folder: string, root: string): string[] {
  const variables = depInfo.match(/^# env-dep:.*/gm) ?? [];
  const files = Array.from(depInfo.matchAll(/^(?!#)(.+):$/gm), ([, path = '']) =>
    resolve(folder, path.replaceAll('\\ ', ' ')),
  );
  return [...variables, ...files.filter((path) => path !== root).map(digestOf)];
}

function digestOf(path: string): string {
  try {
    return createHash('sha256').update(readFileSync(path)).digest('hex');
  } catch {
    // rustc spells some names ambiguously. What cannot be checked is never taken to be unchanged.
    return `${process.pid} at ${performance.timeOrigin}`;
  }
}
