import { resolve } from 'node:path';
import type { IntegerMode } from '@tenure/ast';
import { parse, TomlError } from 'smol-toml';

export const manifestName = 'Largo.toml';
const integerModes: readonly IntegerMode[] = ['check', 'wrap', 'grow'];

/** What the server needs of a project. */
export interface Project {
  readonly root: string;
  /** Where its entry may be. */
  readonly entries: readonly string[];
  readonly overflow?: IntegerMode | undefined;
  readonly error?: string;
}

export function projectOf(root: string, manifest: string): Project {
  let section: unknown;
  try {
    section = parse(manifest).package;
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    return { root, entries: [], error: `line ${error.line} is not TOML` };
  }
  const { entry = 'src/main.lg', overflow: mode } = (section ?? {}) as Record<string, unknown>;
  const path = typeof entry === 'string' ? resolve(root, entry) : undefined;
  const entries = path === undefined ? [] : [path, path.replace(/\.lg$/, '.md')];
  const overflow = integerModes.find((known) => known === mode);
  return mode === overflow
    ? { root, entries, overflow }
    : { root, entries, error: '`overflow` must be "check", "wrap" or "grow"' };
}
