import { compiled } from '../src/modes.js';
import { runAlone } from '../src/native.js';
import { driverOf, withoutAllocator } from './runtime.js';

const run = driverOf('memo', withoutAllocator());

async function measure(scenario) {
  const [runs, megabytes] = (await run(scenario)).split(' ').map(Number);
  return { runs, megabytes };
}

test('a table that never hits stays small', async () => {
  const { runs, megabytes } = await measure('a tree');
  expect(runs).toBe(2 ** 24 - 1);
  expect(megabytes).toBeLessThan(12);
});

test('queries that share nothing keep their gain, and not their results', async () => {
  const { runs, megabytes } = await measure('many small queries');
  expect(runs).toBeLessThan(100_000 * 22);
  expect(megabytes).toBeLessThan(3);
});

test('a table that gave up is tried again', async () => {
  expect((await measure('a tree, and then overlap')).runs).toBeLessThan(10_000_000);
});

test.each([
  ['a grid', 1201 * 1201],
  ['long chains', 200_001 * 4],
  ['queries that build on each other', 500_000],
])('%s: each subproblem is solved once', async (scenario, subproblems) => {
  expect((await measure(scenario)).runs).toBeLessThanOrEqual(subproblems);
});

test('a key may have any number of scalars', async () => {
  const names = Array.from({ length: 12 }, (_, index) => `p${index}`);
  const rest = `${names.join(', ')}, weight, negated`;
  const source = `## To f (n: Int, ${names.map((name) => `${name}: Int`).join(', ')}, weight: Float, negated: Bool) -> Float:
    If n < 2:
        If negated: Return 0.0 - weight.
        Return weight * (${names.join(' + ')}).
    Return f(n - 1, ${rest}) + f(n - 2, ${rest}).

## Main
Let n be parseInt(item 2 of args()).
Repeat for weight in [0.5, 0.25]:
    Repeat for negated in [false, true]:
        Show f(n, ${names.map((_, index) => `n + ${index}`).join(', ')}, weight, negated).
`;
  const { rust } = compiled({ name: 'wide', source, overflow: 'check' }, { optimize: true });
  expect(rust).toContain('rt::Memo<15, f64>');
  expect(await runAlone({ rust, args: ['10'] })).toEqual({
    stdout: '8277\n-44.5\n4138.5\n-22.25\n',
    stderr: '',
    status: 0,
  });
});
