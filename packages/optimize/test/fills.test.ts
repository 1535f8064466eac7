import { greatest, least, testsOf } from './judge.js';

const { fires, leaves } = testsOf('fills', { after: ['counted-loops'] });

fires(
  'fills several sequences, with no guard left',
  `
  Let mutable xs be a new Seq of Int.
  Let mutable ys be a new Seq of Int.
  Let mutable i be 0.
  While i < n:
      Push 0 to xs.
      Push n to ys.
      Set i to i + 1.
  Show xs. Show ys.`,
  '= 0 pushMany(xs, 0, n) pushMany(ys, n, n)',
  { inputs: [least, 0, 3] },
);

fires(
  'counts an inclusive range from zero',
  `
  Let mutable xs be a new Seq of Int.
  Repeat for i from 0 to n:
      Push 7 to xs.
  Show xs.`,
  'pushMany(xs, 7, n + 1)',
);

fires(
  'counts from any start',
  `
  Let mutable xs be a new Seq of Int.
  Repeat for i from n to 3:
      Push 7 to xs.
  Show xs.`,
  'if n <= 3 { pushMany(xs, 7, (3 - n) + 1) }',
  { inputs: [-2, 3, greatest] },
);

fires(
  'multiplies repeated pushes',
  `
  Let mutable xs be a new Seq of Int.
  Repeat for i from 1 to n:
      Push 0 to xs.
      Push 0 to xs.
  Show xs.`,
  'pushMany(xs, 0, n * 2)',
  { inputs: [least, 0, 3] },
);

fires(
  'takes a fill out of a loop that does more',
  `
  Let mutable xs be a new Seq of Int.
  Repeat for i from 1 to n:
      Push 0 to xs.
      Show i.
  Show xs.`,
  'show(i) } pushMany(xs, 0, n)',
);

fires(
  'computes a value that may fail only if the loop runs',
  `
  Let mutable xs be a new Seq of Int.
  Repeat for i from 1 to n:
      Push 10 / n to xs.
  Show xs.`,
  'if 1 <= n { pushMany(xs, 10 / n, n) }',
);

fires(
  'keeps the overflow of a bound',
  `
  Let mutable xs be a new Seq of Int.
  Repeat for i from 0 to n - 1:
      Push 0 to xs.
  Show xs.`,
  'pushMany',
  { inputs: [least, 0, 3] },
);

fires(
  'fills with rows that stay separate',
  `
  Let row be [0, 0].
  Let mutable grid be a new Seq of Seq of Int.
  Repeat for i from 1 to n + 3:
      Push row to grid.
  Set item 1 of (item 1 of grid) to 9.
  Show grid.`,
  'pushMany(grid, row, n + 3)',
);

leaves(
  'a value that changes',
  `
  Let mutable xs be a new Seq of Int.
  Repeat for i from 1 to n:
      Push i to xs.
  Show xs.`,
);

leaves(
  'a value that depends on the sequence',
  `
  Let mutable xs be a new Seq of Int.
  Repeat for i from 1 to n:
      Push length of xs to xs.
  Show xs.`,
);

leaves(
  'two values that alternate',
  `
  Let mutable xs be a new Seq of Int.
  Repeat for i from 1 to n:
      Push 0 to xs.
      Push 1 to xs.
  Show xs.`,
);

leaves(
  'a sequence that the loop looks at',
  `
  Let mutable xs be a new Seq of Int.
  Repeat for i from 1 to n:
      Push 0 to xs.
      Show xs.
  Show xs.`,
);

leaves(
  'a sequence that each round makes',
  `
  Let mutable xs be a new Seq of Int.
  Repeat for i from 1 to n:
      Let mutable ys be a new Seq of Int.
      Push 0 to ys.
  Show xs.`,
);

leaves(
  'a loop that may stop early',
  `
  Let mutable xs be a new Seq of Int.
  Repeat for i from 1 to n:
      Push 0 to xs.
      If i equals 2:
          Break.
  Show xs.`,
);

leaves(
  'a value that may fail, in a loop that prints',
  `
  Let mutable xs be a new Seq of Int.
  Repeat for i from 1 to 3:
      Push 10 / n to xs.
      Show i.
  Show xs.`,
);

leaves(
  'a bound that the loop changes',
  `
  Let mutable xs be a new Seq of Int.
  Let mutable limit be n.
  Repeat for i from 1 to limit:
      Push 0 to xs.
      Set limit to 1.
  Show xs.`,
);
