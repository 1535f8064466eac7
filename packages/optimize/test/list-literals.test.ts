import { testsOf } from './judge.js';

const { fires, leaves } = testsOf('list-literals');

fires(
  'gathers interleaved pushes',
  `
  Let mutable xs be a new Seq of Int.
  Let mutable ys be a new Seq of Int.
  Push 1 to xs. Push 2 to ys.
  Let m be n * 2.
  Push m to xs. Push 4 to ys.
  Show xs. Show ys.`,
  'let m = n * 2 let xs = [1, m] let ys = [2, 4]',
);

fires(
  'spells out a short fill',
  `
  Let mutable xs be a new Seq of Int.
  Repeat for i from 1 to 3:
      Push 0 to xs.
  Show xs.`,
  'let xs = [0, 0, 0]',
  { after: ['fills'] },
);

fires(
  'keeps values that may fail in their order',
  `
  Let mutable xs be a new Seq of Int.
  Push 10 / n to xs.
  Push 10 / (n - 1) to xs.
  Show xs.`,
  '[10 / n, 10 / (n - 1)]',
);

fires(
  'does not move a value that may fail past a statement',
  `
  Let mutable xs be a new Seq of Int.
  Push 10 / n to xs.
  Show "next".
  Push 1 to xs.
  Show xs.`,
  'let xs = [10 / n] show("next") push(xs, 1)',
);

fires(
  'does not move a value past a write to its variable',
  `
  Let mutable xs be a new Seq of Int.
  Let mutable m be n.
  Push m to xs.
  Set m to 9.
  Push m to xs.
  Show xs.`,
  'let xs = [m] m = 9 push(xs, m)',
);

fires(
  'stops at a read of the sequence',
  `
  Let mutable xs be a new Seq of Int.
  Push 1 to xs.
  Push length of xs to xs.
  Show xs.`,
  'let xs = [1] push(xs, length(xs))',
);

leaves(
  'a push under a condition',
  `
  Let mutable xs be a new Seq of Int.
  If n > 0:
      Push 1 to xs.
  Show xs.`,
);

leaves(
  'a long fill',
  `
  Let mutable xs be a new Seq of Int.
  Repeat for i from 1 to 17:
      Push 0 to xs.
  Show xs.`,
  { after: ['fills'] },
);
