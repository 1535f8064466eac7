/** Two TypeScript applications: how much types let us prove, and what the rules cost and report. */
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { lineAt } from '@tenure/ast';
import { lowerProject } from '@tenure/estree';
import { ReadonlyParams } from '@tenure/readonly';
import type { ConfigName, Linted } from './lint.js';
import { countParameters } from './measure.js';
import type { Package } from './packages.js';
import { share, whole } from './tally.js';

export const applications: readonly Package[] = [
  { name: 'hardhat', version: '2.19.5', sources: ['src'] },
  { name: 'wrangler', version: '2.20.2', sources: ['src'] },
];

/** Neither ships the types of Node. */
export const typePackages: readonly Package[] = [
  { name: '@types/node', version: '20.19.43', sources: [] },
];

/** Copies an application's sources out of `node_modules`, with a `tsconfig.json`. Gives the folder. */
function stageApplication({ name }: Package, folder: string): string {
  const stage = join(folder, 'applications', name);
  mkdirSync(stage, { recursive: true });
  const filter = (path: string): boolean => !path.includes('__tests__');
  cpSync(join(folder, 'node_modules', name, 'src'), join(stage, 'src'), {
    recursive: true,
    filter,
  });
  const compilerOptions = {
    strict: true,
    target: 'es2022',
    module: 'preserve',
    jsx: 'preserve',
    types: ['node'],
    skipLibCheck: true,
  };
  writeFileSync(
    join(stage, 'tsconfig.json'),
    JSON.stringify({ compilerOptions, include: ['src'] }),
  );
  return realpathSync(stage);
}

function verdicts(stage: string, types: boolean): Record<string, string> {
  const { lowered, files, diagnostics } = lowerProject(stage, { types });
  if (!lowered) throw new Error(`${stage}: ${diagnostics[0]?.message}`);
  const counts = countParameters(lowered, ReadonlyParams.analyze(lowered.program));
  return {
    lines: whole(files.reduce((sum, file) => sum + lineAt(file, file.text.trimEnd().length), 0)),
    parameters: whole(counts.parameters),
    readonly: share(counts.readonly, counts.parameters),
    mutated: share(counts.mutated, counts.parameters),
    unknown: share(counts.unknown, counts.parameters),
  };
}

/** Each run has a process of its own, so that none gains from another's types or warmed-up code. */
function lint(stage: string, ...configs: readonly ConfigName[]): Linted {
  const script = join(import.meta.dirname, 'lint.mjs');
  const output = execFileSync(process.execPath, [script, stage, ...configs], {
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  return JSON.parse(output) as Linted;
}

/** With `reportsFile`, writes every report of `strictTypeChecked` there. */
export function reportApplications(
  chosen: readonly Package[],
  folder: string,
  reportsFile?: string,
): void {
  const shares: Record<string, object> = {};
  const costs: Record<string, object> = {};
  const reports: string[] = [];
  for (const application of chosen) {
    const { name } = application;
    console.error(`analysing ${name}`);
    const stage = stageApplication(application, folder);
    shares[`${name}, no types`] = verdicts(stage, false);
    shares[name] = verdicts(stage, true);
    const ours = lint(stage, 'tenure');
    const theirs = lint(stage, 'typescript-eslint');
    const both = lint(stage, 'typescript-eslint', 'tenure');
    costs[name] = {
      reports: ours.reports.length,
      'CPU seconds': ours.seconds.toFixed(1),
      'typescript-eslint': theirs.seconds.toFixed(1),
      together: both.seconds.toFixed(1),
    };
    reports.push(...ours.reports.map((report) => `${name}/${report}\n`));
  }
  console.table(shares);
  console.table(costs);
  if (reportsFile !== undefined) writeFileSync(reportsFile, reports.join(''));
}
