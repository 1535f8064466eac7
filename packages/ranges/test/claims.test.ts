import { checkClaims } from '../src/index.js';
import { analyze, check, lower, MAX, MIN } from './support.js';

test('a run that contradicts a claim is reported, with its line', () => {
  const { program, at } = analyze('Let xs be [4, 5].\nShow item 2 of xs % 3 + 1.');
  const { violations } = checkClaims(program, {
    run(observer) {
      observer.int(at('item 2 of xs % 3').id, 3n);
      observer.overflow(at('item 2 of xs % 3 + 1').id);
      observer.index(at('item 2 of xs').id, 3n, 2);
    },
  });
  expect(violations).toEqual([
    'test.lg:8: binary: the value 3 is outside 0..2',
    'test.lg:8: binary: it overflowed, and was said not to',
    'test.lg:8: index: the index 3 is outside 1..2',
  ]);
});

test.each(['check', 'wrap'])('claims hold at the ends of the ints, under %s', (overflow) => {
  const { program } = lower(`
Let mutable i be n.
Let mutable count be m.
Repeat for trip from 1 to 5:
    If i + 1 > 0 and i * i < 100:
        Show i.
    If m <= n:
        Show n - m.
    Set i to i + 1.
    Set count to count - trip.
Show abs(count) % 7 + n / m.`);
  const ends = [MIN, MIN + 1n, -(2n ** 32n), -1n, 1n, 2n ** 32n, MAX - 2n, MAX];
  const { checks, violations } = check(
    program,
    overflow,
    ends.flatMap((n) => ends.map((m) => [n, m])),
  );
  expect(violations).toEqual([]);
  expect(checks).toBeGreaterThan(1000);
});
