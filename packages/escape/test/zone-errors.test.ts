import { zoneErrors } from '../src/index.js';
import { lower } from './lower.js';

const source = (statements: string) => `## To same (kept: Seq of Int) -> Seq of Int:
    Return kept.

## To sized (seen: Seq of Int) -> Seq of Int:
    Return [length of seen].

## To f -> Seq of Int:
    Let mutable n be 0.
    Let mutable outer be [0].
    Let mutable rows be [[0]].
    Inside a zone called "Scratch":
        Let mutable xs be [1].
        Let grid be [[2]].
${statements.replace(/^/gm, '        ')}
    Return outer.
`;

test('an error shows where the value leaves and where it was made', () => {
  const text = source('Set outer to xs.');
  const [{ message, labels, hint }] = zoneErrors(lower(text));
  expect([message, hint]).toEqual([
    '`xs` cannot leave the zone "Scratch".',
    'Use a copy of `xs`, or make `xs` before the zone starts.',
  ]);
  expect(labels.map(({ span, text: label }) => [span.start, label])).toEqual([
    [text.lastIndexOf('xs.'), 'assigned to `outer`, which is outside the zone'],
    [text.indexOf('xs be'), 'made here, and gone when the zone ends'],
  ]);
});

test.each([
  'Return xs.',
  'Return item 1 of grid.',
  'Set rows to [xs].',
  'Set outer to same(xs).',
  'Inside a zone called "Inner":\n    Let ys be [3].\n    Set xs to ys.',
  'Inside a zone called "Inner":\n    Let ys be [3].\n    Return ys.',
])('refuses %j', (statements) => {
  expect(zoneErrors(lower(source(statements))).map(({ code }) => code)).toEqual(['zone-escape']);
});

test.each([
  'Return copy of xs.',
  'Return outer.',
  'Set n to length of xs.',
  'Set outer to [item 1 of xs].',
  'Set outer to sized(xs).',
  'Set xs to item 1 of grid.',
  'Push xs to rows.',
  'Set item 1 of rows to xs.',
  'Repeat for row in rows:\n    Set outer to row.',
])('accepts %j', (statements) => {
  expect(zoneErrors(lower(source(statements)))).toEqual([]);
});
