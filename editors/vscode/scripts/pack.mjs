// Packs the extension as dist/tenure.vsix. Its package.json is manifest.json, so that the
// workspace's scripts and tools stay out of it.
import { copyFileSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { build } from 'esbuild';
import { licences } from '../../../tools/licences.cjs';

const home = join(import.meta.dirname, '..');
const dist = join(home, 'dist');
const staged = join(dist, 'extension');
rmSync(staged, { recursive: true, force: true });
mkdirSync(staged, { recursive: true });

const { metafile } = await build({
  absWorkingDir: home,
  entryPoints: ['src/extension.ts'],
  outdir: staged,
  bundle: true,
  minify: true,
  metafile: true,
  platform: 'node',
  target: 'node20',
  external: ['vscode'],
  logLevel: 'warning',
});

writeFileSync(join(staged, 'bundled-licenses.txt'), licences(Object.keys(metafile.inputs), home));
for (const [from, to = from] of [
  ['manifest.json', 'package.json'],
  ['../../LICENSE', 'LICENSE.txt'],
  ['README.md'],
  ['language-configuration.json'],
  ['logos.tmLanguage.json'],
])
  copyFileSync(join(home, from), join(staged, to));

const packagePath = join(dist, 'draft.vsix');
await createVSIX({ cwd: staged, packagePath, dependencies: false, allowMissingRepository: true });
renameSync(packagePath, join(dist, 'tenure.vsix'));
