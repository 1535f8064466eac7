import { hello, Sandbox } from './sandbox.js';

describe('a rustc that is too old', () => {
  const old = () => new Sandbox().mockRustc({ version: '1.63.0' });
  const complaint = 'rustc 1.63.0 is too old: Tenure needs 1.80 or later';

  test('leaves the program to the interpreter', async () => {
    expect(await old().tenure('run main.lg')).toEqual({
      status: 0,
      stdout: 'hello\n',
      stderr: expect.stringContaining(complaint),
    });
  });

  test('cannot build, and that is no bug', async () => {
    expect(await old().tenure('build main.lg')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(complaint),
    });
  });

  test.each(['1.80.0', '1.100.0-nightly'])('is not %s', async (version) => {
    const { stdout } = await new Sandbox().mockRustc({ version }).tenure('run main.lg');
    expect(stdout).toBe('native\n');
  });
});

test("rustc runs where rustup finds the project's toolchain", async () => {
  const files = { 'app/rust-toolchain.toml': '', 'app/src/main.lg': hello };
  const box = new Sandbox(files).mockRustc({
    version: '"$(cat rust-toolchain.toml)"',
    before: 'pwd > "$mock/folder"',
  });
  box.write('app/rust-toolchain.toml', '1.90.0');
  expect(await box.tenure('run app/src/main.lg')).toMatchObject({ stdout: 'native\n' });
  expect(box.read('mock/folder')).toBe(`${box.path('app')}\n`);
  expect(box.list('app')).toEqual(['rust-toolchain.toml', 'src']);

  box.write('app/rust-toolchain.toml', '1.70.0');
  expect((await box.tenure('build app/src/main.lg')).stderr).toMatch(
    /rustc 1\.70\.0, which .*app.rust-toolchain\.toml chooses, is too old/,
  );
});

test('a binary is built again when what it includes has changed, and only then', async () => {
  const box = new Sandbox({ 'my data.txt': 'one' });
  const print = `println!("{} {}", include_str!(r"${box.path('my data.txt')}"), env!("WORD"));`;
  box.write('main.lg', `## Main\nEscape to Rust:\n    ${print}\n`);
  const run = async (WORD) => {
    const { stdout, stderr } = await box.tenure('run -v --no-opt main.lg', { env: { WORD } });
    return [stdout, stderr.includes('Compiling')];
  };
  expect(await run('a')).toEqual(['one a\n', true]);
  expect(await run('a')).toEqual(['one a\n', false]);
  box.write('my data.txt', 'two');
  expect(await run('a')).toEqual(['two a\n', true]);
  expect(await run('b')).toEqual(['two b\n', true]);
});

describe('with little memory', () => {
  const shell = 'ulimit -v 1500000; exec "$@"';

  test.each(['run', 'run -i'])('`%s` works in 1.5 GB', async (run) => {
    expect(await new Sandbox().tenure(`${run} main.lg`, { shell })).toEqual({
      status: 0,
      stdout: 'hello\n',
      stderr: '',
    });
  });

  test('a picture is drawn in 1.5 GB', async () => {
    expect(await new Sandbox().tenure('analyze cfg main.lg --format svg', { shell })).toEqual({
      status: 0,
      stdout: expect.stringContaining('<svg'),
      stderr: '',
    });
  });

  test('a rustc that runs out is not our bug', async () => {
    const before = 'echo "rustc-LLVM ERROR: out of memory" >&2; kill -ABRT $$';
    expect(
      await new Sandbox().mockRustc({ before }).tenure('run main.lg', { shell }),
    ).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^error\[out-of-memory\]: Memory is too short for rustc/),
    });
  });
});

test('a file with no Main is refused alike by the interpreter and the compiler', async () => {
  const box = new Sandbox({ 'main.lg': '## To one () -> Int:\n    Return 1.\n' });
  const interpreted = await box.tenure('run -i main.lg');
  expect(interpreted).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^error\[no-main/),
  });
  expect(await box.tenure('emit rust main.lg')).toEqual(interpreted);
});

test.each(['text', 'json'])('a message in %s does not quote a megabyte', async (format) => {
  const box = new Sandbox();
  const tree = JSON.parse((await box.tenure('emit tree main.lg')).stdout);
  tree.functions[0].body[0].kind = 'x'.repeat(2 ** 20);
  tree['y'.repeat(2 ** 20)] = 1;
  box.write('tree.json', JSON.stringify(tree));
  const { status, stderr } = await box.tenure(`analyze cfg tree.json --format ${format}`);
  expect([status, stderr.includes('bad-tree')]).toEqual([1, true]);
  expect(stderr.length).toBeLessThan(5000);
});

test("types may nest deeper than rustc's own limit", async () => {
  const [open, close] = ['['.repeat(140), ']'.repeat(140)];
  const source = `## Main\nLet deep be ${open}length of args()${close}.\nShow deep.\n`;
  expect(await new Sandbox({ 'main.lg': source }).tenure('run main.lg')).toEqual({
    status: 0,
    stdout: `${open}1${close}\n`,
    stderr: expect.stringMatching(/^note\[deep-types\]: Types are nested 141 deep/),
  });
});

describe("rustc's optimiser", () => {
  const maps = (depth) => `## Main\nShow ${'{1: '.repeat(depth)}args()[1]${'}'.repeat(depth)}.\n`;
  /** Structs, each with a sequence of each of those that `held` lists. */
  const structs = (count, held) => {
    const fields = (i) => held(i).map((j) => `    A part${j}: Seq of S${j % count}.\n`);
    const all = Array.from({ length: count }, (_, i) => `## A S${i} has:\n${fields(i).join('')}`);
    return `${all.join('\n')}\n## Main\nShow a new S0.\n`;
  };

  test.each([
    ['is spared maps 13 deep', maps(13), false],
    ['is spared a ring of 60 structs', structs(60, (i) => [i + 1]), false],
    ['gets maps 12 deep', maps(12), true],
    ['gets 60 structs that hold one another closely', structs(60, (i) => [2 * i, 2 * i + 1]), true],
  ])('%s', async (_, source, isOptimised) => {
    const box = new Sandbox({ 'main.lg': source }).mockRustc();
    expect(await box.tenure('build main.lg')).toMatchObject({ status: 0 });
    expect(box.builds().map((args) => !args.includes('opt-level=0'))).toEqual([isOptimised]);
  });
});
