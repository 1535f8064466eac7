// Bundles the `tenure` command into packages/cli/dist.
import { createHash } from 'node:crypto';
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { build } from 'esbuild';
import { licences } from './licences.cjs';

const root = join(import.meta.dirname, '..');
const dist = join(root, 'packages/cli/dist');

/** Node starts these itself. They come last, so that they never name a bundle that is missing. */
const starters = ['worker', 'main'];
const tasks = [
  'analyze',
  'check',
  'compile',
  'explain',
  'imports',
  'interpret',
  'interpret-tests',
  'run-wasm',
  'tree',
];
/** packages/cli/src/load-bundle.ts loads these, with their code caches. */
const loaded = [
  'command-line',
  'commands/fmt',
  'commands/lsp',
  ...tasks.map((task) => `tasks/${task}`),
];

/**
 * A command that is running meanwhile sees the old file or the new one.
 * @param {string} path
 * @param {string | Buffer} data
 */
function writeAtomically(path, data) {
  const draft = `${path}.${process.pid}`;
  writeFileSync(draft, data);
  renameSync(draft, path);
}

/**
 * Bytecode for every function of a bundle, wrapped as load-bundle.ts wraps it.
 * @param {string} source
 * @param {string} filename
 */
function codeCache(source, filename) {
  setFlagsFromString('--no-lazy');
  const script = new Script(`(function (module, exports, require, __dirname) {${source}\n})`, {
    filename,
  });
  // V8 refuses a cache that was written under other flags.
  setFlagsFromString('--lazy');
  return script.createCachedData();
}

/** @param {string} entry */
function bundle(entry) {
  return build({
    absWorkingDir: root,
    entryPoints: [`packages/cli/src/${entry}.ts`],
    outdir: dist,
    outExtension: { '.js': '.cjs' },
    write: false,
    metafile: true,
    bundle: true,
    platform: 'node',
    target: 'node20',
    format: 'cjs',
    // Every run reads and checks the whole text. Names stay, for the stack in a bug report.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    tsconfig: 'tsconfig.base.json',
    loader: { '.rs': 'text', '.lg': 'text' },
    define: { 'import.meta.dirname': '__dirname' },
    // A script in `vm` has `require`, but no `import()`.
    supported: { 'dynamic-import': false },
    // Megabytes each, and loaded only by the reports that need them.
    external: ['@viz-js/viz', '@typescript-eslint/*', 'typescript'],
    logLevel: 'warning',
  });
}

// esbuild has printed its errors by the time it fails.
const results = await Promise.all([...loaded, ...starters].map(bundle)).catch(() =>
  process.exit(1),
);

mkdirSync(dist, { recursive: true });
const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
writeAtomically(join(dist, 'bundled-licenses.txt'), licences(inputs, root));

const outputs = results.flatMap(({ outputFiles }) => outputFiles);
outputs.forEach(({ path, text: bundled }, position) => {
  // esbuild leaves such characters in regular expressions, and one makes V8 widen the whole text.
  const text = bundled.replace(
    /[\u0080-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  const stamp = `// ${createHash('sha256').update(text).digest('hex')}\n`;
  if (position < loaded.length)
    writeAtomically(
      `${path}.cache`,
      Buffer.concat([Buffer.from(stamp), codeCache(stamp + text, basename(path))]),
    );
  writeAtomically(path, stamp + text);
});
