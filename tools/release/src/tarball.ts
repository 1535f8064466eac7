import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  checkPackage,
  createPackageFromTarballData,
  type Package as Contents,
} from '@arethetypeswrong/core';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { dependencyFaults, type PackageCode } from './dependencies.js';
import { brokenLinks } from './readme-links.js';
import { type Package, readManifest, type Workspace } from './workspace.js';

/** What is wrong with a package as it would be published. */
export async function tarballFaults(workspace: Workspace, pkg: Package): Promise<string[]> {
  const tarball = new Uint8Array(readFileSync(workspace.tarballOf(pkg)));
  const contents = createPackageFromTarballData(tarball);
  const peersOf = (name: string): string[] => {
    const nested = join(pkg.folder, 'node_modules', name);
    const folder = existsSync(nested) ? nested : join(workspace.root, 'node_modules', name);
    return Object.keys(readManifest(folder).peerDependencies ?? {});
  };
  const links = await brokenLinks(workspace.root, workspace.pathOf(pkg));
  return [
    ...missingFiles(contents),
    ...links.map((url) => `its README links to ${url}, which is not there`),
    ...dependencyFaults(pkg.manifest, codeOf(pkg, contents), peersOf),
    ...(await publintFaults(tarball)),
    ...(await typeFaults(contents)),
  ].map((fault) => `${pkg.manifest.name}: ${fault}`);
}

function missingFiles(contents: Contents): string[] {
  return ['README.md', 'LICENSE']
    .filter((name) => !contents.fileExists(`/node_modules/${contents.packageName}/${name}`))
    .map((name) => `ships no ${name}`);
}

function codeOf({ folder }: Package, contents: Contents): PackageCode {
  const isCode = (path: string): boolean => /\.(ts|js|cjs)$/.test(path);
  return {
    shipped: contents
      .listFiles()
      .filter(isCode)
      .map((path) => contents.readFile(path)),
    written: ['src', 'test'].flatMap((part) =>
      readdirSync(join(folder, part), { recursive: true, encoding: 'utf8' })
        .filter(isCode)
        .map((path) => readFileSync(join(folder, part, path), 'utf8')),
    ),
  };
}

async function publintFaults({ buffer }: Uint8Array<ArrayBuffer>): Promise<string[]> {
  const { messages, pkg } = await publint({ pack: { tarball: buffer }, level: 'warning' });
  return messages.map((message) => `publint: ${formatMessage(message, pkg) ?? message.code}`);
}

async function typeFaults(contents: Contents): Promise<string[]> {
  const result = await checkPackage(contents);
  if (!result.types) return ['ships no types'];
  return result.problems.map((problem) => `arethetypeswrong: ${JSON.stringify(problem)}`);
}
