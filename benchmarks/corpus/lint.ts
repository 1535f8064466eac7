/** `lint.mjs FOLDER CONFIG...` lints a project with types, and prints a `Linted` as JSON. */
import { relative } from 'node:path';
import tenure from '@tenure/eslint-plugin';
import { ESLint, type Linter } from 'eslint';
import typescript from 'typescript-eslint';

const configs = {
  tenure: [tenure.configs.strictTypeChecked],
  'typescript-eslint': typescript.configs.recommendedTypeChecked as Linter.Config[],
};

export type ConfigName = keyof typeof configs;

export interface Linted {
  /** The CPU time of the whole process. */
  readonly seconds: number;
  readonly reports: readonly string[];
}

const [folder = '', ...names] = process.argv.slice(2);
const parserOptions = { projectService: true, tsconfigRootDir: folder };
const eslint = new ESLint({
  cwd: folder,
  overrideConfigFile: true,
  overrideConfig: [
    ...names.flatMap((name) => configs[name as ConfigName]),
    { languageOptions: { parserOptions } },
  ],
  allowInlineConfig: false,
});
const results = await eslint.lintFiles(['src/**/*.{ts,tsx}']);
const { user, system } = process.cpuUsage();
const reports = results.flatMap(({ filePath, messages }) =>
  messages.map(
    ({ line, ruleId, message }) => `${relative(folder, filePath)}:${line} ${ruleId} ${message}`,
  ),
);
console.log(JSON.stringify({ seconds: (user + system) / 1e6, reports } satisfies Linted));
