import { execFileSync, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import getReleasePlan from '@changesets/get-release-plan';
import { bundleChangeset, checkStep, releaseSteps, type Step } from '../release.js';
import { exitOnFaults, workspace } from './context.js';

const { root } = workspace;

function isDryRun(args: readonly string[]): boolean {
  const unknown = args.filter((arg) => arg !== '--dry-run');
  exitOnFaults(unknown.map((arg) => `${arg} is unknown. Usage: npm run release [-- --dry-run]`));
  // Without the `--`, npm keeps the flag and sets this instead.
  return args.length > 0 || process.env.npm_config_dry_run === 'true';
}

function checkoutFaults(): string[] {
  const git = (...args: string[]): string =>
    execFileSync('git', args, { cwd: root, encoding: 'utf8' }).trim();
  if (git('branch', '--show-current') !== 'main') return ['a release is made from main'];
  return git('status', '--porcelain') === '' ? [] : ['there are changes that are not committed'];
}

function run(step: Step): void {
  const [program, ...args] = step;
  console.log(`$ ${step.join(' ')}`);
  const { status } = spawnSync(program, args, { cwd: root, stdio: 'inherit' });
  if (status !== 0) exitOnFaults([`the release stopped at \`${step.join(' ')}\``]);
}

const dryRun = isDryRun(process.argv.slice(2));
if (!dryRun) exitOnFaults(checkoutFaults());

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

const steps = releaseSteps(plan.changesets.length > 0);
if (dryRun) {
  run(checkStep);
  console.log('This was a dry run. A release would run:');
  for (const step of steps) console.log(`  ${step.join(' ')}`);
} else {
  if (changeset) writeFileSync(join(root, '.changeset/bundled-packages.md'), changeset);
  steps.forEach(run);
}
