import { greatest, judge, testsOf } from './judge.js';

const { fires, leaves } = testsOf('constant-folding');

fires(
  'folds arithmetic through variables',
  `
  Let a be 6.
  Let b be a * 7.
  Show b + (0 - 1).`,
  'show(41)',
);

fires('folds built-ins', 'Show max(2, length of "abc").', 'show(3)');

fires(
  'follows a reassignment',
  `
  Let mutable a be 1.
  Set a to a + 1.
  Show a.`,
  'a = 2 show(2)',
);

fires(
  'keeps only the branch that is taken',
  `
  Let debug be false.
  If debug:
      Show "debug".
  Otherwise:
      Show n.`,
  'let debug = false show(n) }',
);

fires(
  'drops what follows a return that is now certain',
  `
  ## To sign (x: Int) -> Int:
      If 1 < 2:
          Return x.
      Return 0.

  ## Main
  Show sign(n).`,
  '-> int { return x }',
);

fires(
  'drops a loop that never runs',
  `
  While 2 < 1:
      Show 1.
  Show n.`,
  '[2]) show(n)',
);

fires(
  'starts each branch from the same constants, and forgets at the join',
  `
  Let mutable a be 1.
  If n > 0:
      Set a to 2.
      Show a.
  Otherwise:
      Show a.
  Show a.`,
  'show(2) } else { show(1) } show(a)',
);

fires('applies identities', 'Show (n + 0) * 1 + n * 0.', 'show(n)');

fires('shortens a comparison with a truth value', 'Show (n > 1) equals false.', 'show(!(n > 1))');

fires('wraps when overflow wraps', 'Show 9223372036854775807 + 1.', 'show(-9223372036854775808)', {
  overflow: 'wrap',
});

fires(
  'folds inside a closure',
  `
  Let f be (x: Int) -> x + 2 * 3.
  Show f(n).`,
  'x + 6',
);

leaves('an overflow to fail when it runs', 'Show 9223372036854775807 + 1.');

leaves('a division by zero', 'Show 1 / 0.');

leaves('a factor that may fail beside a zero', 'Show (n + n) * 0.', { inputs: [greatest] });

leaves('a float plus zero, which is not always that float', 'Show n * 1.5 + 0.0.');

leaves('a float power, whose last bit depends on the library', 'Show 2.5 ** 0.3.');

leaves(
  'a variable that a loop writes after reading it',
  `
  Let mutable a be 1.
  Repeat for i from 1 to n:
      Show a.
      Set a to 7.
  Show a.`,
);

leaves(
  'a variable that is passed to a mutable parameter',
  `
  ## To bump (x: mutable Int):
      Set x to x + 1.

  ## Main
  Let mutable a be 1.
  bump(a).
  Show a.`,
);

test('notes a whole constant expression once', () => {
  const { notes } = judge(['constant-folding'], 'Show (1 + 2) * (3 + 4).');
  expect(notes.map((note) => note.message)).toEqual(['this is always 21']);
});
