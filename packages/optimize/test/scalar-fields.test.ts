import { greatest, testsOf } from './judge.js';

const { fires, leaves } = testsOf('scalar-fields');

const withPoint = (body: string) => `
  ## A Point has:
      An x: Int.
      A y: Int.

  ## To flipped (p: Point) -> Point:
      Return a new Point with x (p's y) and y (p's x).

  ## To loud (k: Int) -> Int:
      Show k.
      Return k.

  ## To reset (p: mutable Point):
      Set p's y to 0.

  ## To bump (k: mutable Int):
      Set k to k + 1.

  ## Main
  ${body}
  Set p's x to p's x + n.
  Show p.`;
const start = 'Let p be a new Point with x 1 and y n.';

fires('splits a struct, and still fails where a field overflows', withPoint(start), 'p_x + n', {
  inputs: [0, 3, greatest],
});
fires(
  'evaluates the fields in the order in which they are written',
  withPoint('Let p be a new Point with y loud(1) and x loud(2).'),
  'let p_y',
);
fires(
  'calls once the function that gives the whole',
  withPoint('Let p be flipped(a new Point with x loud(n)).'),
  'let p_x',
);
fires(
  'reads every old field before it stores a whole',
  withPoint(`${start}\n  Set p to a new Point with x (p's y) and y (p's x).`),
  'let p_x',
);
fires('passes the whole by value', withPoint(`${start}\n  Set p to flipped(p).`), 'let p_x');
fires('lends one field', withPoint(`${start}\n  bump(p's y).`), 'bump(p_y)');
fires(
  'keeps a copy apart from its original',
  withPoint(`${start}\n  Let q be p.\n  Set q's y to 9.\n  Show q.`),
  'let q_y = p_y',
);
fires(
  'takes an element that may be missing',
  withPoint('Let all be [a new Point with y 4].\n  Let p be all[n].'),
  'let p_x',
);
fires(
  'gives a closure the fields as they were',
  withPoint(`${start}\n  Let f be (k: Int) -> k + p's x.\n  Set p's x to 50.\n  Show f(1).`),
  'let p_x',
);

leaves('a struct that is lent whole', withPoint(`${start}\n  reset(p).`));
leaves(
  'a struct that owns a sequence',
  `
  ## A Stack has:
      A top: Int.
      A cells: Seq of Int.

  ## Main
  Let s be a new Stack.
  Set s's top to n.
  Show s.`,
);
leaves(
  'a struct of many fields',
  `
  ## A Wide has:
      ${Array.from({ length: 9 }, (_, i) => `A f${i}: Int.`).join('\n      ')}

  ## Main
  Let w be a new Wide.
  Set w's f0 to n.
  Show w.`,
);
