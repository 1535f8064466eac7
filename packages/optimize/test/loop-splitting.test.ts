import { greatest, least, testsOf } from './judge.js';

const { fires, leaves } = testsOf('loop-splitting');

const testing = (test: string) => `
  Let mutable xs be a new Seq of Int.
  Repeat for i from 1 to 4:
      If ${test}:
          Push i to xs.
      Otherwise:
          Push 0 to xs.
  Show xs.`;
const inputs = [least, 0, 1, 2, 4, 5, greatest];

for (const test of ['i < n', 'i >= n', 'n > i', 'n <= i'])
  fires(`splits before the bound of ${test}`, testing(test), 'to min(last, n - 1)', { inputs });
for (const test of ['i <= n', 'i > n', 'n >= i', 'n < i'])
  fires(`splits after the bound of ${test}`, testing(test), 'from max(first, n + 1)', { inputs });

leaves('a test for equality', testing('i equals n'));
leaves('a bound that may fail', testing('i < n + 1'), { inputs });
leaves('a bound that the loop changes', testing('i < length of xs'));
leaves('a bound that is a float', testing('i < 2.5'));

leaves(
  'a loop that may stop early',
  `
  Let mutable xs be a new Seq of Int.
  Repeat for i from 1 to 4:
      If i > n:
          Break.
      Push i to xs.
  Show xs.`,
);

leaves('a loop in a huge function', testing('i < n') + `\n  Show [${'n, '.repeat(20_000)}n].`);
