import { testsOf } from './judge.js';

const { fires, leaves } = testsOf('memoization');

fires(
  'two calls that step down',
  `
  ## To fib (k: Int) -> Int:
      If k < 2:
          Return k.
      Return fib(k - 1) + fib(k - 2).

  ## Main
  Show fib(n).`,
  'memoized fn fib',
);

fires(
  'two arguments that step',
  `
  ## To choose (a: Int, b: Int) -> Int:
      If b <= 0 or b >= a:
          Return 1.
      Return choose(a - 1, b - 1) + choose(a - 1, b).

  ## Main
  Show choose(n, 2).`,
  'memoized fn choose',
);

fires(
  'one call in a loop',
  `
  ## To ways (total: Int) -> Int:
      If total <= 0:
          Return 1.
      Let mutable sum be 0.
      Repeat for step from 1 to 3:
          Set sum to sum + ways(total - step * step).
      Return sum.

  ## Main
  Show ways(n).`,
  'memoized fn ways',
);

fires(
  'quotients of a lone argument',
  `
  ## To worth (coin: Int) -> Int:
      If coin < 12:
          Return coin.
      Return worth(coin / 2) + worth(coin / 3) + worth(coin / 4).

  ## Main
  Show worth(n * 20).`,
  'memoized fn worth',
);

leaves(
  'a function with one call on each path',
  `
  ## To steps (k: Int) -> Int:
      If k <= 1:
          Return 0.
      If k % 2 equals 0:
          Return 1 + steps(k - 2).
      Return 1 + steps(k - 1).

  ## Main
  Show steps(n).`,
);

leaves(
  'a function that prints',
  `
  ## To fib (k: Int) -> Int:
      Show k.
      If k < 2:
          Return k.
      Return fib(k - 1) + fib(k - 2).

  ## Main
  Show fib(n).`,
);

leaves(
  'a divide and conquer',
  `
  ## To total (low: Int, high: Int) -> Int:
      If low >= high:
          Return low.
      Let middle be (low + high) / 2.
      Return total(low, middle) + total(middle + 1, high).

  ## Main
  Show total(0, n).`,
);

leaves(
  'a search over masks',
  `
  ## To orders (used: Int, size: Int) -> Int:
      Let mutable count be 1.
      Repeat for i from 1 to size:
          Let bit be 1 shifted left by i.
          If (used & bit) equals 0:
              Set count to count + orders(used + bit, size).
      Return count.

  ## Main
  Show orders(0, n).`,
);

leaves(
  'a walk of a numbered tree',
  `
  ## To size (node: Int, last: Int) -> Int:
      If node > last:
          Return 0.
      Return 1 + size(2 * node, last) + size(2 * node + 1, last).

  ## Main
  Show size(1, n).`,
);

leaves(
  'a function of a sequence',
  `
  ## To best (xs: Seq of Int, k: Int) -> Int:
      If k < 1:
          Return length of xs.
      Return best(xs, k - 1) + best(xs, k - 2).

  ## Main
  Show best([1], n).`,
);
