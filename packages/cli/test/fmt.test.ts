import * as fs from 'node:fs';
import { Sandbox } from './sandbox.js';

const untidy = '## Main\nIf true :\n\tShow 1+1. \n\n\n';
const tidy = '## Main\nIf true:\n    Show 1 + 1.\n';
const broken = '## Main\nShow  (1.\n';
const quiet = { status: 0, stdout: '', stderr: '' };

test('it formats the files that are named, and no others', async () => {
  const box = new Sandbox({ 'a.lg': untidy, 'b.lg': untidy, 'c.txt': untidy });
  expect(await box.tenure('fmt a.lg c.txt')).toEqual(quiet);
  expect(['a.lg', 'b.lg', 'c.txt'].map((name) => box.read(name))).toEqual([tidy, untidy, tidy]);
  expect(box.list()).toEqual(['a.lg', 'b.lg', 'c.txt', 'main.lg']);
});

test('--check lists what it would change, and writes nothing', async () => {
  const box = new Sandbox({ 'a.lg': untidy });
  expect(await box.tenure('fmt --check . a.lg')).toEqual({ ...quiet, status: 1, stdout: 'a.lg\n' });
  expect(box.read('a.lg')).toBe(untidy);
  expect(await box.tenure('fmt --check main.lg')).toEqual(quiet);
});

test('with no path it takes the project, but not its other Markdown or what it builds', async () => {
  const sources = { 'p/src/main.lg': untidy, 'p/lib/book.md': untidy };
  const others = {
    'p/Largo.toml': '[package]\n',
    'p/README.md': '## To install:\n\n\n```sh\nmake\n```\n## To do (later)\n\n\n',
    'p/target/a.lg': untidy,
    'p/node_modules/a.lg': untidy,
    'p/.hidden/a.lg': untidy,
    'outside.lg': untidy,
  };
  const box = new Sandbox({ ...sources, ...others });
  fs.symlinkSync('..', box.path('p/up'));
  expect(await box.tenure('fmt', { cwd: 'p/src' })).toEqual(quiet);
  for (const name of Object.keys(sources)) expect(box.read(name)).toBe(tidy);
  for (const [name, text] of Object.entries(others)) expect(box.read(name)).toBe(text);
});

test('a file that does not parse is reported and left, and the rest are formatted', async () => {
  const box = new Sandbox({ 'a.lg': broken, 'z.lg': untidy });
  const { status, stderr } = await box.tenure('fmt');
  expect([status, box.read('a.lg'), box.read('z.lg')]).toEqual([1, broken, tidy]);
  expect(stderr).toContain('a.lg:2:');
});

test('a missing path is a usage error', async () => {
  const { status, stderr } = await new Sandbox().tenure('fmt gone.lg');
  expect(status).toBe(2);
  expect(stderr).toContain('Cannot read gone.lg');
});

test('permissions and links stay, and a formatted file is not touched', async () => {
  const box = new Sandbox({ 'real.lg': untidy });
  fs.chmodSync(box.path('real.lg'), 0o767);
  fs.symlinkSync('real.lg', box.path('link.lg'));
  const { ino } = fs.statSync(box.path('main.lg'));
  expect(await box.tenure('fmt link.lg main.lg')).toEqual(quiet);
  expect(fs.readlinkSync(box.path('link.lg'))).toBe('real.lg');
  expect([box.read('real.lg'), fs.statSync(box.path('real.lg')).mode & 0o777]).toEqual([
    tidy,
    0o767,
  ]);
  expect(fs.statSync(box.path('main.lg')).ino).toBe(ino);
});

test('a write that fails leaves the file whole, and nothing beside it', async () => {
  const box = new Sandbox({ 'a.lg': untidy });
  const { status, stderr } = await box.tenure('fmt a.lg', { shell: 'ulimit -f 0; exec "$@"' });
  expect([status, box.read('a.lg'), box.list()]).toEqual([1, untidy, ['a.lg', 'main.lg']]);
  expect(stderr).toContain('Cannot write a.lg');
});

test('the encoding, the byte-order mark and the line ends stay', async () => {
  const encoders = {
    'marked.lg': (text) => Buffer.from(`\ufeff${text}`),
    'windows.lg': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
    'big-endian.lg': (text) => Buffer.from(text, 'utf16le').swap16(),
  };
  const box = new Sandbox();
  for (const [name, encode] of Object.entries(encoders)) box.write(name, encode(`é😀\n${untidy}`));
  expect(await box.tenure('fmt')).toEqual(quiet);
  for (const [name, encode] of Object.entries(encoders))
    expect(fs.readFileSync(box.path(name))).toEqual(encode(`é😀\n${tidy}`));
});

test('- goes from stdin to stdout', async () => {
  const box = new Sandbox();
  expect(await box.tenure('fmt -', { input: untidy })).toEqual({ ...quiet, stdout: tidy });
  expect(await box.tenure('fmt -', { input: broken })).toMatchObject({ status: 1, stdout: '' });
});
