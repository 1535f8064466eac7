import { testsOf } from './judge.js';

const { fires, leaves } = testsOf('swaps');

fires(
  'three statements, also when the first index is out of range',
  `
  Let mutable xs be ["a", "b", "c", "d", "e"].
  Let t be item n of xs.
  Set item n of xs to item 2 of xs.
  Set item 2 of xs to t.
  Show xs.`,
  'swap(xs, n, 2) show',
);

fires(
  'a subscript that uses the length',
  `
  Let mutable xs be ["a", "b", "c", "d", "e"].
  Let t be item 1 of xs.
  Set item 1 of xs to item (length of xs) of xs.
  Set item (length of xs) of xs to t.
  Show xs.`,
  'swap(xs, 1, length(xs))',
);

fires(
  'two temporaries',
  `
  Let mutable xs be ["a", "b", "c", "d", "e"].
  Let p be item n of xs.
  Let q be item 2 of xs.
  Set item 2 of xs to p.
  Set item n of xs to q.
  Show xs.`,
  'swap(xs, n, 2) show',
);

fires(
  'elements of one row',
  `
  Let mutable grid be [[1, 2], [3, 4]].
  Let t be item 1 of (item n of grid).
  Set item 1 of (item n of grid) to item 2 of (item n of grid).
  Set item 2 of (item n of grid) to t.
  Show grid.`,
  'swap(grid[n], 1, 2)',
);

leaves(
  'a temporary that is read again',
  `
  Let mutable xs be ["a", "b", "c", "d", "e"].
  Let t be item n of xs.
  Set item n of xs to item 2 of xs.
  Set item 2 of xs to t.
  Show t.`,
);

leaves(
  'a subscript that the first store changes',
  `
  Let mutable xs be [3, 1, 2].
  Let t be item 1 of xs.
  Set item 1 of xs to item (item 1 of xs) of xs.
  Set item (item 1 of xs) of xs to t.
  Show xs.`,
);

leaves(
  'elements of two sequences',
  `
  Let mutable xs be ["a", "b", "c", "d", "e"].
  Let mutable ys be ["z"].
  Let t be item 1 of xs.
  Set item 1 of xs to item 1 of ys.
  Set item 1 of ys to t.
  Show xs.`,
);

leaves(
  'a rotation',
  `
  Let mutable xs be ["a", "b", "c", "d", "e"].
  Let t be item 1 of xs.
  Set item 1 of xs to item 2 of xs.
  Set item 3 of xs to t.
  Show xs.`,
);

leaves(
  "a map's values",
  `
  Let mutable xs be a new Map of Int to Int.
  Set item 1 of xs to 5.
  Set item 2 of xs to 6.
  Let t be item 1 of xs.
  Set item 1 of xs to item 2 of xs.
  Set item 2 of xs to t.
  Show item 1 of xs.`,
);
