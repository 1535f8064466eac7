// Runs session.lua in a headless Neovim, against a fresh bundle of the command.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';

const root = join(import.meta.dirname, '../../..');
execFileSync(process.execPath, [join(root, 'tools/bundle.js')], { stdio: 'inherit' });

const home = realpathSync(mkdtempSync(join(tmpdir(), 'tenure-neovim-')));
try {
  // The configuration under test is the one in the manual.
  const [, configuration] = /```lua\n([^]*?)```/.exec(
    readFileSync(join(root, 'docs/editors.md'), 'utf8'),
  );
  writeFileSync(join(home, 'init.lua'), configuration);
  writeFileSync(join(home, 'tenure'), '#!/bin/sh\nexec "$TENURE_NODE" "$TENURE_COMMAND" "$@"\n', {
    mode: 0o755,
  });
  const folders = ['CONFIG', 'DATA', 'STATE', 'CACHE'].map((kind) => [
    `XDG_${kind}_HOME`,
    join(home, '.neovim'),
  ]);
  const { status, error } = spawnSync(
    'nvim',
    [
      '--headless',
      '-n',
      '-i',
      'NONE',
      '-u',
      'init.lua',
      '-c',
      'lua dofile(vim.env.TENURE_SESSION)',
      '-c',
      'cquit',
    ],
    {
      cwd: home,
      stdio: ['ignore', 'inherit', 'inherit'],
      timeout: 300_000,
      env: {
        ...process.env,
        ...Object.fromEntries(folders),
        PATH: `${home}${delimiter}${process.env.PATH}`,
        TENURE_NODE: process.execPath,
        TENURE_COMMAND: join(root, 'packages/cli/bin/tenure.cjs'),
        TENURE_SESSION: join(import.meta.dirname, 'session.lua'),
      },
    },
  );
  if (error) console.error(`Cannot run nvim (${error.code}). On Debian: apt-get install neovim`);
  process.exitCode = status ?? 1;
} finally {
  rmSync(home, { recursive: true, force: true });
}
