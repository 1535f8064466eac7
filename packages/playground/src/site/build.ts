import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { licences } from '../../../../tools/licences.cjs';

/** Builds the package at `root` into a folder that any static host can serve, at any path. */
export async function buildSite(root: string, outdir: string): Promise<void> {
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: {
      page: 'src/page/main.ts',
      worker: 'src/worker/main.ts',
      style: 'static/style.css',
      icon: 'static/icon.svg',
      index: 'static/index.html',
    },
    outdir,
    write: false,
    metafile: true,
    bundle: true,
    minify: true,
    target: 'es2023',
    loader: { '.rs': 'text', '.lg': 'text', '.html': 'copy', '.svg': 'copy' },
    tsconfig: '../../tsconfig.base.json',
    logLevel: 'warning',
  });
  const inputs = Object.keys(metafile.inputs);
  const notices = { path: join(outdir, 'licences.txt'), contents: licences(inputs, root) };
  mkdirSync(outdir, { recursive: true });
  for (const { path, contents } of [notices, ...outputFiles]) {
    writeFileSync(`${path}.${process.pid}`, contents);
    renameSync(`${path}.${process.pid}`, path);
  }
}
