import { countingDriverOf } from './runtime.js';

const run = countingDriverOf('buffers');

test.each(['emptied', 'popped', 'dropped from', 'sliced'])(
  'a sequence of 8 MB that is %s keeps next to none of it',
  async (scenario) => {
    expect(Number(await run(scenario))).toBeLessThan(20_000);
  },
);

test('a small buffer serves again and again', async () => {
  expect(Number(await run('refilled'))).toBeLessThan(10);
});

test('a length that wavers as it falls seldom moves the elements', async () => {
  expect(Number(await run('wavering'))).toBeLessThan(30);
});
