import { failureMessages as messages } from '@tenure/interpreter';
import { runInMode } from '../src/modes.js';

const prelude = `## To sum (row: Seq of Int, n: Int) -> Int:
    Return length of row + n.

## To extend (row: mutable Seq of Int, n: Int):
    Push n to row.

## Main
Let one be parseInt(item 2 of args()).
Let nine be one + 8.
Let mutable xs be [1, 2, 3].
Let mutable grid be [[1], [2]].
Let mutable table be {1: 1}.
Let mutable tables be [{1: 1}].
Let words be ["a", "b"].
`;
const line = prelude.split('\n').length;

const first = 'xs[one + 10]';
const second = 'xs[one + 20]';
/** Fails like `second`, in a part that has to run ahead of the rest as a statement. */
const early = `(${second} + length of grid[length of grid])`;
const firstFails = messages.badIndex(11n, 3);
const secondFails = messages.badIndex(21n, 3);
const rowFails = messages.badIndex(9n, 2);

// Each statement could fail twice. `B` stands for the later operand.
const forms = [
  ['Show grid[nine] contains B.', rowFails],
  [`Show grid[${first}] contains B.`, firstFails],
  ['Show words[nine] contains "{B}".', rowFails],
  ['Show grid[nine] == [B].', rowFails],
  ['Show grid[nine] followed by [B].', rowFails],
  ['Show sum(grid[nine], B).', rowFails],
  ['Show [grid[nine], [B]].', rowFails],
  ['Show "{grid[nine]} {B}".', rowFails],
  [`Show ${first} + B.`, firstFails],
  [`Show grid[${first}][B].`, firstFails],
  [`Show items ${first} through B of xs.`, firstFails],
  [`Set xs[${first}] to B.`, firstFails],
  [`Set grid[${first}] to [B].`, firstFails],
  [`Set table[${first}] to B.`, firstFails],
  [`xs[${first}] += B.`, firstFails],
  [`Call extend with grid[${first}] and B.`, firstFails],
  // A place is reached after its subscripts have run, and a changed one after the other operands.
  ['Show grid[nine][B].', secondFails],
  ['Show items 1 through B of grid[nine].', secondFails],
  ['Set grid[nine][B] to 0.', secondFails],
  ['Set grid[nine][1] to B.', secondFails],
  ['Set tables[nine][1] to B.', secondFails],
  ['Call extend with grid[nine] and B.', secondFails],
  ['Push B to grid[nine].', secondFails],
];
const cases = forms.flatMap(([form, message]) =>
  [second, early].map((operand) => [form.replace('B', operand), message]),
);

// An optimised build may report either failure.
describe.each(['interpreted', 'unoptimised'])('%s', (mode) => {
  let behaviours;
  beforeAll(async () => {
    const subjects = cases.map(([statement]) => ({
      source: `${prelude}${statement}\n`,
      args: ['1'],
      overflow: 'check',
    }));
    behaviours = await runInMode(subjects, mode);
  });

  test.each(cases.map((each, i) => [...each, i]))('%s fails with "%s"', (_, message, i) => {
    const stderr = `error: ${message}\n  at main.lg:${line}\n`;
    expect(behaviours[i]).toEqual({ stdout: '', stderr, status: 1 });
  });
});
