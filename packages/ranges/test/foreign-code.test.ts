import { TypeEnv } from '@tenure/ast';
import { Ranges } from '../src/index.js';
import { lower, MAX, MIN } from './support.js';

test.each([
  [
    'an int that it returns',
    `## To f (n: Int) -> Int:
    Escape to Rust:
        if n > 1 { return 1000; }
    Return 1.`,
    'Let xs be [f(n)].',
  ],
  [
    'an element that it returns',
    `## To f (n: Int) -> Seq of Int:
    Escape to Rust:
        if n > 1 { return vec![1000]; }
    Return [1].`,
    'Let xs be [item 1 of f(n)].',
  ],
  [
    'a mutable parameter when it returns',
    `## To f (k: mutable Int):
    Set k to 700.
    Escape to Rust:
        return;
    Set k to 1.`,
    'Let mutable k be 0.\nCall f with k.\nLet xs be [k].',
  ],
  [
    'a variable when it leaves a loop',
    `## To f () -> Int:
    Let mutable k be 1.
    While k < 5:
        Set k to 900.
        Escape to Rust:
            break;
        Set k to 5.
    Return k.`,
    'Let xs be [f()].',
  ],
])('foreign code hides %s', (_, declarations, main) => {
  const { program } = lower(main, declarations);
  const xs = Ranges.analyze(program).classOfVariable(TypeEnv.of(program).find('xs'));
  expect(xs.elements).toEqual({ min: MIN, max: MAX });
});
