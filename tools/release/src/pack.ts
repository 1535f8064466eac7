import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { standaloneReadme } from './readme-links.js';
import { type Repository, repositoryOf } from './repository.js';
import type { Package, Workspace } from './workspace.js';

/** Packs what `buildPackages` built. A release publishes these very tarballs. */
export async function packPackages(workspace: Workspace, env = process.env): Promise<void> {
  const { root, packages, tarballs } = workspace;
  const repository = repositoryOf(root, env);
  rmSync(tarballs, { recursive: true, force: true });
  mkdirSync(tarballs, { recursive: true });
  const stage = mkdtempSync(join(tmpdir(), 'tenure-pack-'));
  try {
    const copies: string[] = [];
    for (const pkg of packages) copies.push(await staged(workspace, pkg, repository, stage));
    // `npm run release --dry-run` would pass its flag on, and nothing would be written.
    const flags = ['--dry-run=false', '--loglevel=error', `--pack-destination=${tarballs}`];
    execFileSync('npm', ['pack', ...flags, ...copies], {
      cwd: stage,
      env,
      stdio: ['ignore', 'ignore', 'inherit'],
    });
  } finally {
    rmSync(stage, { recursive: true, force: true });
  }
}

/** Copies a package, and writes into the copy what depends on the repository's address. */
async function staged(
  workspace: Workspace,
  pkg: Package,
  repository: Repository | undefined,
  stage: string,
): Promise<string> {
  const copy = join(stage, basename(pkg.folder));
  const directory = workspace.pathOf(pkg);
  cpSync(pkg.folder, copy, {
    recursive: true,
    filter: (path) => basename(path) !== 'node_modules',
  });
  writeFileSync(
    join(copy, 'README.md'),
    await standaloneReadme(workspace.root, directory, repository),
  );
  if (repository) {
    const manifest = {
      ...pkg.manifest,
      repository: { type: 'git', url: `git+${repository.url}.git`, directory },
      homepage: `${repository.url}/tree/HEAD/${directory}#readme`,
      bugs: { url: `${repository.url}/issues` },
    };
    writeFileSync(join(copy, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
  }
  return copy;
}
