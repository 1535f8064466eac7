import { execFile, execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { packPackages } from '../src/pack.js';
import { brokenLinks, standaloneReadme } from '../src/readme-links.js';
import { Registry } from '../src/registry.js';
import { git } from '../src/repository.js';
import { Workspace } from '../src/workspace.js';
import { MockRegistry } from './mock-registry.js';
import { Sandbox, workspace as tenure } from './sandbox.js';

const manifest = (name, more = {}) =>
  JSON.stringify({ name: `@tenure/${name}`, version: '1.0.0', ...more });
const readme = [
  '# A',
  '[The `guide`](../../docs/guide.md#copies-of-x "title"), [b](../b), [up](#a), [web](https://a.example/b).',
  '![A chart](/docs/chart.svg) `[code](file:x)`',
  '```\n[Fenced](../gone.md)\n```\n',
].join('\n\n');
const files = {
  'docs/guide.md': '# Guide\n\n## Copies of `x`\n',
  'docs/chart.svg': '<svg/>',
  'packages/a/package.json': manifest('a', { dependencies: { '@tenure/b': '^1.0.0' } }),
  'packages/a/README.md': readme,
  'packages/b/package.json': manifest('b'),
  'packages/b/README.md': '[a][ref] <img src="../../docs/chart.svg">\n\n[ref]: ../a/README.md\n',
  'packages/hidden/package.json': manifest('hidden', { private: true }),
  'packages/hidden/README.md':
    '[1](gone.md) [2](../../docs/guide.md#gone) [3](#gone) [4](../../..)',
};

const sandbox = new Sandbox();
const root = sandbox.folder;
let workspace, mock, env;
beforeAll(() => {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    sandbox.write(path, text);
  }
  git(root, 'init', '--quiet');
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid'];
  git(root, ...author, 'commit', '--allow-empty', '--no-gpg-sign', '--message=Start');
  workspace = new Workspace(root);
});
afterAll(() => sandbox.remove());
beforeEach(async () => {
  mock = await new MockRegistry().start();
  env = mock.environment(root);
});
afterEach(() => mock.stop());

describe('a README', () => {
  test('with a link to no file, or to no heading, is found out', async () => {
    expect(await brokenLinks(root, 'packages/a')).toEqual([]);
    expect(await brokenLinks(root, 'packages/hidden')).toEqual([
      'gone.md',
      '../../docs/guide.md#gone',
      '#gone',
      '../../..',
    ]);
  });

  test('has its references and its HTML rewritten too', async () => {
    expect(await standaloneReadme(root, 'packages/b', { url: 'U', commit: 'C' })).toBe(
      '[a][ref] <img src="U/raw/C/docs/chart.svg">\n\n[ref]: U/blob/C/packages/a/README.md\n',
    );
  });

  test('names the files instead, if the repository has no address', async () => {
    const text = await standaloneReadme(root, 'packages/a', undefined);
    expect(text).toContain("The `guide` (`docs/guide.md` in Tenure's repository), b (`packages/b`");
    expect(text).toContain("\nA chart (`docs/chart.svg` in Tenure's repository) `[code](file:x)`");
  });
});

test('a workflow publishes each new version once, with its address, and without a stored token', async () => {
  mock.trusted = new Set(['@tenure/a', '@tenure/b']);
  await packPackages(workspace, env);
  const registry = new Registry(workspace, env);
  expect(await registry.missingRight()).toBeUndefined();
  expect(await registry.publish()).toBeUndefined();
  expect(await registry.publish()).toBeUndefined();

  const url = 'https://git.example/owner/name';
  expect(mock.published.map(({ name, repository }) => [name, repository])).toEqual(
    ['b', 'a'].map((name) => [
      `@tenure/${name}`,
      { type: 'git', url: `git+${url}.git`, directory: `packages/${name}` },
    ]),
  );
  const commit = git(root, 'rev-parse', 'HEAD');
  const linked = readme
    .replace('../../docs/guide', `${url}/blob/${commit}/docs/guide`)
    .replace('../b', `${url}/tree/${commit}/packages/b`)
    .replace('/docs/chart', `${url}/raw/${commit}/docs/chart`);
  const tarball = workspace.tarballOf(workspace.named('@tenure/a'));
  expect(`${execFileSync('tar', ['-xzOf', tarball, 'package/README.md'])}`).toBe(linked);
  expect(mock.published[1].readme).toBe(linked);
  for (const [path, text] of Object.entries(files))
    expect(readFileSync(join(root, path), 'utf8')).toBe(text);
});

test('a right that is missing is named', async () => {
  mock.trusted.add('@tenure/a');
  const missing = (changes) => new Registry(workspace, { ...env, ...changes }).missingRight();
  expect(await missing({})).toBe('this workflow is not a trusted publisher of @tenure/b');
  expect(await missing({ ACTIONS_ID_TOKEN_REQUEST_URL: '' })).toContain('id-token: write');
  expect(await missing({ GITHUB_ACTIONS: '' })).toBe('npm is not logged in');
});

test('a registry that forbids an upload is a missing right, but one that is down is a failure', async () => {
  mock.trusted = new Set(['@tenure/a', '@tenure/b']);
  await packPackages(workspace, env);
  const registry = new Registry(workspace, env);
  mock.statuses.upload = 403;
  expect(await registry.publish()).toContain('does not let @tenure/b be published');
  mock.statuses.upload = 503;
  await expect(registry.publish()).rejects.toThrow('E503');
  mock.statuses.exchange = 503;
  await expect(registry.missingRight()).rejects.toThrow('status 503');
});

test('without the right to publish, the command says so, and succeeds only in a workflow', async () => {
  const args = ['--import=tsx', 'tools/release/src/commands/release.ts'];
  const release = (env) => promisify(execFile)(process.execPath, args, { cwd: tenure.root, env });
  expect((await release(env)).stdout).toMatch(
    /^::warning::The release is skipped: this workflow is not a trusted publisher of @tenure\/.*\n$/,
  );
  await expect(release({ ...env, GITHUB_ACTIONS: '' })).rejects.toMatchObject({
    code: 1,
    stderr: 'error: npm is not logged in\n',
  });
});
