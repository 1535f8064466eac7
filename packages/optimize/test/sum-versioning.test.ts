import { greatest, least, testsOf } from './judge.js';

const roomy = 2n ** 61n;
const edges = [least, -roomy - 1n, -roomy, 0, roomy, roomy + 1n, greatest - 20n, greatest];
const { fires, leaves } = testsOf('loop-versioning', { inputs: edges });

const summing = (elements: string, head: string, step: string) => `
  Let xs be ${elements}.
  Let mutable sum be n.
  ${head}
      ${step}
  Show sum.`;
const walk = 'Repeat for x in xs:';
const hasRoom = `sum <= ${roomy}`;

fires(
  'tests that a sum has room, and still fails where it overflows',
  summing('[9, 8, -7, 30]', walk, 'Set sum to sum + x.'),
  hasRoom,
);
fires(
  'a sum that overflows only on the way',
  summing('[30, -30]', 'Repeat for i from 1 to length of xs:', 'Set sum to sum + xs[i].'),
  hasRoom,
);
fires('a count', summing('[9, 8, -7]', walk, 'If x > 0: Set sum to sum + 1.'), hasRoom);

leaves('a sum of elements of any size', summing('[n, 1]', walk, 'Set sum to sum + x.'));
leaves(
  'a sum of elements that a long loop could overflow',
  summing('[1099511627776, 1]', walk, 'Set sum to sum + x.'),
);
leaves('a value that is no sum', summing('[9, 8]', walk, 'Set sum to sum + sum + x.'));
leaves('a sum that wraps', summing('[9, 8]', walk, 'Set sum to sum + x.'), { overflow: 'wrap' });
