import { testsOf } from './judge.js';

const { fires, leaves } = testsOf('inlining');

fires(
  'a formula in a regular loop, failing at its own line',
  `
  ## To cell (x: Int) -> Int:
      Let y be x * 4000000000000000000.
      Return y + 1.

  ## Main
  Let mutable xs be a new Seq of Int.
  Repeat for i from 1 to n:
      Push cell(i) to xs.
  Show xs.`,
  'let y = i * 4000000000000000000',
);

fires(
  'arguments that run once and in order',
  `
  ## To minus (x: Int, y: Int) -> Int:
      Return x - y - y.

  ## Main
  Let mutable xs be a new Seq of Int.
  Repeat for i from 1 to n:
      Push minus(minus(i, 1), minus(n, i)) to xs.
  Show xs.`,
  'let x = (i - 1) - 1 let y = (n - i) - i let minus = (x - y) - y',
);

leaves(
  'a call outside any loop',
  `
  ## To cell (x: Int) -> Int:
      Return x + 1.

  ## Main
  Show cell(n).`,
);

leaves(
  'a function that prints',
  `
  ## To cell (x: Int) -> Int:
      Show x.
      Return x + 1.

  ## Main
  Let mutable xs be a new Seq of Int.
  Repeat for i from 1 to n:
      Show cell(i).
  Show xs.`,
);

fires(
  'a function that returns early, as branches',
  `
  ## To cell (x: Int) -> Int:
      If x > 2:
          Return 0.
      Return x.

  ## Main
  Let mutable xs be a new Seq of Int.
  Repeat for i from 1 to n:
      Push cell(i) to xs.
  Show xs.`,
  'if i > 2 { cell = 0 } else { cell = i }',
);

leaves(
  'a function that calls itself',
  `
  ## To cell (x: Int) -> Int:
      Return cell(x).

  ## Main
  Let mutable xs be a new Seq of Int.
  Repeat for i from 1 to n:
      Push cell(i) to xs.
  Show xs.`,
  { inputs: [0] },
);

fires(
  'a setter, on the element that the call names before the setter runs',
  `
  ## To bump (count: mutable Int, at: mutable Int):
      Set at to at + 1.
      Set count to count + at.

  ## Main
  Let mutable xs be [0, 0, 0].
  Let mutable at be 1.
  Repeat for i from 1 to n:
      bump(item at of xs, at).
      Show xs.`,
  'xs[position] = xs[position] + at',
);

fires(
  'arguments that change what other arguments read',
  `
  ## To next (state: mutable Int, step: Int) -> Int:
      Set state to state * 3 + step.
      Return state.

  ## Main
  Let mutable state be 1.
  Repeat for i from 1 to n:
      Show state + next(state, state + next(state, i)) + state.`,
  'state = (state * 3) + i',
);

fires(
  'a function that changes its own copy of an argument',
  `
  ## To longer (xs: Seq of Int, x: Int) -> Int:
      Push x + 1 to xs.
      Return length of xs.

  ## Main
  Let xs be [1].
  Repeat for i from 1 to n:
      Show longer(xs, i) + length of xs.`,
  'push(xs#2, i + 1)',
);

fires(
  'a return from the middle of a branch',
  `
  ## To sign (x: Int) -> Int:
      If x > 1:
          If x > 3: Return 2.
          Set x to x - 2.
      Return x.

  ## Main
  Repeat for i from 1 to n:
      Show sign(i).`,
  'break',
);

leaves(
  'a function with a loop',
  `
  ## To total (k: Int) -> Int:
      Let mutable sum be 0.
      Repeat for i from 1 to k: Set sum to sum + i.
      Return sum.

  ## Main
  Repeat for i from 1 to n:
      Show total(i).`,
);
