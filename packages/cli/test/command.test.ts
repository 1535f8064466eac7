import { hello, Sandbox } from './sandbox.js';

const mistakes = '## Main\nLet total be 1.\nShow totl.\nShow missing.\n';

describe('usage', () => {
  const box = new Sandbox({ 'app.ts': 'export {};\n' });

  test('--help has an example for each command', async () => {
    const { status, stdout } = await box.tenure('--help');
    expect(status).toBe(0);
    for (const name of ['run', 'build', 'emit', 'check', 'explain', 'analyze'])
      expect(stdout).toMatch(new RegExp(`^  tenure ${name} .*main\\.lg`, 'm'));
  });

  test.each([
    ['', 'Usage: tenure'],
    ['biuld main.lg', 'Did you mean build?'],
    ['run main.lg --overflow saturate', 'check, wrap'],
    ['run main.lg --own-flag', 'go after --'],
    ['completions tcsh', 'bash, zsh, fish'],
    ['run -i --count-copies main.lg', 'cannot be used with'],
    ['emit rust main.lg --disable nonsense', 'no optimisation named nonsense'],
    ['check absent.lg', 'Cannot read absent.lg: no such file'],
    ['main.lg', 'tenure run main.lg'],
    ['check main', 'Did you mean main.lg?'],
    ['check app.ts', 'Only `tenure analyze` reads'],
    ['emit tree main.lg --disable nonsense', 'no optimisation named nonsense'],
    ['emit rust main.lg -o .', 'Choose another path with -o'],
    ['check', 'no Largo.toml'],
  ])('`tenure %s` is status 2', async (args, complaint) => {
    const result = await box.tenure(args);
    expect(result).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(complaint) });
  });
});

describe('diagnostics', () => {
  const box = new Sandbox({ 'bad.lg': mistakes });

  test('a good program passes in silence', async () => {
    expect(await box.tenure('check main.lg')).toEqual({ status: 0, stdout: '', stderr: '' });
  });

  test('several go to stderr, with frames, and in colour only on request', async () => {
    const plain = await box.tenure('check bad.lg');
    expect(plain).toMatchObject({ status: 1, stdout: '' });
    expect(plain.stderr).toMatch(
      /bad\.lg:3:6\n.*\n3 \| Show totl\.\n {2}\| {6}\^{4}[^]*bad\.lg:4:6/,
    );
    expect(plain.stderr).not.toContain('\x1b');
    expect((await box.tenure('check --color always bad.lg')).stderr).toContain('\x1b[31m');
  });

  test('JSON is the result of check, and stays off the stdout of run', async () => {
    const checked = await box.tenure('check --format json bad.lg');
    expect(JSON.parse(checked.stdout).diagnostics).toMatchObject([
      {
        severity: 'error',
        code: 'unknown-name',
        file: 'bad.lg',
        line: 3,
        column: 6,
        endColumn: 10,
      },
      { line: 4 },
    ]);
    const ran = await box.tenure('run -i --format json bad.lg');
    expect(ran).toEqual({ status: 1, stdout: '', stderr: checked.stdout });
  });
});

describe('emit rust', () => {
  test('writes to a file what it would print, and never over an import', async () => {
    const box = new Sandbox({
      'main.lg': `# Main\n\nUses [Lib](file:lib.md).\n\n${hello}`,
      'lib.md': '## To one () -> Int:\n    Return 1.\n',
    });
    const { stdout } = await box.tenure('emit rust main.lg');
    expect(stdout).toContain('fn main()');
    await box.tenure('emit rust main.lg -o main.rs');
    expect(box.read('main.rs')).toBe(stdout);
    expect(await box.tenure('emit rust main.lg -o lib.md')).toMatchObject({ status: 2 });
    expect(box.read('lib.md')).toContain('Return 1.');
  });
});

describe('projects', () => {
  test('are found from a folder inside them, and build into target/release', async () => {
    const box = new Sandbox({
      'Largo.toml': '[package]\nname = "greeter"\nentry = "app/start.lg"\n',
      'app/start.lg': hello,
    }).mockRustc();
    expect(await box.tenure('run -i -- 5', { cwd: 'app' })).toMatchObject({ stdout: 'hello\n' });
    await box.tenure('build --release');
    expect(box.list('target/release')).toEqual(['greeter']);
  });

  test.each([
    ['[package]\nname = \n', 'Largo.toml:2:'],
    ['[package]\nname = "../up"\n', '`name` must be'],
    ['[package]\nname = "a"\n', 'src/main.lg, is not a file'],
  ])('the manifest %j is refused', async (manifest, complaint) => {
    const result = await new Sandbox({ 'Largo.toml': manifest }).tenure('check');
    expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining(complaint) });
  });
});

describe('the interpreter', () => {
  test('ends quietly when its reader leaves', async () => {
    const box = new Sandbox({ 'main.lg': '## Main\nWhile true:\n    Show "again".\n' });
    const { child, ended } = box.start('run -i main.lg');
    child.stdout.once('data', () => child.stdout.destroy());
    expect(await ended).toMatchObject({ status: 0, stderr: '' });
  });

  test('takes --overflow', async () => {
    const source = '## Main\nLet n be 9223372036854775807.\nShow "before".\nShow n + 1.\n';
    const box = new Sandbox({ 'main.lg': source });
    expect(await box.tenure('run -i main.lg')).toMatchObject({ status: 1, stdout: 'before\n' });
    expect(await box.tenure('run -i --overflow wrap main.lg')).toMatchObject({
      status: 0,
      stdout: 'before\n-9223372036854775808\n',
    });
  });
});

describe('limits', () => {
  test('the stack holds a sum of 5,000 terms inside 200 blocks', async () => {
    const blocks = Array.from({ length: 200 }, (_, depth) => `${' '.repeat(4 * depth)}If n > 0:`);
    const sum = `${' '.repeat(800)}Show ${Array(5000).fill('n').join(' + ')}.`;
    const box = new Sandbox({ 'main.lg': ['## Main', 'Let n be 1.', ...blocks, sum].join('\n') });
    expect(await box.tenure('run -i main.lg')).toMatchObject({ status: 0, stdout: '5000\n' });
    expect(await box.tenure('emit rust main.lg')).toMatchObject({ status: 0, stderr: '' });
  });

  test('a short file may need the large stack too', async () => {
    const sum = Array(4000).fill('n').join('+');
    const box = new Sandbox({ 'main.lg': `## Main\nLet n be length of args().\nShow ${sum}.\n` });
    expect(await box.tenure('check main.lg')).toMatchObject({ status: 0, stderr: '' });
    expect(await box.tenure('emit rust main.lg')).toMatchObject({ status: 0, stderr: '' });
  });

  test('running out of memory is a message', async () => {
    const source =
      '## Main\nLet mutable rows be [[0]].\nWhile true:\n    Push [1, 2, 3] to rows.\n';
    const env = { NODE_OPTIONS: '--max-old-space-size=24' };
    const result = await new Sandbox({ 'main.lg': source }).tenure('run -i main.lg', { env });
    expect(result).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^error.*out of memory/),
    });
  });
});
