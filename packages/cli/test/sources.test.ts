import * as fs from 'node:fs';
import { fileImports, readSource } from '../src/files/sources.js';
import { Sandbox } from './sandbox.js';

const box = new Sandbox({ 'lib/a.lg': Buffer.from('\ufeffé', 'utf16le'), 'lib/b.lg': 'b' });
const entry = readSource(box.path('main.lg'));

test('an import is relative to its importer, and decoded like any source', () => {
  expect(fileImports(entry).load(box.path('lib/b.lg'), './a.lg')).toEqual({
    path: box.path('lib/a.lg'),
    text: 'é',
  });
});

test('a file is loaded once, however it is spelled or linked', () => {
  fs.symlinkSync('lib', box.path('linked'));
  const { load } = fileImports(entry);
  const first = load(entry.path, 'lib/b.lg');
  expect(load(entry.path, 'linked/b.lg')).toBe(first);
  expect(load(entry.path, `//${box.path('lib/b.lg')}`)).toBe(first);
  expect(load(first.path, '../main.lg')).toBe(entry);
});

test.each([
  ['//server/share/a.lg', 'only files on this machine'],
  ['lib', 'is not a file'],
  ['absent.lg', 'no such file'],
])('the import %s is refused', (target, reason) => {
  expect(fileImports(entry).load(entry.path, target).error).toContain(reason);
});
