import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { loadCatalog, select } from '../src/catalog.js';
import { Journal } from '../src/journal.js';
import { Launcher } from '../src/launcher.js';
import { measure } from '../src/measure.js';
import { interleave } from '../src/timing.js';

const root = join(__dirname, '../../..');
const catalog = loadCatalog(join(root, 'benchmarks'));

let scratch: string;
let mocks: string;
beforeEach(() => {
  scratch = mkdtempSync(join(tmpdir(), 'bench-'));
  mocks = mkdtempSync(join(scratch, 'mocks-'));
});
afterEach(() => rmSync(scratch, { recursive: true }));

function script(name: string, body: string) {
  writeFileSync(join(mocks, name), `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  return join(mocks, name);
}

/** A compiler that answers `--version`, and otherwise runs `body`. */
function mockCompiler(name: string, body: string) {
  return script(name, `[ "$1" = --version ] && exec echo 9.8.7\n${body}`);
}

function mockLargo(program: string) {
  const built = script('from-largo', program);
  mockCompiler('largo', `mkdir -p target/release && cp '${built}' target/release/benchmark`);
}

/** Measures with a `tenure` whose every binary is the shell script `program`. */
function run(names: string[], program: string, quick = false) {
  const built = script('from-tenure', program);
  const tenure = mockCompiler('tenure', `for output; do :; done; cp '${built}' "$output"`);
  return measure(
    { benchmarks: select(catalog, names), suites: ['c', 'twins'], runs: 2, size: 'test', quick },
    { root, tenure, scratch, searchPath: mocks, journal: new Journal(() => undefined) },
  );
}

test('the sides take turns, and each gets its own median and peak', async () => {
  const order: string[] = [];
  const timingOf = await interleave(['a', 'b'], 3, async (side) => {
    const turn = order.push(side);
    return { stdout: '', stderr: '', seconds: turn, peakBytes: 10 - turn };
  });
  expect(order.join('')).toBe('abbaab');
  expect(timingOf('a')).toEqual({ seconds: 4, samples: [1, 4, 5], peakBytes: 9 });
});

test('a wrong output fails its benchmark alone', async () => {
  const { c, problems } = await run(['fib', 'sieve'], 'echo 9592');
  expect(c).toMatchObject([{ name: 'sieve', noOpt: { n: 100000 } }]);
  expect(problems.filter(({ fatal }) => fatal)).toMatchObject([
    { message: 'fib-tenure printed "9592\\n" for 25, not "75025\\n"' },
  ]);
});

test("a twin's copies are counted beside ours", async () => {
  const { twins } = await run(
    ['word_counts'],
    'echo 2606 words, 11164 letters, top count 4; echo "  7  90  total" >&2',
    true,
  );
  expect(twins).toMatchObject([{ copies: { tenure: 7, twin: 2606 }, noOpt: undefined }]);
});

describe('largo', () => {
  test('is timed beside us', async () => {
    mockLargo('echo 9592');
    const { c, machine, problems } = await run(['sieve'], 'echo 9592');
    expect(c[0]?.largo?.samples).toHaveLength(2);
    expect(machine.tools).toContain('largo 9.8.7');
    expect(problems).toEqual([]);
  });

  test.each([
    ['is missing', () => undefined, 'not on the PATH'],
    ['fails', () => mockCompiler('largo', 'echo no crates >&2; exit 3'), 'status 3\nno crates'],
    ['builds nothing', () => mockCompiler('largo', 'true'), 'no release binary'],
    ['gives a wrong result', () => mockLargo('echo 1'), 'sieve-largo printed "1\\n"'],
  ])('is reported when it %s, and our figures stand', async (_, install, message) => {
    install();
    const { c, problems } = await run(['sieve'], 'echo 9592');
    expect(c).toMatchObject([{ name: 'sieve', largo: undefined }]);
    expect(problems).toMatchObject([{ message: expect.stringContaining(message), fatal: false }]);
  });
});

describe('the launcher', () => {
  const build = () => Launcher.build(join(root, 'tools/bench/launch.c'), scratch);

  test("reports the child's own peak memory", async () => {
    const launcher = await build();
    const large = await launcher.run({
      file: process.execPath,
      args: ['-e', 'Buffer.alloc(1e8, 1)'],
    });
    const small = await launcher.run({ file: 'true', args: [] });
    expect(large.peakBytes).toBeGreaterThan(1e8);
    expect(small.peakBytes).toBeLessThan(2e7);
  });

  test('stops a program at its limit', async () => {
    const launcher = await build();
    await expect(launcher.run({ file: 'sleep', args: ['100'], limitSeconds: 1 })).rejects.toThrow(
      'sleep did not finish in 1 s',
    );
  });
});
