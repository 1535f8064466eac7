import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build } from 'esbuild';
import { declarationProgram, declarationsOf } from './declarations.js';
import type { Workspace } from './workspace.js';

/** Builds the command, and each package's `dist/esm` and `dist/cjs`. */
export async function buildPackages(workspace: Workspace): Promise<void> {
  const { root, packages } = workspace;
  execFileSync(process.execPath, [join(root, 'tools/bundle.js')], { stdio: 'inherit' });

  const program = declarationProgram(workspace);
  for (const pkg of packages) {
    const declarations = declarationsOf(program, pkg);
    for (const format of ['esm', 'cjs'] as const) {
      const outdir = join(pkg.folder, 'dist', format);
      rmSync(outdir, { recursive: true, force: true });
      await bundleLibrary(pkg.folder, format, outdir);
      for (const [name, text] of declarations) write(join(outdir, name), text);
    }
    // Tells Node and TypeScript how to read the `.js` and `.d.ts` files beside it.
    write(join(pkg.folder, 'dist/cjs/package.json'), '{ "type": "commonjs" }\n');
    copyFileSync(join(root, 'LICENSE'), join(pkg.folder, 'LICENSE'));
  }
}

async function bundleLibrary(folder: string, format: 'esm' | 'cjs', outdir: string): Promise<void> {
  await build({
    absWorkingDir: folder,
    entryPoints: ['src/index.ts'],
    outdir,
    format,
    bundle: true,
    packages: 'external',
    external: ['@tenure/*'],
    // Lists a CommonJS file's exports where Node's `import` finds them. It adds no Node API.
    platform: 'node',
    target: 'es2023',
    loader: { '.rs': 'text', '.lg': 'text' },
    logLevel: 'warning',
  });
}

function write(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}
