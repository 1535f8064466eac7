import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Sandbox } from './sandbox.js';

const read = (path) => readFileSync(join(__dirname, '../../..', path), 'utf8');
const filters = readdirSync(join(__dirname, '../../../examples'))
  .filter((name) => name.endsWith('.in'))
  .map((name) => name.slice(0, -'.in'.length));

const tested = `## To twice (n: Int) -> Int:
    Return n * 2.

## Test doubling
Show "unseen".
Assert that twice(2) == 4.

## Test a Wrong guess
Show "seen".
Assert that twice(2) == 5.

## Main
Show "main".
`;
const talker = `## Main
print("a").
eprintln("b {readLine()}").
Show readLine().
Show readAll().
Show readLine().
exit(3).
Show "unseen".
`;
const box = new Sandbox({
  'library.lg': read('packages/logos/test/library.lg'),
  'tested.lg': tested,
  'talker.lg': talker,
  'failing.lg': '## Main\nLet xs be [1].\nShow max(filter(xs, (x) -> x > 1)).\n',
  ...Object.fromEntries(filters.map((name) => [`${name}.lg`, read(`examples/${name}.lg`)])),
});

test('some examples read their input', () => expect(filters).not.toEqual([]));

describe.each([
  ['optimised', ''],
  ['plain', '--no-opt'],
  ['interpreted', '--interpret'],
])('%s', (_, flag) => {
  test("the library's own tests pass", async () => {
    const { status, stdout } = await box.tenure(`test ${flag} library.lg`);
    expect(stdout).toMatch(/^(ok .*\n)+\d+ tests passed, 0 failed\n$/);
    expect(status).toBe(0);
  });

  test.each(filters)('the example %s', async (name) => {
    const input = read(`examples/${name}.in`);
    expect(await box.tenure(`run ${flag} ${name}.lg`, { input })).toEqual({
      status: 0,
      stdout: read(`examples/${name}.out`),
      stderr: '',
    });
  });

  test('the console tells a blank line from the end, and exit gives its status', async () => {
    expect(await box.tenure(`run ${flag} talker.lg`, { input: 'é\r\n\nx\ny' })).toEqual({
      status: 3,
      stdout: 'a\nx\ny\nnothing\n',
      stderr: 'b é\n',
    });
  });

  test("a failure in the library names the caller's line", async () => {
    const { status, stderr } = await box.tenure(`run ${flag} failing.lg`);
    expect(stderr).toContain('failing.lg:3');
    expect(status).toBe(1);
  });

  test('a failed test shows its output and both sides', async () => {
    const { status, stdout } = await box.tenure(`test ${flag} tested.lg`);
    expect(stdout).toMatch(/^ok +doubling\nFAIL +a Wrong guess\n +seen\n[^]*\b4\b[^]*\b5\b/);
    expect(stdout).toMatch(/tested\.lg:10[^]*1 test passed, 1 failed\n$/);
    expect(status).toBe(1);
  });

  test('a filter chooses tests by name', async () => {
    expect(await box.tenure(`test ${flag} --filter DOUB tested.lg`)).toMatchObject({
      status: 0,
      stdout: 'ok    doubling\n1 test passed, 0 failed, 1 left out by the filter\n',
    });
  });
});

test.each([
  ['test main.lg', 'has no tests'],
  ['test --filter absent tested.lg', 'has "absent" in its name'],
])('`%s` does not pass in silence', async (args, message) => {
  const { status, stderr } = await box.tenure(args);
  expect(stderr).toContain(message);
  expect(status).toBe(1);
});

test('tests cost a program nothing', async () => {
  const { stdout } = await box.tenure('emit rust tested.lg');
  expect(stdout).toContain('"main"');
  expect(stdout).not.toContain('unseen');
});

test('a copy in the library is charged to the call', async () => {
  box.write('copy.lg', '## Main\nLet xs be args().\nLet ys be sort(xs).\nShow xs + ys.\n');
  expect((await box.tenure('explain copy.lg')).stdout).toContain('copy.lg:3');
  expect((await box.tenure('run --count-copies copy.lg')).stderr).toContain('copy.lg:3');
});
