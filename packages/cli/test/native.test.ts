import { execFileSync } from 'node:child_process';
import { Sandbox, until } from './sandbox.js';

const flags = '--edition 2021 -C opt-level=3 -C panic=abort -C codegen-units=1 -C strip=symbols';
const isRunning = (pid) => {
  try {
    return process.kill(Number(pid), 0);
  } catch {
    return false;
  }
};

describe('with the real rustc', () => {
  const source = [
    '## To native args () -> Seq of Text',
    '',
    '## Main',
    'Let words be args().',
    'Show item 2 of words.',
    'Show item 3 of words.',
  ].join('\n');
  const name = `odd "name" $(x) {0}.lg`;
  const box = new Sandbox({ [name]: source });

  test('runs a program, and its failure names the source as the user did', async () => {
    const native = await box.tenure(['run', `./${name}`, '--', '--two words']);
    expect(native).toMatchObject({ status: 1, stdout: '--two words\n' });
    expect(native.stderr).toContain(`  at ./${name}:6\n`);
    expect(await box.tenure(['run', '-i', `./${name}`, '--', '--two words'])).toEqual(native);
  });

  test('builds a binary that stands alone', async () => {
    const built = await box.tenure(['build', `./${name}`, '-o', 'out/program']);
    expect(built).toEqual({ status: 0, stdout: '', stderr: '' });
    expect(execFileSync(box.path('out/program'), ['a', 'b'], { encoding: 'utf8' })).toBe('a\nb\n');
  });

  test('reads and writes as the interpreter does', async () => {
    const lines = [
      'Read first from the console.',
      'Read second from the console.',
      'Read third from the console.',
      'Write "{first}|{second}|{third}" to file "note.txt".',
      'Read note from file "note.txt".',
      'Show note.',
      'Read missing from file "absent.txt".',
    ];
    box.write('io.lg', ['## Main', ...lines].join('\n'));
    const input = 'é x\r\nlast';
    const native = await box.tenure('run io.lg', { input });
    expect(native).toMatchObject({ status: 1, stdout: 'é x|last|\n' });
    expect(await box.tenure('run -i io.lg', { input })).toEqual(native);
  });

  test("blames the author for an Escape block, in rustc's words", async () => {
    box.write('escape.lg', '## Main\nEscape to Rust:\n    let n: i64 = "text";\n');
    const { status, stderr } = await box.tenure('run escape.lg');
    expect(status).toBe(1);
    expect(stderr).toMatch(/^error\[foreign-code\].*escape\.lg:\d.*mismatched types/s);
  });
});

describe('the cache', () => {
  test('builds again only for other Rust, flags, rustc or CPU', async () => {
    const box = new Sandbox().mockRustc();
    const buildsAfter = async (args) => {
      expect(await box.tenure(args)).toEqual({ status: 0, stdout: 'native\n', stderr: '' });
      return box.builds().length;
    };
    expect(await buildsAfter('run main.lg')).toBe(1);
    expect(await buildsAfter('run --release main.lg')).toBe(1);
    expect(await buildsAfter('run --portable --no-opt main.lg')).toBe(2);
    expect(box.builds()).toEqual([
      `${flags} -C target-cpu=native main.rs -o main.exe`,
      `${flags} main.rs -o main.exe`,
    ]);
    box.mockRustc({ version: '2.0' });
    expect(await buildsAfter('run main.lg')).toBe(3);
    box.mockRustc({ version: '2.0', cpu: 'avx2' });
    expect(await buildsAfter('run main.lg')).toBe(4);
    box.write('main.lg', '## Main\nShow 2.\n');
    expect(await buildsAfter('run main.lg')).toBe(5);
  });

  test('serves two runs that build at once', async () => {
    const before = 'until [ "$(wc -l < "$mock/builds")" -eq 2 ]; do sleep 0.01; done';
    const box = new Sandbox().mockRustc({ before });
    const runs = await Promise.all([box.tenure('run main.lg'), box.tenure('run main.lg')]);
    expect(runs).toEqual(Array(2).fill({ status: 0, stdout: 'native\n', stderr: '' }));
    expect(box.list('cache')).toHaveLength(1);
  });

  const stalling =
    'echo half > "$binary"; chmod +x "$binary"; echo $$ > "$mock/pid"; touch "$mock/ready"; exec sleep 60';

  test('has no bad entry after a run is killed', async () => {
    const box = new Sandbox().mockRustc({ before: stalling });
    const { child, ended } = box.start('run main.lg');
    await until(() => box.has('mock/ready'));
    child.kill('SIGKILL');
    process.kill(Number(box.read('mock/pid')));
    await ended;
    expect(await box.mockRustc().tenure('run main.lg')).toMatchObject({ stdout: 'native\n' });
  });

  test('is left clean, and rustc stopped, after an interrupt', async () => {
    const box = new Sandbox().mockRustc({ before: stalling });
    const { child, ended } = box.start('build main.lg');
    await until(() => box.has('mock/ready'));
    child.kill('SIGINT');
    expect(await ended).toEqual({ status: 'SIGINT', stdout: '', stderr: '' });
    expect([box.list('cache'), box.has('main'), isRunning(box.read('mock/pid'))]).toEqual([
      [],
      false,
      false,
    ]);
  });

  test('gives way to a temporary folder if it cannot be written', async () => {
    const box = new Sandbox({ cache: 'a file', 'tmp/keep': '' }).mockRustc();
    const result = await box.tenure('run main.lg', { env: { TMPDIR: box.path('tmp') } });
    expect([result.stdout, box.list('tmp')]).toEqual(['native\n', ['keep']]);
  });
});

describe('a failed build', () => {
  test.each([
    ['rejected Rust is our bug', 'error[E0382]: use of moved value', 70, /a bug in Tenure/],
    ["a missing linker is the machine's fault", 'error: linker `cc` not found', 1, /C compiler/],
  ])('%s', async (_, complaint, status, advice) => {
    const before = `printf 'warning: noise\\n%s\\n' '${complaint}' >&2; exit 1`;
    const result = await new Sandbox().mockRustc({ before }).tenure('run main.lg');
    expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(advice) });
    expect(result.stderr).toContain(complaint);
    expect(result.stderr).not.toContain('noise');
  });
});

describe('the running program', () => {
  test('gets the arguments and the input, and decides the status', async () => {
    const box = new Sandbox().mockRustc({ program: 'echo "$@"; cat; exit 3' });
    const result = await box.tenure('run main.lg -- --help -- x', { input: 'typed\n' });
    expect(result).toEqual({ status: 3, stdout: '--help -- x\ntyped\n', stderr: '' });
  });

  test('is stopped along with the command', async () => {
    const box = new Sandbox().mockRustc({ program: 'echo $$ > pid; touch ready; exec sleep 60' });
    const { child, ended } = box.start('run main.lg');
    await until(() => box.has('ready'));
    child.kill('SIGTERM');
    expect([(await ended).status, isRunning(box.read('pid'))]).toEqual(['SIGTERM', false]);
  });

  test('ends with a message if the system kills it', async () => {
    const result = await new Sandbox()
      .mockRustc({ program: 'kill -KILL $$' })
      .tenure('run main.lg');
    expect(result).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('stopped by SIGKILL'),
    });
  });
});

describe('without rustc', () => {
  test('run interprets, with a notice of one line', async () => {
    const result = await new Sandbox().withoutRustc().tenure('run main.lg');
    expect(result).toMatchObject({ status: 0, stdout: 'hello\n' });
    expect(result.stderr).toMatch(/^note\[no-rustc\]: rustc was not found.*interpreted.*\n$/);
  });

  test('build says how to install it', async () => {
    const result = await new Sandbox().withoutRustc().tenure('build main.lg');
    expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining('rustup.rs') });
  });
});
