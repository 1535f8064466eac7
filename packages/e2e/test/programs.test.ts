import { checkClaims } from '@tenure/ranges';
import { codeBlocks } from '../src/markdown.js';
import { checked, integerModeOf, interpreted, modes, runInMode } from '../src/modes.js';
import { casesIn, manual, read } from './repository.js';

/** Each `logos` block that an `output` block follows. */
function examplesIn(page) {
  const blocks = codeBlocks(read(page));
  return blocks.flatMap(({ language, text, line }, i) => {
    const next = blocks[i + 1];
    if (language !== 'logos' || next?.language !== 'output') return [];
    return [{ name: `${page}:${line}`, source: text, args: [], output: next.text }];
  });
}

const groups = {
  values: casesIn('packages/e2e/test/cases/values'),
  examples: casesIn('examples'),
  docs: manual.flatMap(examplesIn),
};
const cases = Object.values(groups).flat();

test.each(Object.entries(groups))('there are programs in %s', (_, group) => {
  expect(group.length).toBeGreaterThan(0);
});

describe.each(modes)('%s', (mode) => {
  let behaviours;
  beforeAll(async () => {
    behaviours = await runInMode(cases, mode);
  });

  test.each(cases.map((subject, i) => [subject.name, subject, i]))('%s', (_, { output }, i) => {
    expect(behaviours[i]).toEqual({ stdout: output, stderr: '', status: 0 });
  });
});

test('every claimed range holds', () => {
  const reports = cases
    .filter((subject) => integerModeOf(subject) !== 'grow')
    .map((subject) => {
      const program = checked(subject);
      return checkClaims(program, {
        run: (observer) => interpreted(program, subject, { observer }),
      });
    });
  expect(reports.flatMap(({ violations }) => violations)).toEqual([]);
  expect(reports.some(({ checks }) => checks > 0)).toBe(true);
});
