// Packs the extension as dist/tenure.vsix. Its package.json is manifest.json, so that the
// workspace's scripts and tools stay out of it.
import {
  copyFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { build } from 'esbuild';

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

const libraries = Object.keys(metafile.inputs).flatMap(
  (input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? [],
);
const licences = [...new Set(libraries)].sort().map((library) => {
  const file = readdirSync(resolve(home, library)).find((name) => /^licen[cs]e/i.test(name));
  if (!file) throw new Error(`${library} is bundled, but has no licence file`);
  return `# ${basename(library)}\n\n${readFileSync(resolve(home, library, file), 'utf8')}`;
});
writeFileSync(join(staged, 'bundled-licenses.txt'), licences.join('\n'));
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
