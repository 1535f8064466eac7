import { lineAt } from '@tenure/ast';
import { ownershipErrors } from '../src/index.js';
import { lower } from './lower.js';

const prelude = `## A Pair has:
    An a: Seq of Int.
    A b: Seq of Int.

## To eat (food: Seq of Int):
    Show food.

## To both (left: mutable Seq of Int, right: mutable Seq of Int):
    Show left + right.

## To bump (n: mutable Int) -> Int:
    Set n to n + 1.
    Return 0.

## Main
Let mutable xs be [1].
Let mutable p be a new Pair with a [1] and b [2].
Let mutable grid be [[1], [2]].
Let mutable i be length of xs.
`;

/** Each error, with its labels at their lines in `body`. */
function errors(body: string) {
  const program = lower(prelude + body);
  const before = prelude.split('\n').length - 1;
  return ownershipErrors(program).map(({ message, labels, hint }) => [
    message,
    ...labels.map(({ span, text }) => `${lineAt(program.files[0], span.start) - before}: ${text}`),
    hint,
  ]);
}

test('a use after a gift shows both, once', () => {
  expect(errors('Give xs to eat.\nShow xs.\nShow xs.')).toEqual([
    [
      '`xs` is used after it was given away.',
      '2: used here',
      '1: given away here',
      'Give a copy of `xs`, or give `xs` a new value before this use.',
    ],
  ]);
});

test('a gift in a branch counts after it', () => {
  expect(errors('If i > 0:\n    Give xs to eat.\nPush 1 to xs.')[0].slice(0, 3)).toEqual([
    '`xs` is used after it may have been given away.',
    '3: used here',
    '2: given away here, on some paths',
  ]);
});

test('gifts in both branches make one error', () => {
  expect(
    errors('If i > 0:\n    Give xs to eat.\nOtherwise:\n    Give xs to eat.\nShow xs.'),
  ).toHaveLength(1);
});

test('a gift in a loop counts on the next pass', () => {
  expect(errors('While i > 0:\n    Show xs.\n    Give xs to eat.')).toEqual([
    [
      '`xs` is used after an earlier pass of the loop gave it away.',
      '2: used here on the next pass',
      '3: given away here',
      'Give a copy of `xs`, or give `xs` a new value before the loop repeats.',
    ],
  ]);
  expect(errors('While i > 0:\n    Give xs to eat.')[0][1]).toBe(
    '2: given away here, and needed again on the next pass',
  );
});

test.each([
  ['a field', "Give p's a to eat.\nShow p.", "`p's a` is used after it was given away."],
  [
    'a capture',
    'Give xs to eat.\nLet f be () -> length of xs.',
    '`xs` is used after it was given away.',
  ],
  [
    'an assigned element',
    'Give xs to eat.\nSet item 1 of xs to 2.',
    '`xs` is used after it was given away.',
  ],
  ['one variable twice', 'both(xs, xs).', '`xs` is passed to two mutable parameters of `both`.'],
  [
    'one element twice',
    'both(item i of grid, item i of grid).',
    '`item i of grid` is passed to two mutable parameters of `both`.',
  ],
  [
    'elements that may be one',
    'both(item i of grid, item 1 of grid).',
    'Two parts of `grid` that may be the same are passed to mutable parameters of `both`.',
  ],
])('refuses %s', (_, body, message) => {
  expect(errors(body).map(([text]) => text)).toEqual([message]);
});

test.each([
  ['a new value after a gift', 'Give xs to eat.\nSet xs to [2].\nShow xs.'],
  ['a new value on each pass', 'While i > 0:\n    Give xs to eat.\n    Set xs to [2].'],
  ["a gift of the loop's own variable", 'Repeat for row in grid:\n    Give row to eat.'],
  ['a gift on the way out', 'While i > 0:\n    Give xs to eat.\n    Break.'],
  ['a use in the other branch', 'If i > 0:\n    Give xs to eat.\nOtherwise:\n    Show xs.'],
  ['a gift of a copy, as the hint says', 'Give a copy of xs to eat.\nShow xs.'],
  ['another field', "Give p's a to eat.\nShow p's b."],
  ['a gift of an element', 'Give item 1 of grid to eat.\nShow grid.'],
  ['two fields', "both(p's a, p's b)."],
  ['two constant elements', 'both(item 1 of grid, item 2 of grid).'],
  ['neighbouring elements', 'both(item i of grid, item (i + 1) of grid).'],
])('accepts %s', (_, body) => {
  expect(errors(body)).toEqual([]);
});

test('neighbours are not known apart if an argument changes the index', () => {
  const text = `${prelude}three(item (i + 1) of grid, bump(i), item i of grid).

## To three (left: mutable Seq of Int, n: Int, right: mutable Seq of Int):
    Show left + right.`;
  expect(ownershipErrors(lower(text)).map(({ code }) => code)).toEqual([
    'overlapping-mutable-arguments',
  ]);
});
