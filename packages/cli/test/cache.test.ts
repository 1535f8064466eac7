import * as fs from 'node:fs';
import { basename, join } from 'node:path';
import { BinaryCache } from '../src/native/cache.js';
import { temporaryFolder } from './sandbox.js';

const building = (content) => async (folder) => {
  fs.writeFileSync(join(folder, 'out'), content, { mode: 0o755 });
  return join(folder, 'out');
};
const age = (path, hours) => {
  const then = new Date(Date.now() - hours * 3_600_000);
  fs.utimesSync(path, then, then);
};

test('tells apart inputs that only join to the same text', async () => {
  const cache = new BinaryCache(temporaryFolder());
  await cache.obtain(['ab', 'c'], building('first'));
  expect(fs.readFileSync(await cache.obtain(['a', 'bc'], building('second')), 'utf8')).toBe(
    'second',
  );
});

test('keeps nothing of a build that fails', async () => {
  const cache = new BinaryCache(temporaryFolder());
  const failing = (folder) => building('half')(folder).then(() => Promise.reject(new Error('no')));
  await expect(cache.obtain(['a'], failing)).rejects.toThrow('no');
  expect(fs.readdirSync(cache.folder)).toEqual([]);
});

test('builds again over an entry that has been emptied', async () => {
  const cache = new BinaryCache(temporaryFolder());
  fs.truncateSync(await cache.obtain(['a'], building('first')));
  expect(fs.readFileSync(await cache.obtain(['a'], building('second')), 'utf8')).toBe('second');
});

test('evicts the least recently used entry beyond its limit', async () => {
  const cache = new BinaryCache(temporaryFolder(), 10);
  const [old, unused] = [
    await cache.obtain(['a'], building('1234')),
    await cache.obtain(['b'], building('1234')),
  ];
  age(old, 2);
  age(unused, 1);
  await cache.obtain(['a'], building('1234'));
  const added = await cache.obtain(['c'], building('1234'));
  expect([old, unused, added].map(fs.existsSync)).toEqual([true, false, true]);
});

test('spares an entry that another run may be about to start', async () => {
  const cache = new BinaryCache(temporaryFolder(), 1);
  const first = await cache.obtain(['a'], building('1234'));
  await cache.obtain(['b'], building('1234'));
  expect(fs.existsSync(first)).toBe(true);
});

test('removes abandoned drafts, and nothing that is not its own', async () => {
  const cache = new BinaryCache(temporaryFolder(), 1);
  for (const [name, hours] of [
    ['draft-killed', 24],
    ['draft-living', 0],
    ['photos', 24],
  ]) {
    fs.mkdirSync(join(cache.folder, name));
    age(join(cache.folder, name), hours);
  }
  const entry = await cache.obtain(['a'], building('1234'));
  expect(fs.readdirSync(cache.folder).sort()).toEqual(
    [basename(entry), 'draft-living', 'photos'].sort(),
  );
});
