import { countingDriverOf } from './runtime.js';

const run = countingDriverOf('text');

test.each(['edits', 'comparisons'])(
  'random %s agree with a string, and leak nothing',
  async (scenario) => {
    expect(await run(scenario)).toBe('0');
  },
);

test('a text of 16 bytes needs no allocation', async () => {
  expect(await run('short')).toBe('0');
});

test('a text grows by doubling', async () => {
  expect(Number(await run('long'))).toBeLessThan(25);
});

test('the start of a long text does not keep the rest alive', async () => {
  expect(Number(await run('start'))).toBeLessThan(100);
});
