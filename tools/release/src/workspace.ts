import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';

type Ranges = Readonly<Record<string, string>>;

export interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly private?: boolean;
  readonly dependencies?: Ranges;
  readonly devDependencies?: Ranges;
  readonly peerDependencies?: Ranges;
}

export interface Package {
  readonly folder: string;
  readonly manifest: Manifest;
}

export function readManifest(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest;
}

/** The repository, and those of its packages that are published. */
export class Workspace {
  readonly packages: readonly Package[];
  /** Where the packed packages go. */
  readonly tarballs: string;

  constructor(readonly root: string) {
    this.packages = readdirSync(join(root, 'packages'), { withFileTypes: true })
      .filter((entry) => entry.isDirectory())
      .map(({ name }) => join(root, 'packages', name))
      .map((folder) => ({ folder, manifest: readManifest(folder) }))
      .filter(({ manifest }) => !manifest.private);
    this.tarballs = join(root, 'tools/release/dist');
  }

  named(name: string): Package {
    const found = this.packages.find(({ manifest }) => manifest.name === name);
    if (!found) throw new Error(`${name} is not a public package`);
    return found;
  }

  /** These packages, and the siblings that they need at run time, directly or not. */
  closureOf(names: readonly string[]): Package[] {
    const reached = new Set(names.filter(isSibling).map((name) => this.named(name)));
    for (const { manifest } of reached)
      for (const name of Object.keys(manifest.dependencies ?? {}).filter(isSibling))
        reached.add(this.named(name));
    return [...reached];
  }

  /** Each after the siblings that it needs at run time. */
  inDependencyOrder(): Package[] {
    const needs = ({ manifest }: Package): number => this.closureOf([manifest.name]).length;
    return this.packages.toSorted((a, b) => needs(a) - needs(b));
  }

  /** From the top of the repository, as in an address. */
  pathOf({ folder }: Package): string {
    return `packages/${basename(folder)}`;
  }

  /** The file that `npm pack` makes of a package. */
  tarballOf({ manifest: { name, version } }: Package): string {
    return join(this.tarballs, `${name.replace('@', '').replace('/', '-')}-${version}.tgz`);
  }
}

export const isSibling = (name: string): boolean => name.startsWith('@tenure/');
