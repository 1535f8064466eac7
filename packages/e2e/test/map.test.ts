import { countingDriverOf } from './runtime.js';

const run = countingDriverOf('map');

test.each(['ints', 'texts', 'clashing keys'])(
  'a map of %s keeps its entries and their order, and leaks nothing',
  async (scenario) => {
    expect(await run(scenario)).toBe('0');
  },
);

test('a borrowed text finds its key, short or long', async () => {
  expect(await run('views')).toBe('100');
});

test('operations on sets keep the order of the left, then of the right', async () => {
  expect(await run('algebra')).toBe('[3, 2] [1] [1, 4] [3, 1, 2, 4]');
});

test('a map that loses its entries gives up their room', async () => {
  expect(Number(await run('emptied'))).toBeLessThan(1000);
});
