// Bundles the `tenure` command into packages/cli/dist.
import { createHash } from 'node:crypto';
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { build } from 'esbuild';

const root = join(import.meta.dirname, '..');
const dist = join(root, 'packages/cli/dist');

/** Node starts these itself. They come last, so that they never name a bundle that is missing. */
const starters = ['worker', 'main'];
/** packages/cli/src/load-bundle.ts loads these, with their code caches. */
const loaded = [
  'command-line',
  ...['analyze', 'check', 'compile', 'explain', 'interpret', 'tree'].map((task) => `tasks/${task}`),
];

/** A command that is running meanwhile sees the old file or the new one. */
function writeAtomically(path, data) {
  const draft = `${path}.${process.pid}`;
  writeFileSync(draft, data);
  renameSync(draft, path);
}

/** Bytecode for every function of a bundle, wrapped as load-bundle.ts wraps it. */
function codeCache(source, filename) {
  setFlagsFromString('--no-lazy');
  const script = new Script(`(function (module, exports, require, __dirname) {${source}\n})`, {
    filename,
  });
  // V8 refuses a cache that was written under other flags.
  setFlagsFromString('--lazy');
  return script.createCachedData();
}

async function bundle(entry) {
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: [`packages/cli/src/${entry}.ts`],
    outdir: dist,
    outExtension: { '.js': '.cjs' },
    write: false,
    bundle: true,
    platform: 'node',
    target: 'node20',
    format: 'cjs',
    tsconfig: 'tsconfig.base.json',
    loader: { '.rs': 'text' },
    define: { 'import.meta.dirname': '__dirname' },
    // A script in `vm` has `require`, but no `import()`.
    supported: { 'dynamic-import': false },
    // Megabytes each, and loaded only by the reports that need them.
    external: ['@viz-js/viz', '@typescript-eslint/*', 'typescript'],
    logLevel: 'warning',
  });
  return outputFiles[0];
}

// esbuild has printed its errors by the time it fails.
const outputs = await Promise.all([...loaded, ...starters].map(bundle)).catch(() =>
  process.exit(1),
);

mkdirSync(dist, { recursive: true });
outputs.forEach(({ path, text }, position) => {
  const stamp = `// ${createHash('sha256').update(text).digest('hex')}\n`;
  if (position < loaded.length)
    writeAtomically(
      `${path}.cache`,
      Buffer.concat([Buffer.from(stamp), codeCache(stamp + text, basename(path))]),
    );
  writeAtomically(path, stamp + text);
});
