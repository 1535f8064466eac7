import * as fs from 'node:fs';
import { Output } from '../src/files/output.js';
import { Sandbox } from './sandbox.js';

test.each([
  ['its own name', () => 'book.md'],
  ['another spelling', (box) => (box.write('sub/x', ''), 'sub/../book.md')],
  ['a symbolic link', (box) => (fs.symlinkSync('book.md', box.path('out')), 'out')],
  ['a hard link', (box) => (fs.linkSync(box.path('book.md'), box.path('out')), 'out')],
  ['a linked folder', (box) => (fs.symlinkSync('.', box.path('here')), 'here/book.md')],
  ['the name of another program', () => 'main.lg'],
  ['the name of a manifest', (box) => (box.write('Largo.toml', ''), 'Largo.toml')],
])('refuses to reach a source by %s', (_, arrange) => {
  const box = new Sandbox({ 'book.md': 'source' });
  const path = `${box.folder}/${arrange(box)}`;
  expect(() => new Output(path, [box.path('book.md')])).toThrow('would overwrite a source');
});

test('refuses a folder', () => {
  expect(() => new Output(new Sandbox().folder, [])).toThrow('must be a file');
});

test('replaces a file at once, so that a reader of the old one sees it whole', () => {
  const box = new Sandbox({ out: 'old' });
  const reader = fs.openSync(box.path('out'), 'r');
  new Output(box.path('out'), []).write('new');
  expect([fs.readFileSync(reader, 'utf8'), box.read('out')]).toEqual(['old', 'new']);
  expect(box.list()).toEqual(['main.lg', 'out']);
  fs.closeSync(reader);
});

test('writes through a link, and makes missing folders', () => {
  const box = new Sandbox({ real: 'old' });
  fs.symlinkSync('real', box.path('link'));
  new Output(box.path('link'), []).write('new');
  new Output(box.path('a/b/out'), []).write('deep');
  expect([box.read('real'), fs.readlinkSync(box.path('link')), box.read('a/b/out')]).toEqual([
    'new',
    'real',
    'deep',
  ]);
});

test('says why it cannot write', () => {
  const path = new Sandbox().path('main.lg/out');
  expect(() => new Output(path, []).write('')).toThrow(`Cannot write ${path}: `);
});
