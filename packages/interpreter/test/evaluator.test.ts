import { Builder, TypeEnv, types } from '@tenure/ast';
import { Evaluator, failureMessages } from '../src/index.js';
import { lower } from './run.js';

const program = lower(`
  ## To fib (n: Int) -> Int:
      If n < 2:
          Return n.
      Return fib(n - 1) + fib(n - 2).
  ## To greet (name: Text, mark: Char) -> Text:
      Return "hi {name}{mark}".
  ## To inverse (x: Float) -> Float:
      Return 1.0 / x.
  ## To zeros (x: Float) -> Text:
      Return "{inverse(x)} {inverse(-x)}".
  ## To noisy (n: Int):
      Show n.
  ## To filled (n: Int) -> Int:
      Return length of ([0] * n).
  ## To doubled (n: Int) -> Int:
      Let text be "a".
      Repeat for i from 1 to n:
          Set text to text + text.
      Return length of text.
  ## To copied (n: Int) -> Int:
      Let xs be [0] * n.
      Repeat for i from 1 to n:
          Let other be xs.
          Push i to other.
      Return n.
  ## Main
  Show (fib(1), greet("", \`!\`), zeros(0.0), filled(1), doubled(1), copied(1)).
  noisy(1).`);

function call(name, args, options = {}) {
  const evaluator = new Evaluator(program, { fuel: 100_000, ...options });
  return evaluator.call(TypeEnv.of(program).find(name), args);
}

test('calls a function with literal values', () => {
  expect(call('fib', [15n])).toEqual({ kind: 'returned', value: 610n });
  expect(call('greet', ['you', '!'])).toEqual({ kind: 'returned', value: 'hi you!' });
});

test.each([
  ['steps', 'fib', 40n],
  ['elements made', 'filled', 10n ** 7n],
  ['bytes made', 'doubled', 25n],
  ['elements copied', 'copied', 2000n],
])('fuel pays for %s', (_, name, n) => {
  expect(call(name, [n])).toEqual({ kind: 'exhausted' });
});

test('fuel is shared between calls, and can be topped up', () => {
  const evaluator = new Evaluator(program, { fuel: 2000 });
  const fib = () => evaluator.call(TypeEnv.of(program).find('fib'), [9n]).kind;
  expect([fib(), fib(), evaluator.fuel]).toEqual(['returned', 'exhausted', 0]);
  evaluator.fuel = 2000;
  expect(fib()).toBe('returned');
});

test('remembered functions are called once for each argument', () => {
  const remember = () => true;
  expect(call('fib', [90n], { remember })).toMatchObject({ value: 2880067194370816120n });
  expect(call('fib', [93n], { remember })).toMatchObject({ message: failureMessages.overflow });
  expect(call('zeros', [0], { remember })).toMatchObject({ value: 'inf -inf' });
});

test('output is a failure', () => {
  expect(call('noisy', [1n])).toMatchObject({ kind: 'failed' });
});

test('evaluates a closed expression, unless it calls an unknown native or gives a collection', () => {
  const b = new Builder(program);
  const native = b.call(b.native('launch', { params: [], effects: [] }), []);
  const evaluator = new Evaluator(b.finish({}), { fuel: 100 });
  expect(evaluator.evaluate(b.binary('//', b.int(-7), b.int(2)))).toMatchObject({ value: -4n });
  expect(evaluator.evaluate(b.list(types.seq(types.int)))).toMatchObject({ kind: 'unsupported' });
  expect(evaluator.evaluate(native)).toMatchObject({
    kind: 'unsupported',
    message: 'the native function "launch" cannot be interpreted',
  });
});
