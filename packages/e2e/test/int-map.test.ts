import { countingDriverOf } from './runtime.js';

const run = countingDriverOf('int_map');

test('it agrees with an ordinary map, whatever the keys', async () => {
  expect(await run('random')).toBe('agrees');
});

// An entry is 16 bytes. A hash table would take 22 or more for these counts.
test.each([
  ['one key', 16],
  ['three letters', 22],
  ['scattered', 24],
  ['every seventh', 24],
  ['ascending', 17],
  ['descending', 17],
  ['far from zero', 17],
])('%s: at most %d bytes for a key', async (scenario, most) => {
  expect(Number(await run(scenario))).toBeLessThanOrEqual(most);
});
