import { greatest, least, testsOf } from './judge.js';

const { fires, leaves } = testsOf('loop-versioning');

fires(
  'tests what goes into a product, and still fails where it overflows',
  `
  Let mutable xs be a new Seq of Int.
  Repeat for i from 1 to 3:
      Push i * n to xs.
  Show xs.`,
  'n >= -536870912',
  { inputs: [least, -(2 ** 29), 2 ** 29, 2 ** 29 + 1, greatest] },
);

fires(
  'sees through the bindings of the body',
  `
  Let mutable xs be a new Seq of Int.
  Repeat for i from n to n + 2:
      Let k be i + 1.
      Push k * k to xs.
  Show xs.`,
  'first >= -536870912',
  { inputs: [-3, 2 ** 29 - 2, 2 ** 40] },
);

leaves(
  'a product that cannot overflow anyway',
  `
  Let mutable xs be a new Seq of Int.
  Repeat for i from 1 to 3:
      Push i * i to xs.
  Show xs.`,
);

leaves(
  'a product that modest numbers may overflow',
  `
  Let mutable xs be a new Seq of Int.
  Repeat for i from 1 to n:
      Push i * i * i to xs.
  Show xs.`,
);

leaves(
  'a product of elements',
  `
  Let mutable xs be a new Seq of Int.
  Let ys be [n, n].
  Repeat for i from 1 to 2:
      Push (item i of ys) * i to xs.
  Show xs.`,
);

leaves(
  'a loop that prints',
  `
  Let mutable xs be a new Seq of Int.
  Repeat for i from 1 to 3:
      Show i * n.
  Show xs.`,
);

leaves(
  'arithmetic that wraps',
  `
  Let mutable xs be a new Seq of Int.
  Repeat for i from 1 to 3:
      Push i * n to xs.
  Show xs.`,
  { overflow: 'wrap' },
);
