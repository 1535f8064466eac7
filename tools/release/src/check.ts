import { isDeepStrictEqual } from 'node:util';
import { reportApis } from './api-reports.js';
import { buildPackages } from './build.js';
import { packPackages } from './pack.js';
import { tarballFaults } from './tarball.js';
import { readManifest, type Workspace } from './workspace.js';

/** Builds and packs every public package, and gives whatever should stop a release. */
export async function checkPackages(workspace: Workspace): Promise<string[]> {
  await buildPackages(workspace);
  await packPackages(workspace);
  const faults = [...rootFaults(workspace), ...reportApis(workspace, 'compare')];
  for (const pkg of workspace.packages) faults.push(...(await tarballFaults(workspace, pkg)));
  return faults;
}

/** Installed from a git URL, the root package is the command. */
function rootFaults(workspace: Workspace): string[] {
  const command = workspace.named('@tenure/cli').manifest;
  return isDeepStrictEqual(readManifest(workspace.root).dependencies, command.dependencies)
    ? []
    : [`the root package.json must have the same dependencies as ${command.name}`];
}
