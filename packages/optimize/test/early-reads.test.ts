import { testsOf } from './judge.js';

const { fires, leaves } = testsOf('early-reads', { inputs: [0, 2, 5, 6, 7] });

const along = (test: string, target = 'out') => `
  Let mutable xs be [3, 1, 4, 1, 5, 9].
  Let mutable out be xs.
  Repeat for i from 2 to n:
      Set ${target}[i] to xs[i - 1] + xs[i + 1].
      If out[i] > 5 and ${test} > 1: Set out[i] to 0.
  Show (xs, out).`;

fires('an element between two others', along('xs[i]'), 'let element = xs[i]');

leaves('an element beyond them', along('xs[i + 2]'));
leaves('a position that may overflow on its way', along('xs[i + 7 - 7]'));
leaves('a sequence that the loop writes', along('xs[i]', 'xs'));
