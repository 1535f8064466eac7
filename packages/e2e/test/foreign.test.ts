import { compiled } from '../src/modes.js';
import { runAlone } from '../src/native.js';
import { casesIn } from './repository.js';

// `Escape to Rust` cannot be interpreted, and needs a runtime of its own.
const builds = casesIn('packages/e2e/test/cases/foreign').flatMap((subject) =>
  [true, false].map((optimize) => [subject.name, optimize, subject]),
);

test.concurrent.each(builds)('%s, optimised: %s', async (_, optimize, subject) => {
  const { rust } = compiled(subject, { optimize });
  expect(await runAlone({ rust, args: [] })).toEqual({
    stdout: subject.output,
    stderr: '',
    status: 0,
  });
});
