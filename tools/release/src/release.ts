import type { Workspace } from './workspace.js';

const command = '@tenure/cli';

/**
 * The command bundles its siblings, so Changesets does not know that a new version of one of them
 * changes it too. Gives the changeset that says so, if one is needed.
 */
export function bundleChangeset(
  workspace: Workspace,
  released: readonly string[],
): string | undefined {
  const bundled = workspace
    .closureOf(Object.keys(workspace.named(command).manifest.devDependencies ?? {}))
    .map(({ manifest }) => manifest.name)
    .filter((name) => released.includes(name))
    .sort();
  if (bundled.length === 0 || released.includes(command)) return undefined;
  return `---\n'${command}': patch\n---\n\nBundle the new ${bundled.join(', ')}.\n`;
}

export type Step = readonly [program: string, ...args: string[]];

export const checkStep: Step = ['npm', 'run', 'check', '--workspace=@tenure/release'];

/**
 * The versions are pushed before anything is published. So if publishing is cut short, a release
 * without changesets completes it.
 */
export function stepsBefore(hasChangesets: boolean): Step[] {
  const version: Step[] = [
    ['changeset', 'version'],
    ['npm', 'install', '--package-lock-only', '--ignore-scripts', '--no-audit', '--no-fund'],
    checkStep,
    ['git', 'add', '--all'],
    ['git', 'commit', '--message', 'Release new versions'],
    ['git', 'push'],
  ];
  return hasChangesets ? version : [checkStep];
}

export const stepsAfter: readonly Step[] = [
  ['changeset', 'tag'],
  ['git', 'push', '--tags'],
];
