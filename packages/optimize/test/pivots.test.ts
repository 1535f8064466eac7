import { greatest, least, testsOf } from './judge.js';

const { fires, leaves } = testsOf('pivots', { inputs: [least, 0, 1, 2, 4, 5, 6, greatest] });

const onRow = (head: string, ...body: string[]) => `
  Let mutable xs be [3, 1, 4, 1, 5].
  Let mutable seen be 0.0.
  Repeat for j from ${head}:
      ${body.join('\n      ')}
  Show (xs, seen).`;

fires('a pivot anywhere', onRow('2 to 4', 'Set xs[j] to xs[j] + xs[n].'), 'xs[j] + pivot');
fires('a shifted store', onRow('0 to 4', 'Set xs[j + 1] to xs[n] + j.'), 'pivot + j');
fires(
  'a store that only some rounds make',
  onRow('1 to 5', 'Let via be xs[n] - j.', 'If via < xs[j]: Set xs[j] to via.'),
  'pivot - j',
);
fires('a loop that runs off the end', onRow('1 to n', 'Set xs[j] to xs[2] * 2.'), 'pivot * 2', {
  inputs: [0, 1, 2, 5, 6],
});

leaves('a read after the store', onRow('1 to 5', 'Set xs[j] to j.', 'Set seen to seen + xs[n].'));
leaves('a read that no round may make', onRow('1 to 5', 'If xs[j] > 9: Set xs[j] to xs[n].'));
leaves('two pivots', onRow('1 to 5', 'Set xs[j] to xs[n] + xs[2].'));
leaves('a store that runs backwards', onRow('1 to 5', 'Set xs[6 - j] to xs[n] + 1.'));
