import { greatest, least, testsOf } from './judge.js';

const { fires, leaves } = testsOf('counted-loops');

fires(
  'guards n - 1 against the least int',
  `
  Let mutable i be 0.
  While i < n:
      Show i.
      Set i to i + 1.`,
  'if 0 < n { for i#2 from 0 to n - 1 { show(i#2) } }',
  { inputs: [least, 0, 3] },
);

fires(
  'needs no guard for an inclusive bound',
  `
  Let mutable i be 1.
  While n >= i:
      Show i.
      Set i to i + 1.`,
  '= 1 for i#2 from 1 to n { show(i#2) } }',
);

fires(
  'restores a counter that is read afterwards',
  `
  Let mutable i be 0.
  While i < n:
      Show i.
      Set i to i + 1.
  Show i.`,
  'i = n } show(i)',
);

fires(
  'restores one past an inclusive bound',
  `
  Let mutable i be 0.
  While i <= n:
      Show i.
      Set i to i + 1.
  Show i.`,
  'i = n + 1 } show(i)',
);

fires(
  'restores a counter that the next round of an outer loop reads',
  `
  Let mutable i be 0.
  Repeat for round from 1 to 3:
      While i < round * n:
          Show i.
          Set i to i + 1.`,
  'i = round * n',
);

fires(
  'keeps the counter up to date for a break',
  `
  Let mutable i be 0.
  While i < n:
      If i equals 3:
          Break.
      Set i to i + 1.
  Show i.`,
  'i = i#2 + 1',
);

fires(
  'keeps the overflow of the last step',
  `
  Let mutable i be n - 1.
  While i <= n:
      Show i.
      Set i to i + 1.`,
  'for i#2 from i to n',
  { inputs: [4, greatest] },
);

fires(
  'does not overflow if a break comes first',
  `
  Let mutable i be n - 1.
  While i <= n:
      If i equals n:
          Break.
      Set i to i + 1.`,
  'for i#2 from i to n',
  { inputs: [4, greatest] },
);

fires(
  'counts to the length of a sequence whose elements change',
  `
  Let mutable xs be [1, 2, 3].
  Let mutable i be 0.
  While i < length of xs:
      Set item (i + 1) of xs to n.
      Set i to i + 1.
  Show xs.`,
  '= 0 for i#2 from 0 to length(xs) - 1',
);

fires(
  'fails in a bound where the condition did',
  `
  Let mutable i be 0.
  While i < n * n:
      Show i.
      Set i to i + 1.`,
  'to (n * n) - 1',
  { inputs: [2, greatest] },
);

fires(
  'does not trust a start that a branch may change',
  `
  Let mutable i be 0.
  If n > 2:
      Set i to 2.
  While i < 4:
      Show i.
      Set i to i + 1.`,
  'from i to 3',
);

leaves(
  'a counter that would wrap round',
  `
  Let mutable i be n - 1.
  While i <= n:
      Show i.
      If i < 0:
          Break.
      Set i to i + 1.`,
  { inputs: [4, greatest], overflow: 'wrap' },
);

leaves(
  'a step of two',
  `
  Let mutable i be 0.
  While i < n:
      Show i.
      Set i to i + 2.`,
);

leaves(
  'a second write to the counter',
  `
  Let mutable i be 0.
  While i < n:
      If i equals 1:
          Set i to 3.
      Show i.
      Set i to i + 1.`,
);

leaves(
  'a step that is not last',
  `
  Let mutable i be 0.
  While i < n:
      Set i to i + 1.
      Show i.`,
);

leaves(
  'a bound that moves',
  `
  Let mutable limit be n.
  Let mutable i be 0.
  While i < limit:
      Set limit to limit - 1.
      Show i.
      Set i to i + 1.`,
);

leaves(
  'the length of a sequence that grows',
  `
  Let mutable xs be [1].
  Let mutable i be 0.
  While i < length of xs:
      If i < n:
          Push i to xs.
      Set i to i + 1.
  Show xs.`,
);

leaves(
  'the length of a map that gains keys',
  `
  Let mutable m be a new Map of Int to Int.
  Set item 0 of m to 0.
  Let mutable i be 0.
  While i < length of m:
      Set item (i % 3 + 1) of m to i.
      Set i to i + 1.
  Show i.`,
);

leaves(
  'the length of a row that is replaced',
  `
  Let mutable grid be [[1, 2, 3]].
  Let mutable i be 0.
  While i < length of (item 1 of grid):
      Set item 1 of grid to [1].
      Set i to i + 1.
  Show i.`,
);

leaves(
  'a bound that prints',
  `
  ## To limit () -> Int:
      Show "asked".
      Return 2.

  ## Main
  Let mutable i be 0.
  While i < limit():
      Show i.
      Set i to i + 1.`,
);

leaves(
  'a counter that the caller sees',
  `
  ## To find (i: mutable Int):
      While i < 9:
          If i equals 3:
              Return.
          Set i to i + 1.

  ## Main
  Let mutable at be n.
  find(at).
  Show at.`,
);
