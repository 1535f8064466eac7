import { greatest, testsOf } from './judge.js';

// The sequence has five elements, so the later inputs run off its end.
const { fires, leaves } = testsOf('recurrences', { inputs: [-2, 0, 1, 2, 5, 6, 7] });

const onRow = (head: string, ...body: string[]) => `
  Let mutable xs be [3, 1, 4, 1, 5].
  Let mutable j be n.
  ${head}
      ${body.join('\n      ')}
  Show xs.`;
const upwards = (...body: string[]) => onRow('Repeat for i from 2 to n:', ...body);

fires('a running sum', upwards('Set xs[i] to xs[i - 1] + xs[i].'), 'xs[i] = previous + xs[i]');
fires(
  'a sum that overflows on the way',
  onRow('Repeat for i from 2 to 5:', 'Set xs[i] to xs[i - 1] + n.'),
  'previous + n',
  { inputs: [1, greatest / 3n] },
);
fires(
  'a loop that counts down',
  onRow('While j >= 1:', 'Set xs[j] to xs[j + 1] * 2.', 'Set j to j - 1.'),
  'previous * 2',
  { inputs: [0, 1, 4, 5] },
);
fires(
  'a first round that reads before the start',
  onRow('Repeat for i from n to 4:', 'Set xs[i] to xs[i - 1] + 1.'),
  'previous + 1',
);
fires(
  'a read that follows the write',
  upwards('Set xs[i] to i.', 'Set j to j + xs[i - 1].', 'Set xs[i] to j.'),
  'j + previous',
);
fires(
  'a write that only some rounds make',
  upwards('If xs[i - 1] > xs[i]: Set xs[i] to xs[i - 1].'),
  'previous > xs[i]',
);

leaves('a read from two rounds ago', upwards('Set xs[i + 1] to xs[i - 1] + 1.'));
leaves('a read of what the next round writes', upwards('Set xs[i - 1] to xs[i] + 1.'));
leaves('a sequence with a second write', upwards('Set xs[i] to xs[i - 1] + 1.', 'Set xs[2] to 0.'));
leaves('a loop that prints', upwards('Show i.', 'Set xs[i] to xs[i - 1] + 1.'));
leaves(
  'a round that may be cut short',
  upwards('If i is even: Continue.', 'Set xs[i] to xs[i - 1].'),
);
