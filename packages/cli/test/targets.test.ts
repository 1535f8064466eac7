import { Sandbox } from './sandbox.js';

const box = new Sandbox({
  'index.lg': '## Main\nShow item (length of args()) of [1, 2].\n',
  'task.lg': '## To work:\n    Show 1.\n\n## Main\nLaunch a task to work.\n',
  'pipe.lg': '## Main\nLet p be a new Pipe of Int.\nSend 1 into p.\n',
  'fork.lg': '## Main\nSimultaneously:\n    Let a be 1.\n    Let b be 2.\nShow a + b.\n',
});

test.each([
  ['build main.lg --target sparcv9-sun-solaris', 1, 'rustup target add sparcv9-sun-solaris'],
  ['build main.lg --target abacus', 2, 'no target named abacus'],
  ['build main.lg --target ../up', 2, 'Name a target of rustc'],
  ['run main.lg --target sparcv9-sun-solaris', 2, 'only the target wasm can be run'],
  ['run -i main.lg --target wasm', 2, 'cannot be used with'],
  ['run task.lg --target wasm', 1, /uses a task, and WebAssembly has no threads.\n.*task.lg:5:1/],
  ['run pipe.lg --target wasm', 1, /uses a pipe.*\n.*pipe.lg:2:/],
  ['build fork.lg --target wasm', 1, /uses `Simultaneously`.*\n.*fork.lg:2:1/],
])('`tenure %s` is refused', async (args, status, complaint) => {
  expect(await box.tenure(args)).toEqual({
    status,
    stdout: '',
    stderr: expect.stringMatching(complaint),
  });
});

test('WebAssembly is never interpreted instead', async () => {
  const result = await new Sandbox().withoutRustc().tenure('run --target wasm main.lg');
  expect(result).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('no-rustc'),
  });
});

test('only a target of 32 bits gets Rust of its own', async () => {
  const rust = async (flags) => (await box.tenure(`emit rust index.lg ${flags}`)).stdout;
  const own = await rust('');
  expect(own).not.toContain('rt::offset(');
  expect(await rust('--target aarch64-apple-darwin')).toBe(own);
  expect(await rust('--target i686-unknown-linux-gnu')).toContain('rt::offset(');
});

test('a binary for a named target runs there', async () => {
  const { stdout } = await box.start([], { shell: 'rustc -vV' }).ended;
  const [, host] = /^host: (.*)/m.exec(stdout);
  expect(await box.tenure(`build main.lg --target ${host}`)).toMatchObject({ status: 0 });
  expect((await box.start([], { shell: './main' }).ended).stdout).toBe('hello\n');
});
