import { judge, testsOf } from './judge.js';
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

leaves(
  'a sequence that is stored in another',
  `
  Let mutable xs be a new Seq of Int.
  Repeat for i from 1 to n:
      Push i % 2 to xs.
  Show [xs].`,
);

test('gives every expression of a class the same type', () => {
  const source = `${passing('i % 2')}
  Let ys be [1].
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
