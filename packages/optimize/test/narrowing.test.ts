import { optimize } from '../src/index.js';
import { judge, lower, testsOf } from './judge.js';
import { allFunctions, describeType, walk } from '@tenure/ast';

const { fires, leaves } = testsOf('narrowing');

const passing = (value: string) => `
  ## To same (xs: Seq of Int) -> Seq of Int:
      Return xs.

  ## Main
  Let mutable xs be a new Seq of Int.
  Repeat for i from 1 to n:
      Push ${value} to xs.
  Show same(xs).`;

fires('bytes', passing('i % 256'), 'fn same(xs: seq<int as u8>) -> seq<int as u8>');
fires('one more than a byte holds', passing('i % 257'), 'as u16');
fires('small values of either sign', passing('i % 256 - 128'), 'as i8');
fires('a byte or minus one', passing('i % 257 - 1'), 'as i16');
fires('residues of a large prime', passing('i % 1000000007'), 'as u32');
fires('a residue or minus one', passing('i % 1000000007 - 1'), 'as i32');
leaves('values that may be large', passing('i'));

leaves(
  'a short sequence',
  `
  Let mutable xs be a new Seq of Int.
  Repeat for i from 1 to 100:
      Push i to xs.
  Show xs.`,
);

leaves(
  'a sequence that gets one large value elsewhere',
  `
  ## To same (xs: Seq of Int) -> Seq of Int:
      Return xs.

  ## Main
  Let mutable xs be a new Seq of Int.
  Repeat for i from 1 to n:
      Push i % 2 to xs.
  Show same(xs).
  Show same([n]).`,
);

const table = (rest: string) => `
  ## To same (rows: Seq of Seq of Int) -> Seq of Seq of Int:
      Return rows.

  ## Main
  Let mutable xs be a new Seq of Int.
  Repeat for i from 1 to n:
      Push i % 2 to xs.
  Let mutable rows be [xs, [7]].
  ${rest}
  Show same(rows).`;

fires('the rows of a table', table(''), 'seq<seq<int as u8>>');
fires('rows as wide as the widest', table('Push 300 to item 2 of rows.'), 'seq<seq<int as u16>>');
leaves('a table with a row of any ints', table('Push [n] to rows.'));
leaves(
  'rows that a closure takes',
  table('Let fs be [(ys: Seq of Int) -> ys, (ys: Seq of Int) -> [n]].\n  Show fs[1](xs).'),
);

describe('fields', () => {
  const fieldsOf = (rest: string) =>
    optimize(
      lower(`
  ## An Edge has:
      A source: Int.
      A weight: Int.

  ## To double (x: mutable Int):
      Set x to x % 2.

  ## Main
  Let mutable edge be a new Edge with source n and weight n % 100.
  ${rest}`),
      { enabled: (name) => name === 'narrowing' },
    ).fields.map(({ name, storage }) => `${name} ${storage}`);

  test('of a type that is kept in a collection', () => {
    expect(fieldsOf('Let all be [edge].')).toEqual(['weight i8']);
  });

  test('hold every value that is assigned', () => {
    expect(fieldsOf("Set edge's weight to 200.\n  Let all be [edge].")).toEqual(['weight i16']);
  });

  test('stay whole words in a lone value, or if a function changes one in place', () => {
    expect(fieldsOf('Show edge.')).toEqual([]);
    expect(fieldsOf("double(edge's weight).\n  Let all be [edge].")).toEqual([]);
  });
});

test('gives every expression of a class the same type', () => {
  const source = `${passing('i % 2')}
  Let ys be same([1]).
  Show ys equals same(xs).
  Show items 1 through 1 of ys.`;
  const { program } = judge(['narrowing'], source);
  const found = new Set();
  for (const fn of allFunctions(program)) {
    walk(fn.body, (node) => {
      if ('type' in node && node.type.kind === 'seq' && node.type.element.kind === 'int')
        found.add(describeType(node.type, program));
    });
  }
  expect(found).toEqual(new Set(['seq<int as u8>']));
});
