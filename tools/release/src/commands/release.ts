import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import getReleasePlan from '@changesets/get-release-plan';
import { Registry } from '../registry.js';
import { bundleChangeset, checkStep, type Step, stepsAfter, stepsBefore } from '../release.js';
import { git, repositoryOf } from '../repository.js';
import { Workspace } from '../workspace.js';
import { exitOnFaults, workspace } from './context.js';

const { root } = workspace;
const registry = new Registry(workspace);

function isDryRun(args: readonly string[]): boolean {
  const unknown = args.filter((arg) => arg !== '--dry-run');
  exitOnFaults(unknown.map((arg) => `${arg} is unknown. Usage: npm run release [-- --dry-run]`));
  // Without the `--`, npm keeps the flag and sets this instead.
  return args.length > 0 || process.env.npm_config_dry_run === 'true';
}

/** Ends the release if there is a reason. That fails for a person, but not for a workflow. */
function skipFor(reason: string | undefined): void {
  if (reason === undefined) return;
  if (!registry.isInWorkflow) exitOnFaults([reason]);
  console.log(`::warning::The release is skipped: ${reason}. See docs/contributing.md#releases.`);
  process.exit(0);
}

function checkoutFaults(): string[] {
  if (!repositoryOf(root, process.env))
    return ['set GITHUB_SERVER_URL and GITHUB_REPOSITORY, which give the packages their address'];
  if (git(root, 'branch', '--show-current') !== 'main') return ['a release is made from main'];
  return git(root, 'status', '--porcelain') ? ['there are changes that are not committed'] : [];
}

function isAtTip(): boolean {
  return git(root, 'ls-remote', 'origin', 'refs/heads/main').startsWith(
    git(root, 'rev-parse', 'HEAD'),
  );
}

function run(step: Step): void {
  const [program, ...args] = step;
  console.log(`$ ${step.join(' ')}`);
  const { status } = spawnSync(program, args, { cwd: root, stdio: 'inherit' });
  if (status !== 0) exitOnFaults([`the release stopped at \`${step.join(' ')}\``]);
}

async function release(dryRun: boolean): Promise<void> {
  if (!dryRun) {
    skipFor(await registry.missingRight());
    exitOnFaults(checkoutFaults());
    skipFor(isAtTip() ? undefined : 'this is not the last commit of main on origin');
  }

  const plan = await getReleasePlan(root);
  const releases = plan.releases.filter(({ type }) => type !== 'none');
  for (const { name, oldVersion, newVersion } of releases)
    console.log(`${name} ${oldVersion} -> ${newVersion}`);
  const changeset = bundleChangeset(
    workspace,
    releases.map(({ name }) => name),
  );
  if (changeset) console.log('@tenure/cli gets a patch, since it bundles some of these.');
  if (releases.length === 0) console.log('No changeset asks for a new version.');

  const before = stepsBefore(plan.changesets.length > 0);
  if (dryRun) {
    run(checkStep);
    console.log('This was a dry run. A release would run:');
    for (const step of [...before, ['npm publish TARBALL, for each new version'], ...stepsAfter])
      console.log(`  ${step.join(' ')}`);
    return;
  }
  if (changeset) writeFileSync(join(root, '.changeset/bundled-packages.md'), changeset);
  before.forEach(run);
  // The manifests have new versions by now.
  skipFor(await new Registry(new Workspace(root)).publish());
  stepsAfter.forEach(run);
}

await release(isDryRun(process.argv.slice(2))).catch((error: Error) =>
  exitOnFaults([error.cause instanceof Error ? error.cause.message : error.message]),
);
