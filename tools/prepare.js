// Runs after `npm ci`, and when npm installs this repository from a git URL.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');

// `npm install --global` passes that flag on to the install in its clone, which then stays empty.
if (!existsSync(join(root, 'node_modules/esbuild'))) {
  const npm = process.env.npm_execpath;
  if (!npm) throw new Error('This script needs npm: run `npm ci`.');
  const install = ['ci', '--global=false', '--include=dev', '--ignore-scripts'];
  execFileSync(process.execPath, [npm, ...install], {
    cwd: root,
    stdio: 'inherit',
  });
}
await import('./bundle.js');
