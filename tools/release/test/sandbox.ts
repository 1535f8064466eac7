import { execFile } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { Workspace } from '../src/workspace.js';

export const workspace = new Workspace(join(__dirname, '../../..'));

/** An empty npm project outside the checkout. */
export class Sandbox {
  readonly folder = realpathSync(mkdtempSync(join(tmpdir(), 'tenure-install-')));

  constructor() {
    this.write('package.json', '{ "private": true }');
  }

  write(name: string, text: string) {
    writeFileSync(join(this.folder, name), text);
  }

  /** Gives the standard output. A failure throws, with all that was printed. */
  async run(program: string, ...args: string[]) {
    const env = {
      ...process.env,
      // `npm run` adds the checkout's own commands, and jest its libraries.
      PATH: (process.env.PATH ?? '')
        .split(delimiter)
        .filter((folder) => !folder.endsWith(join('node_modules', '.bin')))
        .join(delimiter),
      NODE_PATH: '',
      FORCE_COLOR: '0',
      TENURE_CACHE_DIR: join(this.folder, 'cache'),
      npm_config_prefer_offline: 'true',
      npm_config_audit: 'false',
      npm_config_fund: 'false',
      npm_config_update_notifier: 'false',
    };
    const { stdout } = await promisify(execFile)(program, args, { cwd: this.folder, env }).catch(
      (error) => {
        throw new Error(`${error.message}\n${error.stdout}`);
      },
    );
    return stdout;
  }

  /** Installs the tarballs of these packages, and of the siblings that they declare. */
  install(names: readonly string[], ...flags: string[]) {
    const tarballs = workspace.closureOf(names).map((pkg) => workspace.tarballOf(pkg));
    return this.run('npm', 'install', ...flags, ...tarballs);
  }

  remove() {
    rmSync(this.folder, { recursive: true });
  }
}

export async function inSandbox(use: (sandbox: Sandbox) => Promise<void>) {
  const sandbox = new Sandbox();
  try {
    await use(sandbox);
  } finally {
    sandbox.remove();
  }
}
