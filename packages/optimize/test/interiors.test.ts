import { greatest, least, testsOf } from './judge.js';

const { fires, leaves } = testsOf('interiors', {
  inputs: [-2, 0, 1, 2, 3, 6, 7],
  after: ['inlining', 'unrolling', 'constant-folding'],
});

const clamp = `## To clamp (v: Int, low: Int, high: Int) -> Int:
      If v < low: Return low.
      If v > high: Return high.
      Return v.`;
const each = (head: string, ...body: string[]) => `
  ${clamp}

  ## Main
  Let xs be [3, 1, 4, 1, 5, 9].
  Let rows be [xs, xs, [2, 7], xs].
  Let mutable out be xs.
  ${head}
      ${body.join('\n      ')}
  Show out.`;
const along = (...body: string[]) => each('Repeat for i from 1 to n:', ...body);

fires(
  'tests at both ends',
  along('If i > 1: Set out[i] to xs[i - 1].', 'If i < n: Set out[i] to out[i] + xs[i + 1].'),
  '{ out[i#2] = xs[i#2 - 1] out[i#2] = out[i#2] + xs[i#2 + 1] }',
);
fires(
  'tests of equality',
  along('If i == 1 or i == n: Set out[i] to 0.', 'Otherwise: Set out[i] to xs[i - 1].'),
  'to high { out[i#2] = xs[i#2 - 1] }',
);
fires(
  'clamps by min and max',
  along('Set out[i] to xs[max(i - 1, 1)] + xs[min(i + 1, n)].'),
  'xs[i#2 - 1] + xs[i#2 + 1]',
);
fires(
  'clamps by a helper',
  along('Set out[i] to xs[i] + xs[clamp(i + 2, 1, length of xs)].'),
  'xs[i#2 + 2]',
);
fires(
  'positions that wrap around',
  along('Set out[i] to xs[(i - 2 + n) % n + 1] + xs[i % n + 1].'),
  'xs[i#2 + 1]',
);
fires(
  'the length of a row that may be missing',
  each(
    'Repeat for y from 1 to n:',
    'Repeat for x from 1 to n:',
    '    If x > 1 and x < length of rows[y + 1]: Set out[x] to rows[y + 1][x + 1].',
  ),
  'to high { out[x#2] = rows[y + 1][x#2 + 1] }',
);
for (const overflow of ['check', 'wrap'] as const)
  fires(
    `a limit near the end of the ints, with ${overflow}`,
    each(
      'Repeat for i from 1 to length of args() + 3:',
      'If i > 1 and i + 1 < n - 1: Set out[i] to xs[i - 1].',
    ),
    'to high { out[i#2] = xs[i#2 - 1] }',
    { inputs: [4, least, least + 1n, greatest], overflow },
  );

leaves('a remainder by a small number', along('Set out[i] to xs[i % 3 + 1].'));
leaves('a limit with no test of the start', along('If i < out[1]: Set out[i] to 0.'));
leaves('a loop that breaks', along('If i == n: Break.', 'Set out[i] to xs[max(i - 1, 1)].'));
leaves('a short loop', each('Repeat for i from 1 to 20:', 'Set out[1] to xs[max(i - 1, 1)].'));
