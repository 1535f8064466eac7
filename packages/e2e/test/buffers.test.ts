import { programOf, rustOf } from './agreement.js';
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

test('a sequence that was popped is fitted as it goes into a collection', () => {
  const kept = (middle) =>
    rustOf(
      programOf(`Let few be [1] * n.\n${middle}\nLet all be [[n]].\nPush few to all.\nShow all.`),
    );
  expect(kept('Pop from few.')).toContain('rt::fitted(few)');
  expect(kept('Set few to a new Seq of Int with capacity 2000.')).toContain('rt::fitted(few)');
  expect(kept('Push 1 to few.')).not.toContain('fitted');
});

test('a buffer that only some rounds use is emptied as they leave it', () => {
  const rust = rustOf(
    programOf(`Repeat for day from 1 to n:
    If day == 2:
        Let all be [].
        While length of all < n: Push day to all.
        Show all.`),
  );
  expect(rust.match(/rt::empty\(&mut all\)/g)).toHaveLength(2);
});
