import { checked, compiled, interpreted } from '../src/modes.js';
import { runTogether } from '../src/native.js';
import { casesIn } from './repository.js';

const cases = casesIn('packages/e2e/test/cases/copies');
const size = 300;

const builds = {
  fullSize: (subject) => ({ ...compiled(subject, { sharedRuntime: true }), args: subject.args }),
  counted: (subject) => counting(subject, true),
  countedUnoptimised: (subject) => counting(subject, false),
};

function counting(subject, optimize) {
  const options = { optimize, countCopies: true, sharedRuntime: true };
  return { ...compiled(subject, options), args: [`${size}`] };
}

function elementsCopied({ stderr }) {
  expect(stderr).toMatch(/ total\n$/);
  return Number(/(\d+) +total\n$/.exec(stderr)[1]);
}

const runs = {};
beforeAll(() =>
  Promise.all(
    Object.entries(builds).map(async ([name, build]) => {
      runs[name] = await runTogether(cases.map(build), 1);
    }),
  ),
);

describe.each(cases.map((subject, i) => [subject.name, subject, i]))('%s', (_, subject, i) => {
  test('prints its output at full size', () => {
    expect(runs.fullSize[i]).toEqual({ stdout: subject.output, stderr: '', status: 0 });
  });

  test('copies no element, where copying everything copies many for each', () => {
    expect(elementsCopied(runs.counted[i])).toBe(0);
    expect(elementsCopied(runs.countedUnoptimised[i])).toBeGreaterThan(10 * size);
  });

  test('is interpreted to the same output, with less than quadratic work', () => {
    const program = checked(subject);
    const run = (n, fuel) => interpreted(program, { ...subject, args: [`${n}`] }, { fuel });
    expect(run(size).stdout).toBe(runs.counted[i].stdout);
    expect(run(size).stdout).toBe(runs.countedUnoptimised[i].stdout);
    expect(run(10_000, 10_000 * 600).stderr).toBe('');
  });
});
