import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { codeBlocks, promisedOutput } from '../src/markdown.js';
import { execute } from '../src/process.js';
import { exists, list, manual, read, root } from './repository.js';

const libraries = list('packages').filter(
  (folder) => folder !== 'packages/cli' && !JSON.parse(read(`${folder}/package.json`)).private,
);
const readmes = libraries.map((folder) => `${folder}/README.md`);
const pages = [...manual, ...readmes.filter(exists)];

const examplesIn = (page) =>
  codeBlocks(read(page))
    .filter(({ language }) => language === 'ts')
    .map(({ text, line }) => [`${page}:${line}`, text]);

// Inside the workspace, so that an example finds the libraries that are not bundled with it.
const dist = join(__dirname, '../dist');
let scratch;
beforeAll(() => {
  mkdirSync(dist, { recursive: true });
  scratch = mkdtempSync(join(dist, 'examples-'));
});
afterAll(() => rmSync(scratch, { recursive: true }));

test('every library has an example in its README', () => {
  expect(readmes.filter((page) => !exists(page) || examplesIn(page).length === 0)).toEqual([]);
});

test.concurrent.each(pages.flatMap(examplesIn))('%s prints what it says', async (name, example) => {
  const outfile = join(scratch, `${name.replace(/\W/g, '-')}.mjs`);
  await build({
    stdin: { contents: example, loader: 'ts', resolveDir: root },
    outfile,
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    tsconfig: join(root, 'tsconfig.base.json'),
    loader: { '.rs': 'text', '.lg': 'text' },
    logLevel: 'silent',
  });
  const stdout = promisedOutput(example);
  expect(stdout).not.toBe('');
  const behaviour = await execute(process.execPath, [outfile], {
    cwd: root,
    env: { FORCE_COLOR: '0' },
  });
  expect(behaviour).toEqual({ stdout, stderr: '', status: 0 });
});
