import { verifyPlan } from '../src/index.js';
import { planned } from './planned.js';

const shift = 'Set xs[j + 1] to xs[j].';
const step = 'Set j to j - 1.';
const refill = 'Set xs[j + 1] to held.';

/** The reads that an insertion sort of texts has to copy. */
function copiedBy({
  test = 'j >= 1 and xs[j] > held',
  round = [shift, step],
  after = [refill],
  start = 'i - 1',
}) {
  const { copies, plan } = planned(`
    ## To sort (xs: mutable Seq of Text):
        Repeat for i from 2 to length of xs:
            Let held be xs[i].
            Let j be ${start}.
            While ${test}:
                ${round.join('\n                ')}
            ${after.join('\n            ')}

    ## Main
    Let words be args().
    sort(words).
    Show words.`);
  expect(verifyPlan(plan)).toEqual([]);
  return copies.map(({ of }) => of);
}

test.each([
  ['as it is usually written', {}],
  ['with the step first', { round: [step, 'Set xs[j + 2] to xs[j + 1].'] }],
  [
    'with a counter that is the hole itself',
    {
      start: 'i',
      test: 'j > 1 and xs[j - 1] > held',
      round: ['Set xs[j] to xs[j - 1].', step],
      after: ['Set xs[j] to held.'],
    },
  ],
  [
    'that leaves its loop by a Break',
    { test: 'j >= 1', round: ['If xs[j] <= held: Break.', shift, step] },
  ],
  ['that measures the sequence on the way', { round: [shift, 'Show length of xs.', step] }],
  ['that reads beside the hole', { round: [shift, 'Show xs[j + 1].', step] }],
])('an insertion sort %s copies nothing', (_, sort) => {
  expect(copiedBy(sort)).toEqual([]);
});

test.each([
  ['is read', { round: [shift, 'Show xs[j].', step] }],
  ['may be the element that is read', { round: [shift, 'Show xs[1].', step] }],
  ['is shown with the whole', { round: [shift, 'Show xs.', step] }],
  ['is appended to', { after: ['Set xs[j + 1] to xs[j + 1] + held.'] }],
  ['is filled only on some paths', { after: [`If j > 0: ${refill}`] }],
  ['is missed by the last store', { after: ['Set xs[j + 2] to held.'] }],
  ['is stepped over', { round: [shift, 'Set j to j - 2.'] }],
  ['is lost by a step of unknown size', { round: [shift, 'Set j to j / 2.'] }],
  ['is left to the caller by a Return', { round: [shift, 'If j == 3: Return.', step] }],
])('a shifted element is copied if its hole %s', (_, sort) => {
  expect(copiedBy(sort)).toContain('xs[j]');
});
