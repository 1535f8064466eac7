// Needs Rust's target wasm32-wasip1, which .ci/with-wasm installs.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { hello, Sandbox, until } from './sandbox.js';

const examples = join(__dirname, '../../../examples');
const read = (path) => (existsSync(path) ? readFileSync(path, 'utf8') : '');

const box = new Sandbox({
  'trials.lg': read(join(__dirname, 'trials.lg')),
  'data/in.txt': 'héllo',
});
const wasm = (args, options = {}) => box.tenure(`run --target wasm trials.lg ${args}`, options);

test.each(readdirSync(examples).filter((name) => name.endsWith('.lg')))(
  'the example %s',
  async (name) => {
    const beside = (extension) => read(join(examples, name.replace(/lg$/, extension)));
    const args = [
      'run',
      '--target',
      'wasm',
      join(examples, name),
      '--',
      ...beside('args').split(/\s+/).filter(Boolean),
    ];
    expect(await box.tenure(args, { input: beside('in') })).toEqual({
      status: 0,
      stdout: beside('out'),
      stderr: '',
    });
  },
);

test('a program has its arguments, console, files and exit status', async () => {
  expect(await wasm('world 7', { input: 'typed\n' })).toEqual({
    status: 7,
    stdout: 'start\ntrials.lg héllo\n',
    stderr: '',
  });
  expect(box.read('data/out.txt')).toBe('typed');
});

describe('an Int beyond 32 bits does not wrap', () => {
  const far = 2 ** 32 + 1;

  test.each([
    ['item', far],
    ['item', 2 - far],
    ['item', 0],
    ['store', far],
    ['text', far],
    ['accents', far],
    ['row', far],
    ['swap', far],
    ['slice', far],
    ['loop', far],
  ])('%s %d fails as in the interpreter', async (trial, n) => {
    const expected = await box.tenure(`run -i trials.lg ${trial} ${n}`);
    expect(expected.stderr).toMatch(/is out of range.*\n {2}at trials\.lg:\d+/);
    expect(await wasm(`${trial} ${n}`)).toEqual(expected);
  });

  test('in a comparison with a length, or as a key', async () => {
    expect((await wasm(`compare ${far}`)).stdout).toBe('start\nfalse false false\n');
  });

  test('as a length', async () => {
    expect(await wasm(`fill ${far}`)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('error: out of memory'),
    });
  });
});

test('recursion goes millions deep, and runaway recursion is a message', async () => {
  expect(await wasm('recurse 2000000')).toEqual({ status: 0, stdout: 'start\n7\n', stderr: '' });
  expect(await wasm('recurse -1')).toEqual({
    status: 1,
    stdout: 'start\n',
    stderr: 'error: recursion is too deep\n',
  });
});

test('a signal ends an endless program, whose output has arrived', async () => {
  const { child, ended, output } = box.start('run --target wasm trials.lg spin 1');
  await until(() => output.stdout === 'start\n');
  child.kill('SIGINT');
  expect((await ended).status).toBe('SIGINT');
});

test('build writes a module beside the native binary', async () => {
  const project = new Sandbox({ 'Largo.toml': '[package]\nname = "app"\n', 'src/main.lg': hello });
  expect(await project.tenure('build --target wasm')).toMatchObject({ status: 0 });
  const module = new WebAssembly.Module(
    readFileSync(project.path('target/wasm32-wasip1/release/app.wasm')),
  );
  expect(WebAssembly.Module.exports(module)).toContainEqual({ name: '_start', kind: 'function' });
});
