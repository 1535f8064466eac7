import { rustcFlags } from '@tenure/cli';
import { checked, compiled, interpreted } from '../src/modes.js';
import { runTogether } from '../src/native.js';
import { casesIn, exists, read } from './repository.js';

const cases = casesIn('packages/e2e/test/cases/faults').map((subject) => ({
  ...subject,
  megabytes: exists(`${subject.name}.mb`) ? Number(read(`${subject.name}.mb`)) : undefined,
}));

/** Makes a program end by showing what Linux knows about it, which includes its peak memory. */
const showStatus = 'Read status from file "/proc/self/status".\nShow status.\n';

describe('built as users build it', () => {
  let runs;
  beforeAll(async () => {
    const programs = cases.map((subject) => {
      const source = subject.source + (subject.megabytes ? showStatus : '');
      return { ...subject, ...compiled({ ...subject, source }, { sharedRuntime: true }) };
    });
    runs = await runTogether(programs, rustcFlags());
  });
  const numbered = cases.map((subject, i) => ({ ...subject, i }));

  test.each(numbered)('$name prints its output', ({ output, i }) => {
    const stdout = runs[i].stdout.replace(/^Name:\t[^]*/m, '');
    expect({ ...runs[i], stdout }).toEqual({ stdout: output, stderr: '', status: 0 });
  });

  test.each(numbered.filter(({ megabytes }) => megabytes))(
    '$name stays within $megabytes MB',
    ({ megabytes, i }) => {
      const [, kilobytes] = /^VmHWM:\s*(\d+)/m.exec(runs[i].stdout);
      expect(Number(kilobytes) / 1024).toBeLessThan(megabytes);
    },
  );
});

test.each(cases.filter(({ megabytes }) => !megabytes))('$name is interpreted', (subject) => {
  const expected = { stdout: subject.output, stderr: '', status: 0 };
  expect(interpreted(checked(subject), subject)).toEqual(expected);
});
