import { judge, testsOf } from './judge.js';

const { fires, leaves } = testsOf('fusion');

const walking = (step: string, ...body: string[]) => `
  Let mutable xs be [n, 2, 3].
  Let mutable total be 0.
  Repeat for y in [${step} for x in xs]:
      ${body.join('\n      ')}
  Show total. Show xs.`;

fires('a comprehension that a loop walks', walking('x / n', 'total += y.'), 'let y = x / n');
fires('a loop that prints, after a sure step', walking('x > 1', 'Show y.'), 'let y = x > 1');
fires(
  'a loop that leaves, after a sure step',
  walking('x > 1', 'If y: Break.', 'total += 1.'),
  'let y = x > 1',
);

test.each([
  'sum(map(filter([n, 2, 3], (x) -> x > 1), (x) -> x * x))',
  'sum([x * x for x in [n, 2, 3] if x > 1])',
  '[n, 2].map((x) -> x + 1).filter((x) -> x > 1).map((x) -> 6 / x).reduce(0, (a, x) -> a + x)',
])('%s builds no sequence', (chain) => {
  const main = judge(['fusion'], `Show ${chain}.`)
    .code.split('fn ')
    .find((fn) => fn.startsWith('main'));
  expect(main).toContain('for ');
  expect(main).not.toContain('push(');
});

leaves('a step that may fail, ahead of output', walking('6 / (x - 3)', 'Show y.'));
leaves('a step that may fail, ahead of a break', walking('6 / (x - 3)', 'Break.'));
leaves('a loop that changes the source', walking('x > 1', 'Push 1 to xs.'));
leaves(
  'a step that prints',
  `
  ## To loud (x: Int) -> Int:
      Show x.
      Return x.

  ## Main
  Repeat for y in [loud(x) for x in [n, 2]]: Show -y.`,
);
