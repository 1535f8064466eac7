import { Sandbox, tenure, until } from './sandbox.js';

const numbers = (count) => Array.from({ length: count }, (_, i) => `${i + 1}\n`).join('');

describe('a long job', () => {
  const source = `## Main
Repeat for i from 1 to parseInt(args()[2]):
    Show i.
Let x be length of args().
While x != 0:
    Set x to x * 3 % 1000003.
`;
  const box = new Sandbox({ 'main.lg': source });
  beforeAll(async () => expect(await box.tenure('build main.lg')).toMatchObject({ status: 0 }));

  test.each([
    ['compiled', [box.path('main')]],
    ['interpreted', [...tenure, 'run', '-i', 'main.lg', '--']],
  ])('that is %s gets its lines to a pipe while it works', async (_, command) => {
    const { child, ended, output } = box.start('20000', { command });
    await until(() => output.stdout.endsWith('\n20000\n'));
    child.kill('SIGINT');
    expect(await ended).toEqual({ status: 'SIGINT', stdout: numbers(20000), stderr: '' });
  });

  test('can be stopped while nobody reads its output', async () => {
    const { child, ended, output } = box.start('100000000', { command: [box.path('main')] });
    await until(() => output.stdout !== '');
    child.stdout.pause();
    child.on('exit', () => child.stdout.resume()).kill('SIGTERM');
    expect((await ended).status).toBe('SIGTERM');
  });
});

describe('what was shown survives', () => {
  const source = `## To say (words: Int):
    Show words.

## Main
Let how be args()[2].
Escape to Rust:
    extern "C" { fn raise(signal: i32) -> i32; }
    say(1);
    match how.as_str() {
        "signal" => unsafe { raise(15); loop { std::hint::spin_loop() } },
        "abort" => std::process::abort(),
        "exit" => std::process::exit(3),
        "fault" => unsafe { (64 as *mut u8).write_volatile(1) },
        "memory" => drop(std::hint::black_box(Vec::<u8>::with_capacity(1 << 60))),
        _ => std::thread::spawn(|| say(2)).join().unwrap(),
    }
Show 3.
`;
  const box = new Sandbox({ 'main.lg': source });
  beforeAll(async () => expect(await box.tenure('build main.lg')).toMatchObject({ status: 0 }));

  test.each([
    ['signal', 'SIGTERM', '1\n', /^$/],
    ['abort', 1, '1\n', /^error: the program was aborted\n$/],
    ['exit', 3, '1\n', /^$/],
    ['fault', 1, '1\n', /^error: invalid memory access\n$/],
    ['memory', 1, '1\n', /error: out of memory\n$/],
    ['thread', 0, '1\n2\n3\n', /^$/],
  ])('%s', async (how, status, stdout, message) => {
    expect(
      await box.tenure(how, { command: [box.path('main')], env: { RUST_BACKTRACE: '1' } }),
    ).toEqual({
      status,
      stdout,
      stderr: expect.stringMatching(message),
    });
  });
});

describe('under nohup, a hang-up of the whole job', () => {
  const options = { shell: 'exec nohup "$@"', detached: true };

  test.each(['run', 'run -i'])('does not end `%s`', async (run) => {
    const source = `## Main
Show "started".
Repeat forever:
    Inspect read("go"):
        When Ok (text): Break.
        Otherwise: Sleep 5.
Show "done".
`;
    const box = new Sandbox({ 'main.lg': source });
    const { child, ended, output } = box.start(`${run} main.lg`, options);
    await until(() => output.stdout !== '');
    process.kill(-child.pid, 'SIGHUP');
    box.write('go', '');
    expect(await ended).toEqual({ status: 0, stdout: 'started\ndone\n', stderr: '' });
  });

  test('does not end a build', async () => {
    const before = '[ -e "$mock/ready" ] || { touch "$mock/ready"; exec sleep 60; }';
    const box = new Sandbox().mockRustc({ before });
    const { child, ended } = box.start('run main.lg', options);
    await until(() => box.has('mock/ready'));
    process.kill(-child.pid, 'SIGHUP');
    expect(await ended).toEqual({ status: 0, stdout: 'native\n', stderr: '' });
  });
});
