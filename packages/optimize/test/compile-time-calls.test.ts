import { judge, testsOf } from './judge.js';

const { fires, leaves } = testsOf('compile-time-calls');

fires(
  'evaluates a recursive function',
  `
  ## To fib (k: Int) -> Int:
      If k < 2:
          Return k.
      Return fib(k - 1) + fib(k - 2).

  ## Main
  Show fib(15).`,
  'show(610)',
);

fires(
  'remembers results, so that an exponential recursion is cheap',
  `
  ## To fib (k: Int) -> Int:
      If k < 2:
          Return k.
      Return fib(k - 1) + fib(k - 2).

  ## Main
  Show fib(80).`,
  'show(23416728348467685)',
  { inputs: [] },
);

fires(
  'takes constants from folding, and gives them back',
  `
  ## To fib (k: Int) -> Int:
      If k < 2:
          Return k.
      Return fib(k - 1) + fib(k - 2).

  ## Main
  Let k be 5 + 5.
  Show fib(k) + 1.`,
  'show(56)',
  { after: ['constant-folding'] },
);

fires(
  'takes a list and gives a text',
  `
  ## To first (words: Seq of Text) -> Text:
      Return item 1 of words.

  ## Main
  Show first(["a", "b"]).`,
  'show("a")',
);

leaves(
  'a call on a variable',
  `
  ## To fib (k: Int) -> Int:
      If k < 2:
          Return k.
      Return fib(k - 1) + fib(k - 2).

  ## Main
  Show fib(n).`,
);

leaves(
  'a function that prints',
  `
  ## To loud (x: Int) -> Int:
      Show x.
      Return x.

  ## Main
  Show loud(1).`,
);

leaves(
  'a call that fails',
  `
  ## To invert (x: Int) -> Int:
      Return 100 / x.

  ## Main
  Show "before".
  Show invert(0).`,
);

leaves(
  'a call that reaches a float power',
  `
  ## To root (x: Float) -> Float:
      Return x ** 0.3.

  ## To twice (x: Float) -> Float:
      Return 2.0 * root(x).

  ## Main
  Show twice(2.5).`,
);

leaves(
  'a call that never ends',
  `
  ## To spin (x: Int) -> Int:
      While x > 0:
          Let y be x.
      Return x.

  ## Main
  Show spin(1).`,
  { inputs: [] },
);

const spin = `
  ## To spin (x: Int) -> Int:
      While x > 0:
          Let y be x.
      Return x.

  ## Main
  Show spin(1).
  Show spin(0).`;

test('one long call does not starve the next', () => {
  const { code } = judge(['compile-time-calls'], spin, { inputs: [] });
  expect(code).toContain('show(spin(1)) show(0)');
});

test('the budget is for the whole program', () => {
  const source = spin.replace('Show spin(1).', 'Show spin(1). '.repeat(20));
  expect(judge(['compile-time-calls'], source, { inputs: [] }).code).toContain('show(spin(0))');
});
