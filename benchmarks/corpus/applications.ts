/** Two TypeScript applications: how much types let us prove, and what the rules cost and report. */
import { cpSync, mkdirSync, realpathSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { lineAt } from '@tenure/ast';
import tenure from '@tenure/eslint-plugin';
import { lowerProject } from '@tenure/estree';
import { ReadonlyParams } from '@tenure/readonly';
import { clearCaches } from '@typescript-eslint/parser';
import { ESLint, type Linter } from 'eslint';
import typescript from 'typescript-eslint';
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
export function stageApplication({ name }: Package, folder: string): string {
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

/** Lints with a program of its own, so that neither set of rules gains from the other's types. */
export async function lint(
  stage: string,
  config: readonly Linter.Config[],
): Promise<{ seconds: number; reports: string[] }> {
  clearCaches();
  const parserOptions = { projectService: true, tsconfigRootDir: stage };
  const overrideConfig = [...config, { languageOptions: { parserOptions } }];
  const eslint = new ESLint({
    cwd: stage,
    overrideConfigFile: true,
    overrideConfig,
    allowInlineConfig: false,
  });
  const before = process.cpuUsage();
  const results = await eslint.lintFiles(['src/**/*.{ts,tsx}']);
  const { user, system } = process.cpuUsage(before);
  const reports = results.flatMap(({ filePath, messages }) =>
    messages.map(
      ({ line, ruleId, message }) => `${relative(stage, filePath)}:${line} ${ruleId} ${message}`,
    ),
  );
  return { seconds: (user + system) / 1e6, reports };
}

/** With `reportsFile`, writes every report of `strictTypeChecked` there. */
export async function reportApplications(
  chosen: readonly Package[],
  folder: string,
  reportsFile?: string,
): Promise<void> {
  const shares: Record<string, object> = {};
  const costs: Record<string, object> = {};
  const reports: string[] = [];
  for (const application of chosen) {
    const { name } = application;
    console.error(`analysing ${name}`);
    const stage = stageApplication(application, folder);
    shares[`${name}, no types`] = verdicts(stage, false);
    shares[name] = verdicts(stage, true);
    const ours = await lint(stage, [tenure.configs.strictTypeChecked]);
    const typeAware = typescript.configs.recommendedTypeChecked as Linter.Config[];
    const theirs = await lint(stage, typeAware);
    const both = await lint(stage, [...typeAware, tenure.configs.strictTypeChecked]);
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
