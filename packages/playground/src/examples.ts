import copies from '../examples/copies.lg';
import large from '../examples/large.lg';
import hello from '../examples/hello.lg';
import life from '../examples/life.lg';
import pipes from '../examples/pipes.lg';
import scores from '../examples/scores.lg';
import tree from '../examples/tree.lg';
import type { Work } from './protocol.js';

/** A first visit opens the first. */
export const examples: readonly [Work, ...Work[]] = [
  { source: copies, input: '' },
  { source: hello, input: '' },
  { source: tree, input: '' },
  { source: life, input: '' },
  { source: scores, input: '12\n7\nmany\n15\n' },
  { source: large, input: '' },
  { source: pipes, input: '' },
];
