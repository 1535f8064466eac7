import { symlinkSync } from 'node:fs';
import { hello, Sandbox } from './sandbox.js';

const manifest = '[package]\nname = "app"\n';
const showArguments = '## Main\nShow args()[2:].\n';

describe('new', () => {
  test('makes a project that runs, passes its test and is formatted', async () => {
    const box = new Sandbox();
    expect(await box.tenure('new apps/greeter')).toMatchObject({ status: 0 });
    const cwd = 'apps/greeter';
    expect(box.list(cwd)).toEqual(['.gitignore', 'Largo.toml', 'src']);
    expect(box.read(`${cwd}/Largo.toml`)).toContain('name = "greeter"');
    expect(await box.tenure('run -i', { cwd })).toEqual({
      status: 0,
      stdout: 'Hello, world!\n',
      stderr: '',
    });
    expect((await box.tenure('test -i', { cwd })).stdout).toContain('1 test passed, 0 failed');
    expect(await box.tenure('fmt --check', { cwd })).toMatchObject({ status: 0 });
  });

  test.each([
    [['taken'], 1, 'taken exists already'],
    [['dangling'], 1, 'dangling exists already'],
    [['taken/notes.txt/app'], 1, 'Cannot write'],
    [['a "b"'], 2, 'cannot name a project'],
    [['app', '--name', '../up'], 2, 'cannot name a project'],
  ])('%j changes nothing', async (args, status, complaint) => {
    const box = new Sandbox({ 'taken/notes.txt': 'mine' });
    symlinkSync('nowhere', box.path('dangling'));
    expect(await box.tenure(['new', ...args])).toEqual({
      status,
      stdout: '',
      stderr: expect.stringContaining(complaint),
    });
    expect([box.list(), box.list('taken')]).toEqual([
      ['dangling', 'main.lg', 'taken'],
      ['notes.txt'],
    ]);
  });
});

describe('init', () => {
  test.each(['src/main.lg', 'src/main.md'])(
    'keeps %s and .gitignore, and works once',
    async (entry) => {
      const box = new Sandbox({ [entry]: hello, '.gitignore': 'mine\n' });
      expect((await box.tenure('init --name app')).stdout).toContain(`Kept your ${entry}`);
      expect(box.read('.gitignore')).toBe('mine\n');
      expect(await box.tenure('run -i')).toMatchObject({ status: 0, stdout: 'hello\n' });
      expect(await box.tenure('init --name other')).toMatchObject({ status: 1 });
      expect(box.read('Largo.toml')).toContain('name = "app"');
    },
  );
});

describe('clean', () => {
  test('removes what was built, from anywhere in the project, and with --all the cache', async () => {
    const box = new Sandbox({
      'Largo.toml': manifest,
      'src/main.lg': hello,
      'target/wasm32-wasip1/release/app.wasm': 'built',
      'cache/notes.txt': 'mine',
    }).mockRustc();
    await box.tenure('build');
    expect(await box.tenure('clean', { cwd: 'src' })).toEqual({
      status: 0,
      stdout: 'Removed ../target\n',
      stderr: '',
    });
    expect([box.has('target'), box.list('cache').length]).toEqual([false, 2]);
    expect((await box.tenure('clean')).stdout).toBe('Nothing to clean\n');
    await box.tenure('clean --all');
    expect(box.list('cache')).toEqual(['notes.txt']);
  });

  test('leaves other files, and says so', async () => {
    const box = new Sandbox({
      'Largo.toml': manifest,
      'target/release/app': 'built',
      'target/release/notes.txt': 'mine',
    });
    expect(await box.tenure('clean')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('target stays'),
    });
    expect(box.list('target/release')).toEqual(['notes.txt']);
  });

  test('follows no link', async () => {
    const box = new Sandbox({ 'Largo.toml': manifest, 'elsewhere/release/app': 'mine' });
    symlinkSync('elsewhere', box.path('target'));
    expect(await box.tenure('clean')).toMatchObject({ status: 0 });
    expect(box.read('target/release/app')).toBe('mine');
  });

  test('needs a project', async () => {
    const box = new Sandbox({ 'target/release/app': 'mine' });
    expect(await box.tenure('clean')).toMatchObject({ status: 2 });
    expect(box.has('target/release/app')).toBe(true);
  });
});

describe("a program's arguments", () => {
  const box = new Sandbox({
    'Largo.toml': manifest,
    'src/main.lg': showArguments,
    'echo.lg': showArguments,
    'script.logos': hello,
    'data.csv': '1,2\n',
  }).withoutRustc();

  test.each([
    ['run -i echo.lg 5 six', '[5, six]'],
    ['run echo.lg --interpret', '[]'],
    ['run echo.lg -5 --interpret b', '[-5, b]'],
    ['run -i echo.lg a -- -i --', '[a, -i, --]'],
    ['run -i 5', '[5]'],
    ['run -i data.csv src', '[data.csv, src]'],
    ['run -i src', '[src]'],
    ['run -i . 5', '[5]'],
    ['run -i -- main.lg', '[main.lg]'],
    ['run -i script.logos', 'hello'],
  ])('`tenure %s` shows %s', async (args, shown) => {
    expect(await box.tenure(args)).toEqual({ status: 0, stdout: `${shown}\n`, stderr: '' });
  });

  test('a misspelt source is not one', async () => {
    expect((await box.tenure('run -i ecoh.lg')).stderr).toContain('Cannot read ecoh.lg');
  });
});

describe('overflow', () => {
  const source = '## Main\nLet n be 9223372036854775807.\nShow n + 1.\n';
  const box = new Sandbox({
    'Largo.toml': `${manifest}overflow = "grow"\n`,
    'src/main.lg': source,
    'huge.lg': '## Main\nShow 99999999999999999999 + 1.\n',
    'bad/Largo.toml': `${manifest}overflow = "saturate"\n`,
  });

  test.each([
    ['run', '9223372036854775808'],
    ['run -i', '9223372036854775808'],
    ['run -i --overflow wrap', '-9223372036854775808'],
    ['run -i src/main.lg --overflow grow', '9223372036854775808'],
    ['run -i huge.lg', '100000000000000000000'],
  ])('`tenure %s` shows %s', async (args, shown) => {
    expect(await box.tenure(args)).toEqual({ status: 0, stdout: `${shown}\n`, stderr: '' });
  });

  test('a mode that the manifest misnames is refused', async () => {
    expect(await box.tenure('check bad')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('`overflow` must be'),
    });
  });
});
