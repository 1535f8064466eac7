import { greatest, testsOf } from './judge.js';

const { fires, leaves } = testsOf('dead-bindings');

fires(
  'removes a chain of bindings',
  `
  Let p be [n].
  Let q be length of p.
  Show n.`,
  '[2]) show(n)',
);

fires(
  'removes a store that is overwritten',
  `
  Let mutable m be n.
  Show m.
  Set m to 1.
  Set m to 2.
  Show m.`,
  'show(m) m = 2',
);

fires(
  'removes a sum that cannot overflow',
  `
  Let m be n % 10 + 1.
  Show n.`,
  '[2]) show(n)',
);

fires(
  'removes any sum when overflow wraps',
  `
  Let m be n + 1.
  Show n.`,
  '[2]) show(n)',
  { overflow: 'wrap' },
);

fires(
  'removes a call that does nothing',
  `
  ## To same (x: Int) -> Int:
      Return x.

  ## Main
  Let m be same(n).
  Show n.`,
  '[2]) show(n)',
);

leaves(
  'a sum that may overflow',
  `
  Let m be n + 1.
  Show n.`,
  { inputs: [greatest] },
);

leaves(
  'a division that may be by zero',
  `
  Let m be 10 / n.
  Show n.`,
);

leaves(
  'an index that may be out of range',
  `
  Let m be item n of [1, 2].
  Show n.`,
);

leaves(
  'a call that prints',
  `
  ## To loud (x: Int) -> Int:
      Show x.
      Return x.

  ## Main
  Let m be loud(n).`,
);

leaves(
  'a call that may not end',
  `
  ## To spin (start: Int) -> Int:
      Let mutable x be start.
      While x > 0:
          Set x to x.
      Return x.

  ## Main
  Let m be spin(n).`,
  { inputs: [0] },
);

leaves(
  'a store that the next round reads',
  `
  Let mutable m be 0.
  Repeat for i from 1 to n:
      Show m.
      Set m to i.`,
);

leaves(
  'a store that the caller sees',
  `
  ## To reset (x: mutable Int):
      Set x to 0.

  ## Main
  Let mutable m be n.
  reset(m).
  Show m.`,
);

leaves(
  'a store that a write to an element needs',
  `
  Let mutable xs be [1].
  Set xs to [1, 2, 3, 4, 5].
  Set item n of xs to 0.`,
);
