import { packagesImportedBy } from './imports.js';
import { isSibling, type Manifest } from './workspace.js';

export interface PackageCode {
  /** The scripts and declarations in the tarball. */
  readonly shipped: readonly string[];
  /** The sources and tests. */
  readonly written: readonly string[];
}

/**
 * Where a manifest and the code disagree. A dependency counts as used if shipped code imports it,
 * or if it is a peer of one that is used. Test tools may come from the root of the repository.
 */
export function dependencyFaults(
  { dependencies = {}, peerDependencies = {}, devDependencies = {} }: Manifest,
  code: PackageCode,
  peersOf: (name: string) => readonly string[],
): string[] {
  const shipped = [...packagesImportedBy(code.shipped)];
  const written = [...packagesImportedBy(code.written)];
  const installed = { ...dependencies, ...peerDependencies };
  const used = shipped.flatMap((name) => [name, ...(name in installed ? peersOf(name) : [])]);
  return [
    ...shipped
      .filter((name) => !(name in installed))
      .map((name) => `ships an import of ${name}, which is not in its dependencies`),
    ...Object.keys(dependencies)
      .filter((name) => !used.includes(name))
      .map((name) => `depends on ${name}, but ships no import of it`),
    ...written
      .filter((name) => isSibling(name) && !shipped.includes(name))
      .filter((name) => !(name in installed || name in devDependencies))
      .map((name) => `imports ${name}, which is not in its devDependencies`),
    ...Object.keys(devDependencies)
      .filter((name) => isSibling(name) && !written.includes(name))
      .map((name) => `has ${name} in its devDependencies, but never imports it`),
  ];
}
