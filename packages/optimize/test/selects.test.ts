import { greatest, testsOf } from './judge.js';

const { fires, leaves } = testsOf('selects', { after: ['swaps'] });

const scanning = (body: string) => `
  Let mutable xs be [3, -1, 4, 1, -5, 9].
  Let mutable low be [0].
  Let mutable high be [0].
  Let mutable count be n.
  Let mutable k be 1.
  Repeat for i from 1 to 6:
      ${body}
  Show [xs, low, high, [count, k]].`;

fires(
  'a count, which overflows only if it is stepped',
  scanning('If xs[i] > n: Set count to count + 1.'),
  'count = count + (test ? 1 : 0)',
  { inputs: [0, 5, greatest] },
);
fires('a filter', scanning('If xs[i] < n: Push xs[i] to low.'), 'pushWhen(low, xs[i], test)');
fires(
  'a filter of a named element, with the test mirrored',
  scanning('Let x be xs[i].\n      If n > x: Push x to low.'),
  'pushWhen(low, x, test)',
);
fires(
  'a split in three',
  scanning(
    'If xs[i] < n: Push xs[i] to low.\n      Otherwise if xs[i] > n: Push xs[i] to high.\n      Otherwise: Set k to k + 1.',
  ),
  'pushWhen(high, xs[i], test#3)',
);
fires(
  'a merge',
  scanning(
    'If xs[i] <= xs[k]:\n          Push xs[i] to low.\n      Otherwise:\n          Push xs[k] to low.\n          Set k to k + 1.',
  ),
  'push(low, test ? xs[i] : xs[k])',
);
fires(
  'a partition',
  scanning(
    'If xs[i] < n:\n          Let held be xs[k].\n          Set xs[k] to xs[i].\n          Set xs[i] to held.\n          Set k to k + 1.',
  ),
  'swapWhen(xs, k, i, test)',
);

leaves('a push of what may be missing', scanning('If xs[i] < n - 9: Push xs[i + 9] to low.'));
leaves(
  'a push of an element whose position has moved',
  scanning('If xs[k] < n:\n          Set k to k + 6.\n          Push xs[k] to low.'),
);
leaves(
  'a branch that prints',
  scanning('If xs[i] < n:\n          Set k to k + 1.\n          Show k.'),
);
leaves('a test of the counter', scanning('If i < n: Set count to count + 1.'));
leaves('a step that its own test bounds', scanning('If k < xs[i]: Set k to k + 1.'));
