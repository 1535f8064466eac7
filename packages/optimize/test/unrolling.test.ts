import { testsOf } from './judge.js';

const { fires, leaves } = testsOf('unrolling', { inputs: [0, 1, 2, 3, 9] });

const nested = (range: string, ...body: string[]) => `
  Let mutable xs be [2, 7, 1, 8, 2, 8, 1, 8, 2, 8].
  Let mutable sum be 0.
  Repeat for row from 1 to n:
      Repeat for k from ${range}:
          ${body.join('\n          ')}
  Show sum. Show xs.`;
const adding = 'Set sum to sum * 2 + xs[k].';

fires(
  'writes out the rounds in order',
  nested('1 to 2', adding),
  'sum = (sum * 2) + xs[1] sum = (sum * 2) + xs[2]',
);
fires(
  'gives each round its own variables, and fails in the round that would',
  nested('0 to 2', 'Let old be xs[row + k].', 'Set xs[row + k] to sum.', 'Set sum to old.'),
  'old#3',
);
fires('eight rounds', nested('1 to 8', adding), 'xs[8]');
fires(
  'a loop in a function, which may be called again and again',
  `
  ## To total (xs: Seq of Int) -> Int:
      Let mutable sum be 0.
      Repeat for k from 1 to 3:
          Set sum to sum + xs[k].
      Return sum.

  ## Main
  Show total(n copies of 5).`,
  'xs[3]',
);

leaves('nine rounds', nested('1 to 9', adding));
leaves('no rounds', nested('2 to 1', adding));
leaves('a bound that varies', nested('1 to row', adding));
leaves('a loop that stops early', nested('1 to 3', adding, 'If sum > 9: Break.'));
leaves('a round that is cut short', nested('1 to 3', 'If sum > 9: Continue.', adding));
leaves('a loop that prints', nested('1 to 3', 'Show xs[k].'));
leaves(
  'a loop that runs once',
  'Let xs be [n, 2].\nRepeat for k from 1 to 2:\n    Set xs[k] to 0.',
);
