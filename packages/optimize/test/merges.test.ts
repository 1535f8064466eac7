import { greatest, least, testsOf } from './judge.js';

const { fires, leaves } = testsOf('reserves');

const merging = (test: string, ...body: string[]) => `
  Let xs be [1, 4, 6].
  Let mutable ys be [n, 4, 9].
  Let mutable out be a new Seq of Int.
  Let mutable i be 1.
  Let mutable j be 1.
  While ${test}:
      ${body.join('\n      ')}
  Show out.`;
const both = 'i <= length of xs and j <= length of ys';
const takeLeft = ['If xs[i] < ys[j]:', '    Push xs[i] to out.', '    Set i to i + 1.'];
const otherwise = (...lines: string[]) => ['Otherwise:', ...lines.map((line) => `    ${line}`)];
const takeRight = ['Push ys[j] to out.', 'Set j to j + 1.'];

fires('a merge', merging(both, ...takeLeft, ...otherwise(...takeRight)), 'reserve(out, ');
fires(
  'a merge that goes on while either side has more',
  merging(
    'i <= length of xs or j <= length of ys',
    'If j > length of ys or (i <= length of xs and xs[i] < ys[j]):',
    ...takeLeft.slice(1),
    ...otherwise(...takeRight),
  ),
  'reserve(out, ',
);
fires(
  'a merge whose room would overflow',
  merging('i <= n and j <= n', 'Push xs[i] to out.', 'Set i to i + 1.'),
  'reserve(out, ',
  { inputs: [least, 0, 2, greatest] },
);

leaves(
  'a round that may push nothing',
  merging(both, ...takeLeft, ...otherwise('Set j to j + 1.')),
);
leaves(
  'a round that pushes more than it moves',
  merging(both, ...takeLeft, ...otherwise('Push 0 to out.', ...takeRight)),
);
leaves(
  'a merge that may stop early',
  merging(both, ...takeLeft, ...otherwise(...takeRight), 'If i > 2: Break.'),
);
leaves(
  'a merge of a sequence that changes its length',
  merging(both, ...takeLeft, ...otherwise(...takeRight, 'Pop from ys.')),
);
