import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { installInto } from '../src/install.js';
import { inSandbox, type Sandbox, workspace } from './sandbox.js';

const example = (name: string) => readFileSync(join(workspace.root, 'examples', name), 'utf8');

/** Runs a program natively, and a report that loads each library that is not in the bundle. */
async function expectWorkingCommand(sandbox: Sandbox, tenure: string) {
  const { version } = workspace.named('@tenure/cli').manifest;
  expect(await sandbox.run(tenure, '--version')).toContain(version);

  sandbox.write('values.lg', example('values.lg'));
  expect(await sandbox.run(tenure, 'run', 'values.lg')).toBe(example('values.out'));
  await sandbox.run(tenure, 'build', 'values.lg', '-o', 'values');
  expect(await sandbox.run('./values')).toBe(example('values.out'));

  sandbox.write('calls.ts', 'function inner(): void {}\nexport const outer = () => inner();\n');
  const picture = await sandbox.run(tenure, 'analyze', 'callgraph', 'calls.ts', '--format', 'svg');
  expect(picture).toMatch(/<svg[^]*inner/);
}

test.concurrent('the repository installs from a git URL as a working command', () =>
  inSandbox(async (sandbox) => {
    // A commit of the files as they are now, which may differ from those of HEAD.
    const repository = join(sandbox.folder, 'tenure.git');
    await sandbox.run('git', 'init', '--bare', '--initial-branch=main', repository);
    const git = (...args: string[]) =>
      sandbox.run('git', '-C', workspace.root, `--git-dir=${repository}`, '--work-tree=.', ...args);
    await git('add', '--all');
    const anonymous = ['-c', 'user.name=test', '-c', 'user.email=', '-c', 'commit.gpgsign=false'];
    await git(...anonymous, 'commit', '--quiet', '--message=Snapshot');

    const url = `git+${pathToFileURL(repository)}`;
    await sandbox.run('npm', 'install', '--global', '--install-links', '--prefix=global', url);
    await expectWorkingCommand(sandbox, 'global/bin/tenure');
  }),
);

test.concurrent('the command installs from its tarball, without any sibling', () =>
  inSandbox(async (sandbox) => {
    await sandbox.install(['@tenure/cli']);
    expect(readdirSync(join(sandbox.folder, 'node_modules/@tenure'))).toEqual(['cli']);
    await expectWorkingCommand(sandbox, 'node_modules/.bin/tenure');
  }),
);

test.concurrent('the plugin installs into a project, and lints TypeScript as the docs say', () =>
  inSandbox(async (sandbox) => {
    installInto(workspace, sandbox.folder, ['@tenure/eslint-plugin']);
    const config = "module.exports = [require('@tenure/eslint-plugin').configs.strict];";
    sandbox.write('eslint.config.cjs', config);
    sandbox.write('main.ts', 'export const f = (xs: readonly number[][]) => xs[0].pop();\n');
    await expect(sandbox.run('node_modules/.bin/eslint', '.')).rejects.toThrow(
      /'xs' is declared readonly, but is mutated/,
    );
  }),
);

const useOfLiveness = `
const b = new Builder();
const [used, unused] = [b.parameter('used', types.int), b.parameter('unused', types.int)];
const result = b.return(b.variable(used.symbol));
const first = b.function(b.declare('first', types.unknown, 'function'), [used, unused], types.int, [result]);
const liveness = Liveness.analyze(b.finish({ functions: [first] }));
console.log([used, unused].map(({ symbol }) => liveness.isLiveBefore(result.id, symbol)).join());
`;
const imports = `import { Builder, types } from '@tenure/ast';
import { Liveness } from '@tenure/liveness';`;
const requires = `const { Builder, types } = require('@tenure/ast');
const { Liveness } = require('@tenure/liveness');`;

test.concurrent('liveness installs with only what it depends on, for import and require', () =>
  inSandbox(async (sandbox) => {
    await sandbox.install(['@tenure/liveness'], '--offline');
    const { packages } = JSON.parse(
      readFileSync(join(sandbox.folder, 'package-lock.json'), 'utf8'),
    );
    expect(Object.keys(packages).filter(Boolean)).toEqual(
      ['ast', 'cfg', 'dataflow', 'liveness'].map((name) => `node_modules/@tenure/${name}`),
    );

    sandbox.write('use.mjs', imports + useOfLiveness);
    expect(await sandbox.run('node', 'use.mjs')).toBe('true,false\n');
    sandbox.write('use.cjs', requires + useOfLiveness);
    // Node could otherwise load the ES module in place of a broken CommonJS one.
    const commonJs = await sandbox.run('node', '--no-experimental-require-module', 'use.cjs');
    expect(commonJs).toBe('true,false\n');

    const mistake = '// @ts-expect-error: it takes a program\nLiveness.analyze(first);';
    const typed = ['use.mts', 'use.cts'];
    for (const name of typed) sandbox.write(name, imports + useOfLiveness + mistake);
    const tsc = [
      require.resolve('typescript/bin/tsc'),
      '--noEmit',
      '--strict',
      '--module',
      'node16',
    ];
    expect(await sandbox.run('node', ...tsc, ...typed)).toBe('');
  }),
);
