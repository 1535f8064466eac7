import { execFileSync } from 'node:child_process';
import { join, posix } from 'node:path';
import { promisify } from 'node:util';
import { open } from 'yauzl';

const home = join(__dirname, '..');

test('the .vsix holds every file that its manifest names, and no others but its papers', async () => {
  execFileSync(process.execPath, [join(home, 'scripts/pack.mjs')]);
  const archive = await promisify(open)(join(home, 'dist/tenure.vsix'));
  const names = [];
  archive.on('entry', ({ fileName }) => names.push(fileName));
  await new Promise((resolve) => archive.on('end', resolve));

  const { main, contributes } = jest.requireActual('../manifest.json');
  const named = [main, contributes.languages[0].configuration, contributes.grammars[0].path];
  const papers = ['package.json', 'readme.md', 'LICENSE.txt', 'bundled-licenses.txt'];
  expect(names.filter((name) => name.startsWith('extension/')).sort()).toEqual(
    [...named, ...papers].map((name) => posix.join('extension', name)).sort(),
  );
});
