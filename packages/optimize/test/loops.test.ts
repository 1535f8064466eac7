import { walk } from '@tenure/ast';
import { guardedLoopOf } from '../src/index.js';
import { judge } from './judge.js';

function hasGuardedLoop(main: string): boolean {
  const source = `
## To noisy (n: Int) -> Int:
    Show n.
    Return n.

## Main
Let xs be [1, 2, 3].
${main}`;
  let found = false;
  for (const { body } of judge(['counted-loops'], source).program.functions)
    walk(body, (node) => (found ||= node.kind === 'if' && guardedLoopOf(node) !== undefined));
  return found;
}

const guarded = (from: string, end: string): string => `
If (${from}) < (${end}):
    Repeat for i from (${from}) to (${end}) - 1:
        Show i.`;

test('a test of two variables or literals guards its loop', () => {
  expect(hasGuardedLoop(guarded('0', 'n'))).toBe(true);
});

test('the test that a counted loop is given guards it, whatever the bound', () => {
  const loop = `
Let mutable i be 0.
While i < (length of xs) + n:
    Show i.
    Set i to i + 1.`;
  expect(hasGuardedLoop(loop)).toBe(true);
});

test.each([
  ['an end that prints', '0', 'noisy(n)'],
  ['a start that prints', 'noisy(0)', 'n'],
  ["an end that may fail on the test's line", '0', 'item n of xs'],
])('%s must run twice, so its test is no guard', (_, from, end) => {
  expect(hasGuardedLoop(guarded(from, end))).toBe(false);
});
