import { testsOf } from './judge.js';

const { fires, leaves } = testsOf('known-values');

const scaling = (calls: string) => `
  ## To scale (k: Int, factor: Int) -> Int:
      Return k * factor.

  ## Main
  ${calls}`;

fires('a parameter that every call gives one value', scaling('Show scale(n, 7).'), 'k * 7');
leaves('a parameter with two values', scaling('Show scale(n, 7) + scale(n, 8).'));

const onBoard = (body: string) => `
  ## A Board has:
      A width: Int.

  ## To widen (k: mutable Int):
      Set k to k + n().

  ## To n () -> Int:
      Return length of args().

  ## Main
  Let boards be [a new Board with width 9].
  ${body}`;

fires('a field', onBoard("Let b be boards[1].\n  Show n + b's width."), 'n + 9');
leaves('a field of an element that may be missing', onBoard("Show n + boards[n]'s width."));
leaves(
  'a field that is lent to be changed',
  onBoard("Let b be boards[1].\n  widen(b's width).\n  Show n + b's width."),
);

fires(
  'the length of every row',
  'Let rows be [[1, 2, n], [4, 5, 6]].\nRepeat for row in rows:\n    Show n + length of row.',
  'n + 3',
);
leaves(
  'the length of a row that may be missing',
  'Let rows be [[1, 2, n]].\nShow n + length of rows[n].',
);

const summing = (most: number) => `
  Let mutable xs be a new Seq of Float.
  Repeat for i from 1 to ${most}:
      If i <= n: Push 0.5 * i to xs.
  Let mutable ys be ${most} copies of 0.0.
  Repeat for i from 1 to length of xs:
      Set ys[i] to xs[i] * 2.0.
  Show ys.`;

fires('a copy of a loop for the most that a sequence holds', summing(4), 'if length(xs) == 4', {
  inputs: [0, 1, 3, 4, 5],
});
leaves('a loop over a sequence that may be long', summing(40));
