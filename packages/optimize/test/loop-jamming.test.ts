import { greatest, least, testsOf } from './judge.js';

const { fires, leaves } = testsOf('loop-jamming', { inputs: [-1, 1, 32, 33, 70] });

const nest = ({
  range = '1 to n',
  term = '1.0 / (i + j)',
  last = '3',
  tail = 'Push sum to sums.',
}) => `
  Let mutable sums be [0.5].
  Let mutable total be 0.0.
  Repeat for i from ${range}:
      Let mutable sum be 0.0.
      Repeat for j from 1 to ${last}:
          Set sum to sum + ${term}.
      ${tail}
  Show sums. Show total.`;

fires('keeps each sum and the order of the rounds', nest({}), 'for lane from 0 to 31');
fires('a total over the sums', nest({ tail: 'Set total to total + sum.' }), 'sum_lanes');
fires(
  'a range at either end of the ints',
  nest({ range: 'n to n + 5', term: '1.0 / j' }),
  'sum_lanes',
  { inputs: [least, least + 1n, greatest - 5n] },
);
fires(
  'a group at either end of the ints',
  nest({ range: 'n to n + 32', term: '1.0 / j' }),
  'sum_lanes',
  { inputs: [least, greatest - 32n] },
);
leaves(
  'a sum that reads what an earlier round stored',
  nest({ term: 'item 1 of sums', tail: 'Set item 1 of sums to sum.' }),
);
leaves(
  'a sum that reads the running total',
  nest({ term: 'total + 1.0', tail: 'Set total to sum.' }),
);
leaves('an inner bound that follows the outer counter', nest({ last: 'i' }));
leaves('rounds that print', nest({ tail: 'Show sum.' }));

leaves(
  'one sum that all the rounds share',
  `
  Let mutable total be 0.0.
  Repeat for i from 1 to n:
      Let scale be 1.0 / i.
      Repeat for j from 1 to 3:
          Set total to total + scale / j.
  Show total.`,
);
