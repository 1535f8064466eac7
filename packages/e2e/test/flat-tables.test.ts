import { optimisationsOf, programOf, testAgreement } from './agreement.js';

const withTable = (...lines) =>
  programOf(`Let mutable t be [[1] * (n - 1)] * n.\n${lines.join('\n')}\nShow t[n][n - 1].`);
const filling = [
  'Repeat for i from 2 to length of t:',
  '    Repeat for j from 2 to length of t[1]:',
  '        Set t[i][j] to (t[i - 1][j] + t[i][j - 1]) % 1009.',
];

const flat = {
  'a recurrence': withTable(...filling),
  'a row that is borrowed': withTable('Let row be t[2].', 'Show row.', 'Set t[1][1] to n.'),
  'a row that is missing': withTable('Set t[4][1] to 2.'),
  'a column that is missing': withTable('Set t[1][4] to 2.'),
};
const nested = {
  'a row that grows': withTable('Push 1 to t[1].', ...filling),
  'a row that is replaced': withTable('Set t[1] to [n].'),
  'a table that is shown': withTable('Set t[1][1] to 2.', 'Show t.'),
};

test.each(Object.keys(flat))('%s lies in one block', (title) => {
  expect(optimisationsOf(flat[title])).toContain('flat-tables');
});

test.each(Object.keys(nested))('%s keeps a vector for each row', (title) => {
  expect(optimisationsOf(nested[title])).not.toContain('flat-tables');
});

// Rows of 64 ints are padded.
testAgreement({ ...flat, ...nested }, [-1, 1, 2, 4, 5, 65]);
