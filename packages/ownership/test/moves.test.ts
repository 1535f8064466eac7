import { planned } from './planned.js';

const keep = `
  ## To wrap (xs: Seq of Int, n: Int) -> Seq of (Seq of Int):
      Return [xs, [n]].
  ## Main
  Let mutable xs be [1, 2].`;

test('a last use moves', () => {
  expect(planned(`${keep}\n  Show wrap(xs, 1).`).actions('Show')).toEqual(['move']);
});

test('an earlier use copies, and names the later one', () => {
  const { copies } = planned(`${keep}\n  Show wrap(xs, 1).\n  Push 3 to xs.`);
  expect(copies).toMatchObject([
    { of: 'xs', cause: 'Push 3 to xs.', inLoop: false, explicit: false },
  ]);
});

test('a value that the next round needs is copied in the loop', () => {
  const { copies } = planned(`${keep}\n  Repeat for i from 1 to 3:\n      Show wrap(xs, i).`);
  expect(copies).toMatchObject([
    { inLoop: true, reason: 'the next round of the loop needs `xs` again' },
  ]);
});

test('a later argument that reads the value runs first, so that the value can move', () => {
  expect(planned(`${keep}\n  Show wrap(xs, length of xs).`).copies).toEqual([]);
});

test('of two uses in one operation, only the last moves', () => {
  expect(planned('Let xs be [1].\nShow [xs, xs].').copies).toHaveLength(1);
});

test('fields move one by one', () => {
  const { actions, copies } = planned(`
    ## A Pair has:
        A left: Seq of Int.
        A right: Seq of Int.
    ## Main
    Let pair be a new Pair.
    Show [pair's left].
    Show pair's right.`);
  expect(actions('Show [')).toEqual(['move']);
  expect(copies).toEqual([]);
});

test('a record that is assigned into later does not move', () => {
  const { copies } = planned(`
    ## A Bag has:
        An items: Seq of Int.
    ## Main
    Let mutable bag be a new Bag.
    Show [bag].
    Set bag's items to [1].`);
  expect(copies).toHaveLength(1);
});

test('a branch that a constant rules out still counts, as it does for rustc', () => {
  expect(planned('Let xs be [1].\nShow [xs].\nIf false:\n    Show xs.').copies).toHaveLength(1);
});

test('a copy that the author asks for is marked', () => {
  const { copies } = planned('Let xs be [1].\nShow [copy of xs].\nShow xs.');
  expect(copies).toMatchObject([{ explicit: true }]);
});

test('with no step on, every use that owns is a copy', () => {
  const disable = ['move', 'borrow', 'borrow-parameters', 'take', 'lend', 'in-place'];
  expect(planned('Let xs be [1].\nLet ys be xs.\nShow ys.', { disable }).copies).toHaveLength(1);
});
