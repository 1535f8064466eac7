import { compiled, runInMode } from '../src/modes.js';

const swap = (a, b, xs = 'xs') => [
  `Let held be item (${a}) of ${xs}.`,
  `Set item (${a}) of ${xs} to item (${b}) of ${xs}.`,
  `Set item (${b}) of ${xs} to held.`,
];
const up = 'Set k to k + 1.';

// `zero` comes from the arguments, so nothing here is known at compile time.
const caseOf = ({ start = '1', test = 'item i of xs < 5', then, overflow = 'check' }) => ({
  source: `## Main
Let zero be parseInt(item 2 of args()).
Let mutable xs be [7, zero + 2, 9, 4, 1, 8].
Let mutable k be zero + ${start}.
Repeat for i from 1 to length of xs:
    If ${test}:
        ${then.join('\n        ')}
Show xs.
Show k.
`,
  args: ['0'],
  overflow,
});

const most = '9223372036854775807';
const partitions = [
  ['the swap first', { then: [...swap('k', 'i'), up] }, '[2, 4, 1, 7, 9, 8]\n4\n'],
  ['the step first', { start: '0', then: [up, ...swap('k', 'i')] }, '[2, 4, 1, 7, 9, 8]\n3\n'],
  ['a count from 0', { start: '0', then: [...swap('i', 'k + 1'), up] }, '[2, 4, 1, 7, 9, 8]\n3\n'],
  ['a fixed boundary', { then: [...swap('1', 'i'), up] }, '[1, 7, 9, 2, 4, 8]\n4\n'],
  ['a step of 2', { then: [...swap('k', 'i'), 'Set k to k + 2.'] }, '[2, 7, 4, 9, 1, 8]\n7\n'],
  [
    'a boundary that falls',
    { start: '6', then: [...swap('k', 'i'), 'Set k to k - 1.'] },
    '[7, 8, 2, 4, 1, 9]\n2\n',
  ],
  [
    'a boundary out of range that no swap reaches',
    { start: most, test: 'item i of xs > 9', then: [...swap('k + 1', 'i'), up] },
    `[7, 2, 9, 4, 1, 8]\n${most}\n`,
  ],
];
const failures = [
  ['a swap out of range', { start: '5', then: [...swap('k', 'i'), up] }, /\b7\b[^]*main.lg:7/],
  [
    'a step that overflows',
    { start: most, then: [up, ...swap('k', 'i')] },
    /overflow[^]*main.lg:7/,
  ],
];

const isBranchFree = (subject, options) =>
  compiled(caseOf(subject), { optimize: true, ...options }).rust.includes('rt::swap_if(');

let behaviourOf;
beforeAll(async () => {
  const subjects = [...partitions, ...failures].map(([, subject]) => subject);
  const behaviours = await runInMode(subjects.map(caseOf), 'optimised');
  behaviourOf = (subject) => behaviours[subjects.indexOf(subject)];
});

test.each(partitions)('a partition with %s has no branch', (_, subject, stdout) => {
  expect(isBranchFree(subject)).toBe(true);
  expect(behaviourOf(subject)).toEqual({ stdout, stderr: '', status: 0 });
});

test.each(failures)('%s still fails on its line', (_, subject, message) => {
  expect(isBranchFree(subject)).toBe(true);
  expect(behaviourOf(subject)).toEqual({
    stdout: '',
    stderr: expect.stringMatching(message),
    status: 1,
  });
});

test.each([
  ['a subscript can fail', { then: [...swap('k / zero', 'i'), up] }],
  ['no element is tested', { test: 'i > zero', then: [...swap('k', 'i'), up] }],
  ['something else happens', { then: [...swap('k', 'i'), up, 'Show k.'] }],
])('the branch stays if %s', (_, subject) => {
  expect(isBranchFree(subject)).toBe(false);
});

test('it can be turned off', () => {
  expect(isBranchFree(partitions[0][1], { disable: ['partitions'] })).toBe(false);
});
