import { lineAt, printFunction, TypeEnv } from '@tenure/ast';
import { optimize, rewrites } from '../src/index.js';
import { judge, lower } from './judge.js';

const all = rewrites.map(({ name }) => name);

/** Gives every rewrite something to do. */
const busy = `
  ## To fib (k: Int) -> Int:
      If k < 2:
          Return k.
      Return fib(k - 1) + fib(k - 2).

  ## To gcd (a: Int, b: Int) -> Int:
      If b equals 0:
          Return a.
      Return gcd(b, a % b).

  ## To weight (i: Int, j: Int) -> Float:
      Return 1.0 / (i * j + 1).

  ## A Tally has:
      An evens: Int.
      An odds: Int.

  ## Main
  Let unused be [n].
  Let double be (x: Int) -> x * 2.
  Let mutable words be a new Seq of Text.
  Push "a" to words. Push "b" to words.
  Let first be item 1 of words.
  Set item 1 of words to item 2 of words.
  Set item 2 of words to first.
  Let mutable digits be a new Seq of Int.
  Let mutable seen be a new Seq of Bool.
  Repeat for i from 1 to n:
      Push i % (5 + 5) to digits.
      Push false to seen.
  Let mutable i be 0.
  While i < n:
      Show gcd(fib(i), double(i)) + fib(10).
      Set i to i + 1.
  Let mutable sums be a new Seq of Float.
  Repeat for row from 1 to n:
      Let mutable sum be 0.0.
      Repeat for column from 1 to n:
          If column < 3:
              Set sum to sum + weight(row, column).
      Push sum to sums.
  Repeat for k from 1 to 3:
      Push 0.5 * (k * n) to sums.
  Let mutable table be n copies of digits.
  Let mutable small be 0.
  Repeat for row from 1 to n:
      Repeat for column from 1 to n:
          If table[row][column] < 4: Set small to small + 1.
  Show small + item 1 of text_bytes("{n}").
  Let mutable tally be a new Tally.
  Repeat for digit in "{n * n}":
      If digit equals "2": Set tally's evens to tally's evens + 1.
  Let mutable running be (n + 3) copies of 1.
  Repeat for k from 2 to length of running:
      Set running[k] to running[k - 1] + k.
  Let steps be [n, 2, 3].
  Repeat for row from 1 to n:
      Repeat for k from 1 to length of steps:
          Set tally's odds to tally's odds + steps[k] * row.
  Let mutable grid be a new Seq of Seq of Int.
  Repeat for row from 1 to n: Push [1] * n to grid.
  Repeat for row from 1 to n:
      Repeat for k from 1 to n:
          Let via be grid[row][1] + k.
          If via < grid[row][k]: Set grid[row][k] to via.
  Let mutable smooth be running.
  Repeat for k from 1 to n:
      Set smooth[k] to running[max(k - 1, 1)] + running[min(k + 1, n)].
      If k is even and running[k] > 2: Set smooth[k] to 0.
  Let mutable twice be "".
  Repeat for letter in "{n}":
      Set twice to twice + letter.
      Set twice to twice + letter.
  Repeat for isLarge in [k > 2 for k in digits]: Show isLarge.
  Show tally. Show running. Show grid. Show smooth. Show twice.
  Show sums. Show words. Show digits. Show seen.`;

test.each(all)('%s fires beside the others, and not when it is disabled', (name) => {
  const fired = (names: typeof all) => judge(names, busy).notes.map((note) => note.optimization);
  expect(fired(all)).toContain(name);
  expect(fired(all.filter((other) => other !== name))).not.toContain(name);
});

test('returns the same program when nothing is enabled', () => {
  const program = lower(busy);
  expect(optimize(program, { enabled: () => false }).program).toBe(program);
});

test('does not write to its input', () => {
  const program = lower(busy);
  const copy = structuredClone(program);
  optimize(program);
  expect(program).toEqual(copy);
});

test('a note points at the line that it is about', () => {
  const { program, notes } = judge(all, busy);
  const lines = program.files[0].text.split('\n');
  const lineOf = (name: string) => {
    const { span } = notes.find((note) => note.optimization === name) ?? notes[0];
    return lines[lineAt(program.files[0], span.start) - 1].trim();
  };
  expect(lineOf('counted-loops')).toBe('While i < n:');
  expect(lineOf('fills')).toBe('Push false to seen.');
  expect(lineOf('tail-calls')).toBe('Return gcd(b, a % b).');
});

test('foreign code keeps its variables, and the signatures of the functions that it names', () => {
  const before = lower(`
    ## To digits (count: Int) -> Seq of Int:
        Let mutable xs be a new Seq of Int.
        Repeat for i from 1 to count:
            Push i % 10 to xs.
        Return xs.

    ## Main
    Let unused be 1 + 2.
    Escape to Rust:
        println!("{} {:?}", unused, digits(n));`);
  const { program } = optimize(before);
  const print = (of: typeof program, name: string) => {
    const env = TypeEnv.of(of);
    return of.functions
      .filter((fn) => env.nameOf(fn.symbol) === name)
      .map((fn) => printFunction(fn, of));
  };
  expect(print(program, 'main')).toEqual([expect.stringContaining('let unused = 1 + 2')]);
  expect(print(program, 'digits')).toEqual([expect.stringContaining('-> seq<int> {')]);
});
