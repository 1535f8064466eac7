import { planned } from './planned.js';

test('a parameter that is only read is borrowed, through other functions too', () => {
  const { passing } = planned(`
    ## To size (xs: Seq of Int) -> Int:
        Return length of xs.
    ## To twice (xs: Seq of Int, k: Int) -> Int:
        Return size(xs) * k.
    ## Main
    Show twice([1], 2).`);
  expect(passing('twice')).toEqual(['borrowed value']);
});

test('a parameter that a local takes over and changes is owned', () => {
  const { passing } = planned(`
    ## To padded (xs: Seq of Int) -> Int:
        Let mutable own be xs.
        Push 0 to own.
        Return length of own.
    ## Main
    Let xs be [1].
    Show padded(xs).
    Show xs.`);
  expect(passing('padded')).toEqual(['owned']);
});

describe('a function that returns its own parameter', () => {
  const grow = `
    ## To grow (xs: Seq of Int, n: Int) -> Seq of Int:
        If n equals 0:
            Return xs.
        Let mutable longer be xs.
        Push n to longer.
        Return grow(longer, n - 1).
    ## Main
    Let mutable xs be [1].`;

  test('works in place', () => {
    const { passing, copies } = planned(
      `${grow}\n    Set xs to grow(xs, length of xs).\n    Show xs.`,
    );
    expect(passing('grow')).toEqual(['mutable value']);
    expect(copies).toEqual([]);
  });

  test('works on a copy for a caller that keeps the original', () => {
    const { copies } = planned(`${grow}\n    Let ys be grow(xs, 2).\n    Show xs.\n    Show ys.`);
    expect(copies).toMatchObject([{ of: 'xs', cause: 'Show xs.' }]);
  });

  test('does not if one path returns something else', () => {
    const { passing } = planned(
      `${grow.replace('Return xs.', 'Return [0].')}\n    Show grow(xs, 2).`,
    );
    expect(passing('grow')).toEqual(['owned value']);
  });
});

describe('a parameter that is kept on only some paths', () => {
  const source = `
    ## To offer (store: mutable Seq of Text, name: Text):
        If length of name > 3:
            Push name to store.
    ## Main
    Let mutable store be ["a"].
    Let name be "" + 5.
    offer(store, name).
    offer(store, name).`;

  test('is lent by a caller that needs it, and given by one that does not', () => {
    const { passing, copies } = planned(source);
    expect(passing('offer')).toEqual(['mutable borrowed', 'mutable owned']);
    expect(copies).toMatchObject([
      { reason: 'the caller only lends `name`', cause: 'offer(store, name).' },
    ]);
  });

  test('is copied by the caller if lending is off', () => {
    expect(planned(source, { disable: ['lend'] }).passing('offer')).toEqual(['mutable owned']);
  });
});

test('a parameter that is written on only some paths is copied on those', () => {
  const { passing, copies } = planned(`
    ## To size (xs: Seq of Int, pad: Bool) -> Int:
        If pad:
            Push 0 to xs.
        Return length of xs.
    ## Main
    Let xs be [1].
    Show size(xs, true).
    Show xs.`);
  expect(passing('size')).toEqual(['borrowed value']);
  expect(copies).toHaveLength(1);
});

test('a copy in a function that a loop calls counts as in a loop', () => {
  const { copies } = planned(`
    ## To pair (xs: Seq of Int) -> Seq of (Seq of Int):
        Return [xs, xs].
    ## Main
    Repeat for i from 1 to 3:
        Show pair([i]).`);
  expect(copies).toMatchObject([{ inLoop: true }]);
});

test('a value that is both mutated and read by one call is copied', () => {
  const { copies } = planned(`
    ## To extend (target: mutable Seq of Int, source: Seq of Int):
        Push length of source to target.
    ## Main
    Let mutable xs be [1].
    extend(xs, xs).`);
  expect(copies).toHaveLength(1);
});

test('a recursion may borrow what a lookup has chosen', () => {
  const { copies, passing } = planned(`
    ## A Chain is one of:
        A Stop.
        A Link with next Chain.

    ## To rest (chain: Chain) -> Chain:
        Inspect chain:
            When Stop: Return chain.
            When Link (next): Return next.

    ## To size (chain: Chain) -> Int:
        If chain equals Stop: Return 0.
        Return 1 + size(rest(chain)).

    ## Main
    Let chain be Link(Link(Stop)).
    Show size(chain).
    Show chain.`);
  expect(copies).toEqual([]);
  expect(passing('size')).toEqual(['borrowed']);
});
