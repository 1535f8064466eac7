import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { build } from 'esbuild';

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
  const inputs = Object.keys(metafile.inputs).map((input) => resolve(root, input));
  const notices = { path: join(outdir, 'licences.txt'), contents: licences(inputs) };
  mkdirSync(outdir, { recursive: true });
  for (const { path, contents } of [notices, ...outputFiles]) {
    writeFileSync(`${path}.${process.pid}`, contents);
    renameSync(`${path}.${process.pid}`, path);
  }
}

/** The bundled libraries ask that their licences go wherever their code goes. */
function licences(inputs: readonly string[]): string {
  const library = /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/;
  const folders = new Set(inputs.flatMap((input) => library.exec(input) ?? []));
  return Array.from(folders, (folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    if (!file) throw new Error(`${folder} is bundled, but has no licence file`);
    return `# ${basename(folder)}\n\n${readFileSync(join(folder, file), 'utf8')}`;
  }).join('\n');
}
