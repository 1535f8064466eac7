import { testsOf } from './judge.js';

const { fires, leaves } = testsOf('tables', { after: ['fills'] });

const built = (head: string, ...body: string[]) => `
  Let mutable table be a new Seq of Seq of Int.
  Repeat for i from ${head}:
      ${body.join('\n      ')}
  Show table.`;
const filled = (value: string) => [
  'Let mutable row be a new Seq of Int.',
  `Repeat for j from 1 to n: Push ${value} to row.`,
  'Push row to table.',
];

fires('rows that a loop fills', built('0 to n', ...filled('7')), 'let table = repeat([repeat([7]');
fires(
  'a width that fails if there is a round',
  built('1 to n', 'Let row be [0] * (6 / (n * (n - 1))).', 'Push row to table.'),
  'let table = repeat(',
);

leaves('rows that differ', built('1 to n', ...filled('i')));
leaves('widths that differ', built('1 to n', 'Let row be [0] * i.', 'Push row to table.'));
