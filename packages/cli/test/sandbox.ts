import { spawn } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';

export const launcher = join(__dirname, '../bin/tenure.cjs');
export const tenure = [process.execPath, launcher];
export const hello = '## Main\nShow "hello".\n';

const folders = [];
afterAll(() => folders.forEach((folder) => fs.rmSync(folder, { recursive: true, force: true })));

export function temporaryFolder() {
  const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'tenure-test-')));
  folders.push(folder);
  return folder;
}

export async function until(condition) {
  while (!condition()) await setTimeout(10);
}

/** A folder with its own cache, to run the real command in. */
export class Sandbox {
  folder = temporaryFolder();
  env = {
    PATH: process.env.PATH,
    HOME: process.env.HOME,
    RUSTUP_HOME: process.env.RUSTUP_HOME,
    RUSTC: undefined,
    TENURE_CACHE_DIR: this.path('cache'),
  };

  constructor(files = {}) {
    for (const [name, content] of Object.entries({ 'main.lg': hello, ...files }))
      this.write(name, content);
  }

  path(name) {
    return join(this.folder, name);
  }

  write(name, content, mode = 0o644) {
    fs.mkdirSync(dirname(this.path(name)), { recursive: true });
    fs.writeFileSync(this.path(name), content, { mode });
  }

  read(name) {
    return fs.readFileSync(this.path(name), 'utf8');
  }

  has(name) {
    return fs.existsSync(this.path(name));
  }

  list(name = '.') {
    return fs.readdirSync(this.path(name)).sort();
  }

  /** A rustc that notes its arguments, runs `before`, and writes a shell script as the binary. */
  mockRustc({ before = '', program = 'echo native "$@"', version = '1.0', cpu = 'sse2' } = {}) {
    this.write('mock/program', `#!/bin/sh\n${program}\n`, 0o755);
    this.write('mock/builds', this.has('mock/builds') ? this.read('mock/builds') : '');
    const script = [
      '#!/bin/sh',
      'mock=$(dirname "$0")',
      `case $1 in -vV) echo rustc ${version}; exit;; --print) echo ${cpu}; exit;; esac`,
      'echo "$@" >> "$mock/builds"',
      'for binary; do :; done',
      before,
      'cp "$mock/program" "$binary"',
    ];
    this.write('mock/rustc', script.join('\n'), 0o755);
    this.env.RUSTC = this.path('mock/rustc');
    return this;
  }

  withoutRustc() {
    this.env.PATH = this.path('nowhere');
    return this;
  }

  /** The arguments of each build that the mock has begun. */
  builds() {
    return this.read('mock/builds').split('\n').slice(0, -1);
  }

  /** `shell` is a line of `sh` in which `"$@"` is the command. */
  start(args, { cwd = '.', env = {}, input = '', shell = '', command = tenure, ...more } = {}) {
    const words = typeof args === 'string' ? args.split(' ').filter(Boolean) : args;
    const [program, ...rest] = [...(shell ? ['sh', '-c', shell, 'sh'] : []), ...command, ...words];
    const child = spawn(program, rest, {
      ...more,
      cwd: this.path(cwd),
      env: { ...this.env, ...env },
    });
    const output = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr'])
      child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
    child.stdin.on('error', () => undefined).end(input);
    const ended = new Promise((resolve) =>
      child.on('close', (status, signal) => resolve({ status: status ?? signal, ...output })),
    );
    return { child, ended, output };
  }

  /** Gives `{ status, stdout, stderr }`. The status is a signal's name if one ended the command. */
  tenure(args, options = {}) {
    return this.start(args, options).ended;
  }
}
