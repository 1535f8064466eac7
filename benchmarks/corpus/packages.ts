import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { SourceFile } from '@tenure/ast';

export interface Package {
  readonly name: string;
  readonly version: string;
  /** The files and folders that hold its hand-written source. */
  readonly sources: readonly string[];
}

export const corpus: readonly Package[] = [
  { name: 'ajv', version: '8.17.1', sources: ['lib'] },
  { name: 'axios', version: '1.7.9', sources: ['lib'] },
  { name: 'commander', version: '12.1.0', sources: ['lib'] },
  { name: 'eslint', version: '8.57.1', sources: ['lib'] },
  { name: 'express', version: '4.21.2', sources: ['lib'] },
  { name: 'immer', version: '10.1.1', sources: ['src'] },
  { name: 'lodash', version: '4.17.21', sources: ['lodash.js'] },
  { name: 'mobx', version: '6.13.5', sources: ['src'] },
  { name: 'moment', version: '2.30.1', sources: ['src'] },
  { name: 'postcss', version: '8.4.49', sources: ['lib'] },
  { name: 'preact', version: '10.25.1', sources: ['src'] },
  { name: 'rxjs', version: '7.8.1', sources: ['src'] },
  { name: 'semver', version: '7.6.3', sources: ['classes', 'functions', 'internal', 'ranges'] },
  { name: 'three', version: '0.170.0', sources: ['src'] },
];

/** Their install scripts are not run. */
export function install(packages: readonly Package[], folder: string): void {
  writeFileSync(join(folder, 'package.json'), '{}');
  const options = [
    '--ignore-scripts',
    '--no-audit',
    '--no-fund',
    '--legacy-peer-deps',
    '--omit=optional',
  ];
  const pinned = packages.map(({ name, version }) => `${name}@${version}`);
  execFileSync('npm', ['install', ...options, ...pinned], { cwd: folder, stdio: ['ignore', 2, 2] });
}

export function readSources({ name, sources }: Package, folder: string): SourceFile[] {
  const root = join(folder, 'node_modules', name);
  const filesIn = (path: string): string[] =>
    statSync(join(root, path)).isDirectory()
      ? readdirSync(join(root, path)).flatMap((entry) => filesIn(`${path}/${entry}`))
      : [path];
  return sources
    .flatMap(filesIn)
    .filter((path) => /\.[jt]s$/.test(path) && !path.endsWith('.d.ts'))
    .map((path) => ({ path: `${name}/${path}`, text: readFileSync(join(root, path), 'utf8') }));
}
