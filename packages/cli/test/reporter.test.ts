import { Failure } from '../src/failure.js';
import { usesColor } from '../src/terminal/reporter.js';

const [terminal, pipe] = [1, 2];
jest.mock('node:tty', () => ({ isatty: (descriptor) => descriptor === 1 }));
afterEach(() => jest.restoreAllMocks());

test.each([
  ['a terminal', terminal, {}, 'auto', true],
  ['a pipe', pipe, {}, 'auto', false],
  ['NO_COLOR', terminal, { NO_COLOR: '1' }, 'auto', false],
  ['an empty NO_COLOR', terminal, { NO_COLOR: '' }, 'auto', true],
  ['a dumb terminal', terminal, { TERM: 'dumb' }, 'auto', false],
  ['--color never', terminal, {}, 'never', false],
  ['--color always', pipe, { NO_COLOR: '1' }, 'always', true],
])('colour with %s', (_, descriptor, env, color, expected) => {
  jest.replaceProperty(process, 'env', env);
  expect(usesColor(descriptor, { color })).toBe(expected);
});

test('an exhausted stack is a message, and any other exception is our bug', () => {
  const failureOf = (work) => {
    try {
      return work();
    } catch (error) {
      const { status, findings } = Failure.from(error);
      return { status, ...findings.messages[0] };
    }
  };
  const descend = () => descend() + 1;
  expect(failureOf(descend)).toMatchObject({ status: 1, code: 'out-of-stack' });
  expect(failureOf(descend).detail).toBeUndefined();
  expect(failureOf(() => JSON.parse(''))).toMatchObject({
    status: 70,
    detail: expect.stringContaining('SyntaxError'),
  });
});
