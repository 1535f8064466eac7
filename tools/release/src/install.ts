import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Workspace } from './workspace.js';

/**
 * Installs packed packages, and the siblings that they need, in another project. The tarballs are
 * copied there, so that its `npm ci` works without this checkout.
 */
export function installInto(workspace: Workspace, project: string, names: readonly string[]): void {
  mkdirSync(join(project, '.tenure'), { recursive: true });
  const tarballs = workspace.closureOf(names).map((pkg) => {
    const copy = `./.tenure/${basename(workspace.tarballOf(pkg))}`;
    copyFileSync(workspace.tarballOf(pkg), join(project, copy));
    return copy;
  });
  const flags = [`--prefix=${project}`, '--no-audit', '--no-fund', '--loglevel=error'];
  execFileSync('npm', ['install', ...flags, ...tarballs], {
    cwd: project,
    stdio: ['ignore', 'ignore', 'inherit'],
  });
}
