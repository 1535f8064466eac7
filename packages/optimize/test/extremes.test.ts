import { testsOf } from './judge.js';

const { fires, leaves } = testsOf('extremes');

const along = (...body: string[]) => `
  Let mutable xs be [3, 1, 4, 1, 5].
  Let mutable best be 2.
  Repeat for i from 1 to n:
      ${body.join('\n      ')}
  Show (xs, best).`;

fires('the greatest', along('If xs[i] > best: Set best to xs[i].'), 'best = max(xs[i], best)');
fires('a mirrored test', along('If best >= xs[i]: Set best to xs[i].'), 'best = min(best, xs[i])');
fires('an element', along('If i < xs[i]: Set xs[i] to i.'), 'xs[i] = min(i, xs[i])');

leaves('another value than the one compared', along('If xs[i] > best: Set best to i.'));
leaves('a loop without lanes', along('Show i.', 'If xs[i] > best: Set best to xs[i].'));
