import { judge, run, testsOf } from './judge.js';
import { failureMessages } from '@tenure/interpreter';
import { Rewriter } from '@tenure/ast';

const { fires, leaves } = testsOf('tail-calls');

fires(
  'assigns the parameters at once',
  `
  ## To gcd (a: Int, b: Int) -> Int:
      If b equals 0:
          Return a.
      Return gcd(b, a % b).

  ## Main
  Show gcd(n * 12, 18).`,
  'let next_a = b b = a % b a = next_a',
);

fires(
  'the last statement of a procedure, with a mutable parameter passed on',
  `
  ## To fill (xs: mutable Seq of Int, k: Int):
      If k > 0:
          Push k to xs.
          fill(xs, k - 1).

  ## Main
  Let mutable xs be a new Seq of Int.
  fill(xs, n).
  Show xs.`,
  'continue } return }',
);

fires(
  'a call behind a short circuit',
  `
  ## To has (xs: Seq of Int, i: Int, x: Int) -> Bool:
      Return i <= length of xs and (item i of xs equals x or has(xs, i + 1, x)).

  ## Main
  Show has([3, 1, 4], 1, n).`,
  'i = i + 1',
);

fires(
  'a call from inside a loop',
  `
  ## To strip (k: Int) -> Int:
      Repeat for d from 2 to k - 1:
          If k % d equals 0:
              Return strip(k / d).
      Return k.

  ## Main
  Show strip(n * 12).`,
  'k = k / d',
);

fires(
  'an accumulator that the function owns anyway',
  `
  ## To stars (k: Int, line: Text) -> Text:
      If k <= 0:
          Return line.
      Return stars(k - 1, line + "*").

  ## Main
  Show stars(n, "").`,
  'line = concat(line, "*")',
);

leaves(
  'a call whose result is still needed',
  `
  ## To factorial (k: Int) -> Int:
      If k <= 1:
          Return 1.
      Return k * factorial(k - 1).

  ## Main
  Show factorial(n).`,
);

leaves(
  'the last statement of a loop',
  `
  ## To visit (k: Int):
      Show k.
      Repeat for i from 1 to k:
          visit(i - 1).

  ## Main
  visit(n).`,
);

leaves(
  'mutable parameters that trade places',
  `
  ## To deal (a: mutable Seq of Int, b: mutable Seq of Int, k: Int):
      If k > 0:
          Push k to a.
          deal(b, a, k - 1).

  ## Main
  Let mutable a be a new Seq of Int.
  Let mutable b be a new Seq of Int.
  deal(a, b, n).
  Show a.`,
);

fires(
  'a parameter that steps into its own value',
  `
  ## To total (xs: Seq of Int, sum: Int) -> Int:
      If length of xs equals 0:
          Return sum.
      Return total(items 2 through (length of xs) of xs, sum + item 1 of xs).

  ## Main
  Show total([1, 2, 3], n).`,
  'xs = next_xs',
);

leaves(
  'parameters that are only looked at, which a loop would have to copy',
  `
  ## To alternate (k: Int, one: Text, other: Text):
      If k > 0:
          Show one.
          alternate(k - 1, other, one).

  ## Main
  alternate(n, "tick", "tock").`,
);

leaves(
  'a memoised function',
  `
  ## To ack (a: Int, b: Int) -> Int:
      If a <= 0:
          Return b + 1.
      If b <= 0:
          Return ack(a - 1, 1).
      Return ack(a - 1, ack(a, b - 1)).

  ## Main
  Show ack(2, n).`,
  { after: ['memoization'] },
);

test('a recursion that never ends still fails', () => {
  const source = `
    ## To forever (k: Int) -> Int:
        Return forever(k).

    ## Main
    Show forever(n).`;
  const { program } = judge(['tail-calls'], source, { inputs: [] });
  const lowerLimit = new Rewriter({
    expr: (expr) =>
      expr.kind === 'literal' && expr.value === 2n ** 31n ? { ...expr, value: 100n } : expr,
  });
  const functions = program.functions.map((fn) => lowerLimit.function(fn));
  expect(run({ ...program, functions }, 1, 'check')).toBe(
    `error: ${failureMessages.tooDeep}\n  at test.lg:2\n`,
  );
});
