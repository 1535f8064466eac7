import { greatest, least, testsOf } from './judge.js';

const { fires, leaves } = testsOf('reserves', { after: ['counted-loops', 'fills'] });

fires(
  'reserves the bound of a simple loop',
  `
  Let mutable xs be a new Seq of Int.
  Let mutable i be 0.
  While i < n:
      Push i to xs.
      Set i to i + 1.
  Show xs.`,
  'reserve(xs, n) if 0 < n',
  { inputs: [least, 0, 3] },
);

fires(
  'reserves once for nested loops',
  `
  Let mutable xs be a new Seq of Int.
  Repeat for i from 1 to 3:
      Repeat for j from 0 to 4:
          Push i + j to xs.
      Push i to xs.
  Show xs.`,
  'reserve(xs, 18) for i from 1 to 3 { for j',
);

fires(
  'counts a fill inside the loop',
  `
  Let mutable xs be a new Seq of Int.
  Repeat for i from 1 to 3:
      Repeat for j from 1 to 4:
          Push i to xs.
  Show xs.`,
  'reserve(xs, 12)',
);

fires(
  'caps a product, so that it cannot overflow',
  `
  Let mutable xs be a new Seq of Int.
  Repeat for i from 1 to n:
      Repeat for j from 0 to n:
          Push 10 / (2 - j) to xs.
  Show xs.`,
  'reserve(xs, min(max(n, 0), ',
  { inputs: [least, 1, greatest] },
);

fires(
  'reserves in the outer loop if the inner bound varies',
  `
  Let mutable xs be a new Seq of Int.
  Repeat for i from 1 to n:
      Repeat for j from 1 to i:
          Push j to xs.
  Show xs.`,
  '{ reserve(xs, i) for j',
);

fires(
  'does not compute an inner bound that may fail ahead of time',
  `
  Let mutable xs be a new Seq of Int.
  Repeat for i from 1 to n:
      Repeat for j from 1 to 6 / n:
          Push j to xs.
  Show xs.`,
  '{ reserve(xs, 6 / n) for j',
);

leaves(
  'a push under a condition',
  `
  Let mutable xs be a new Seq of Int.
  Repeat for i from 1 to n:
      If i % 2 equals 0:
          Push i to xs.
  Show xs.`,
);

leaves(
  'a loop that may stop early',
  `
  Let mutable xs be a new Seq of Int.
  Repeat for i from 1 to n:
      Push i to xs.
      If i equals 2:
          Break.
  Show xs.`,
);

leaves(
  'a sequence that also shrinks',
  `
  Let mutable xs be a new Seq of Int.
  Repeat for i from 1 to n:
      Push i to xs.
      Pop from xs into x.
      Show x.
  Show xs.`,
);

leaves(
  'a sequence that each round makes',
  `
  Let mutable xs be a new Seq of Int.
  Repeat for i from 1 to n:
      Let mutable ys be a new Seq of Int.
      Push i to ys.
      Show ys.
  Show xs.`,
);

leaves(
  'a bound with an effect',
  `
  ## To limit () -> Int:
      Show "asked".
      Return 2.

  ## Main
  Let mutable xs be a new Seq of Int.
  Repeat for i from 1 to limit():
      Push i to xs.
  Show xs.`,
);
