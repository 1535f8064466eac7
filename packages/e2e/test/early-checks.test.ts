import { optimisationsOf, programOf, testAgreement } from './agreement.js';

// `xs` has twelve elements, whatever `n` is, though no analysis can tell.
const sequences = `Let size be 10 + length of args().
Let xs be [].
Repeat for k from 1 to size: Push k * k to xs.
Let ys be size copies of 0.
Let sum be 0.`;
const around = (lines, definitions = '') =>
  programOf(`${sequences}\nShow "before".\n${lines.join('\n')}\nShow (sum, ys).`, definitions);
const counted = (...body) => around(['Repeat for i from 1 to n:', ...body.map((s) => `    ${s}`)]);

const byCounter = (test, step) => `
## To copy_on (i: mutable Int, end: Int, xs: Seq of Int, ys: mutable Seq of Int):
    While ${test}:
        Set ys[i] to xs[i] + 1.
        Set i to i ${step}.`;

const swept = {
  'a walk upwards': counted('Set ys[i] to xs[i] + 1.'),
  'a walk downwards': counted('Set sum to sum + xs[size + 1 - i].'),
  'a stride of three': counted('Set sum to sum + xs[3 * i - 2].'),
  'a stride that only the run knows': counted('Set sum to sum + xs[i * (n - 2)].'),
  'a start before the first element': counted('Set sum to sum + xs[i + 4 - n].'),
  'a rising counter that is a mutable parameter': around(
    ['Set sum to 1.', 'copy_on(sum, n, xs, ys).'],
    byCounter('i <= end', '+ 1'),
  ),
  'a falling counter that is a mutable parameter': around(
    ['Set sum to n.', 'copy_on(sum, 1, xs, ys).'],
    byCounter('i > end', '- 1'),
  ),
};

// Each would fail if its last position were checked in advance.
const unswept = {
  'a guarded read': counted('If i <= size: Set sum to sum + xs[i].'),
  'a loop that breaks': counted('If i > size: Break.', 'Set sum to sum + xs[i].'),
  'a loop that prints': counted('Show xs[i].'),
  'a sequence that grows': counted('Push ys[i] + 1 to ys.'),
};

// Inlined, the counter would no longer be behind a reference.
const options = { disable: ['inlining'] };

test.each(Object.keys(swept))('%s is checked ahead of its loop', (title) => {
  expect(optimisationsOf(swept[title], options)).toContain('early-checks');
});

test.each(Object.keys(unswept))('%s is checked as it goes', (title) => {
  expect(optimisationsOf(unswept[title], options)).not.toContain('early-checks');
});

test('it can be turned off', () => {
  const found = optimisationsOf(swept['a walk upwards'], { disable: ['early-checks'] });
  expect(found).not.toContain('early-checks');
});

testAgreement({ ...swept, ...unswept }, [0, 1, 4, 5, 11, 12, 13, 40], options);
