import { testsOf } from './judge.js';

const { fires, leaves } = testsOf('hoisting', { inputs: [-2, 0, 1, 2, 3, 4, 5] });

const onTable = (loop: string) => `
  Let mutable t be [[1, 2, 3, 4, 5], [6, 7, 8, 9, 10], [11, 12, 13]].
  Let k be 2.
  ${loop}
  Show t.`;
const eachColumn = (body: string) => onTable(`Repeat for j from 1 to n:\n      ${body}`);

fires('a row that is only read', eachColumn('Show t[k][j].'), 'let t_row = t[k] for j');
fires(
  'a row that is written, which moves out and back',
  eachColumn('Set t[k][j] to t[k][j] + 1.'),
  'let t_row = moveOut(t[k]) for j from 1 to n { t_row[j] = t_row[j] + 1 } t[k] = t_row',
);
fires(
  'two rows that differ by a constant, with no test',
  eachColumn('Set t[k][j] to t[k - 1][j].'),
  'if 1 <= n { let t_row = moveOut(t[k]) let t_row#2 = t[k - 1]',
);
fires('two rows that may be one', eachColumn('Set t[k][j] to t[n][1] + j.'), 'if n != k {');
fires(
  'a row under a name of its own',
  eachColumn('Let above be k - 1.\n      Set t[k][j] to t[above][j].'),
  'let t_row#2 = t[k - 1]',
);
fires(
  'a row that a round may not touch, once it is known to exist',
  eachColumn('If j > 4: Set t[n + 1][1] to j.'),
  'n <= (length(t) - 1)',
);
fires(
  'a row of a loop that counts down',
  onTable('Let mutable j be n.\n  While j > 0:\n      Set t[3][j] to 0.\n      Set j to j - 1.'),
  'if j > 0 { let t_row = moveOut(t[3])',
);
fires('a row that grows', eachColumn('Push length of t[k] to t[k].'), 'push(t_row, length(t_row))');
fires(
  'a row whose length bounds the loop',
  onTable('Repeat for j from n to length of t[k]:\n      Set t[k][j] to 0.'),
  'let last = length(t[k])',
);
fires(
  'a loop that stops early',
  eachColumn('Set t[k][j] to 0.\n      If j > 1: Break.'),
  'moveOut',
);

leaves(
  'a missing row that is reached after some output',
  eachColumn('Show j.\n      Show t[n][1].'),
);
leaves('a row of a table whose other rows vary', eachColumn('Set t[k][j] to t[j][1].'));
leaves('a row that is replaced', eachColumn('Set t[k][1] to j.\n      Set t[k] to [j].'));
leaves('a row of a table that is shown', eachColumn('Set t[k][j] to 0.\n      Show t.'));
leaves(
  'a written row of a loop that returns',
  eachColumn('Set t[k][j] to 0.\n      If j > 3: Return.'),
);
leaves(
  'a row whose position is the length of a row',
  eachColumn('Set t[length of t[3]][j] to t[3][1].'),
);

describe('an element that the loop writes', () => {
  const { fires, leaves } = testsOf('hoisting', { inputs: [0, 1, 3, 4] });
  const summing = (...body: string[]) => `
    Let xs be [3, 1, 4, 1, 5, 9].
    Let mutable sums be [0, 0, 0].
    Repeat for j from 1 to length of xs:
        ${body.join('\n        ')}
    Show sums.`;

  fires('lives in a variable', summing('sums[n] += xs[j].'), 'sums[n] = sums_item');
  fires(
    'may be missing, if no round writes it',
    summing('If xs[j] > n * 3: Set sums[n] to j.'),
    'sums_item = j',
  );
  leaves('beside another', summing('sums[n] += sums[1].'));
  leaves('beside the whole', summing('sums[n] += 1.', 'Show sums.'));
});
