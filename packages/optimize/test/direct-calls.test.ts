import { testsOf } from './judge.js';

const { fires, leaves } = testsOf('direct-calls');

fires(
  'names a closure after its variable',
  `
  Let square be (x: Int) -> x * x.
  Show square(n).`,
  'show(square(n)) } fn square(x: int)',
);

fires(
  'passes along a variable that never changes',
  `
  Let xs be [4, 5].
  Let pick be (i: Int) -> item i of xs.
  Show pick(n).`,
  'show(pick(n, xs))',
);

fires(
  'keeps the snapshot of a variable that changes',
  `
  Let mutable k be n.
  Let plus be (x: Int) -> x + k.
  Set k to 100.
  Show plus(k).`,
  'let k#2 = k k = 100 show(plus(k, k#2))',
);

fires(
  'calls the only argument that a parameter gets',
  `
  ## To apply (f: fn(Int) -> Int, x: Int) -> Int:
      Return f(x).

  ## Main
  Show apply((x: Int) -> x + 1, n).`,
  'return closure(x)',
);

leaves(
  'a parameter with two targets',
  `
  ## To apply (f: fn(Int) -> Int, x: Int) -> Int:
      Return f(x).

  ## Main
  Show apply((x: Int) -> x + 1, n).
  Show apply((x: Int) -> x * 2, n).`,
);

leaves(
  'a closure that takes its captures elsewhere',
  `
  ## To apply (f: fn(Int) -> Int, x: Int) -> Int:
      Return f(x).

  ## Main
  Let plus be (x: Int) -> x + n.
  Show apply(plus, 1).
  Show plus(2).`,
);

leaves(
  'a variable that gets another closure',
  `
  Let mutable f be (x: Int) -> x + 1.
  If n > 0:
      Set f to (x: Int) -> x * 2.
  Show f(n).`,
);
