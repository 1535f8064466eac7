import { judge, testsOf } from './judge.js';

// Only rows 1 and 2 exist, so a row that is looked up too early fails for the other inputs.
const inputs = [-1, 0, 1, 2, 3];
const { fires, leaves } = testsOf('hoisting', { inputs });

const onTable = (head: string, ...body: string[]) => `
  Let mutable t be [[1, 2, 3], [4, 5, 6]].
  Let mutable j be 1.
  Let mutable sum be 0.
  ${head}
      ${body.join('\n      ')}
  Show sum. Show t.`;
const isMissing = 'n < 1 or n > 2';
const step = 'Set j to j + 1.';
const read = 'Set sum to sum + t[n][j].';

describe.each(['While true:', 'Repeat forever:'])('%s', (head) => {
  leaves('a row behind a Break', onTable(head, `If ${isMissing} or j > 3: Break.`, read, step));
  leaves('a row behind a Return', onTable(head, `If ${isMissing} or j > 3: Return.`, read, step));
  fires('a row ahead of the Break', onTable(head, read, step, 'If j > 3: Break.'), 'let t_row');
  fires(
    'a written row behind a Break, once it is known to exist',
    onTable(head, `If ${isMissing} or j > 3: Break.`, 'Set t[n][j] to 0.', step),
    'n <= length(t)',
  );
});

fires(
  'a row of a While, only if that has a first round',
  onTable('While n >= 1 and n <= 2 and j <= 3:', read, step),
  'let t_row',
);
leaves(
  'a row behind a Continue',
  onTable('Repeat for i from 1 to 9:', `If ${isMissing}: Continue.`, read),
);
leaves(
  'a row behind an assertion',
  onTable('Repeat for i from 1 to 9:', 'Assert that n > 0.', read),
);
leaves(
  'a row behind a short circuit',
  onTable('Repeat for i from 1 to 9:', `If ${isMissing} or t[n][j] > 1: Set sum to sum + i.`),
);

test('the loop that a tail call becomes keeps its base case first', () => {
  const source = `
    ## To total (t: Seq of Seq of Int, row: Int, left: Int, sum: Int) -> Int:
        If left <= 0: Return sum.
        Return total(t, row, left - 1, sum + t[row][left]).

    ## Main
    Show total([[1, 2, 3]], 1, n, 0).
    Show total([[1, 2, 3]], n, 0, 0).`;
  expect(judge(['tail-calls', 'hoisting'], source, { inputs }).code).toContain('while ');
});
