import { compiled, runInMode } from '../src/modes.js';
import { runTogether } from '../src/native.js';
import { casesIn } from './repository.js';

// Fields for elements, texts for sequences, tuples, linked enums, slices, closures and recursion.
const cases = casesIn('packages/e2e/test/cases/copy-kinds');

const counting = (optimize) =>
  runTogether(
    cases.map((subject) => ({
      ...compiled(subject, { optimize, countCopies: true, sharedRuntime: true }),
      args: subject.args,
    })),
  );
const copiesIn = ({ stderr }) => Number(/(\d+) +\d+ +total\n$/.exec(stderr)[1]);

let optimised, unoptimised, interpreted;
beforeAll(async () => {
  [optimised, unoptimised, interpreted] = await Promise.all([
    counting(true),
    counting(false),
    runInMode(cases, 'interpreted'),
  ]);
});

test.each(cases.map((subject, i) => [subject.name, subject, i]))(
  '%s needs no copy',
  (_, { output }, i) => {
    expect([optimised[i].stdout, unoptimised[i].stdout, interpreted[i].stdout]).toEqual([
      output,
      output,
      output,
    ]);
    expect(copiesIn(optimised[i])).toBe(0);
    expect(copiesIn(unoptimised[i])).toBeGreaterThan(100);
  },
);
