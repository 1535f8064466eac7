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
  'let y = x * 4000000000000000000',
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
  'let minus#3 = (x - y#2) - y#2',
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
  'a loop that prints',
  `
  ## To cell (x: Int) -> Int:
      Return x + 1.

  ## Main
  Let mutable xs be a new Seq of Int.
  Repeat for i from 1 to n:
      Show cell(i).
  Show xs.`,
);

leaves(
  'a function with a branch',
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

leaves(
  'a formula that would keep the loop out of lockstep',
  `
  ## To cell (x: Int) -> Int:
      Return 100 / x.

  ## Main
  Let mutable xs be a new Seq of Int.
  Repeat for i from 1 to n:
      Push cell(i) to xs.
  Show xs.`,
);
