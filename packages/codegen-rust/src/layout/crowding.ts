import { type Node, type Program, TypeEnv, walk } from '@tenure/ast';
import type { RuntimePart } from '../runtime.js';

/** rustc takes some 20 ms over each inlined search of a map, and 1 ms over each append to a text. */
const mostSearches = 80;
const mostAppends = 1000;

/** The parts of the runtime that a program calls in too many places to have them inlined at each. */
export function crowdedParts(program: Program): RuntimePart[] {
  const env = TypeEnv.of(program);
  let [searches, appends] = [0, 0];
  const count = (node: Node): void => {
    const builtin = node.kind === 'call' ? env.builtinOf(node.callee) : undefined;
    if (node.kind === 'index' && node.object.type.kind === 'map') searches++;
    else if (builtin === 'has' || builtin === 'add') searches++;
    else if (node.kind === 'call' && (builtin === 'concat' || builtin === 'appendText'))
      appends += node.args.length;
  };
  for (const { body } of program.functions) walk(body, count);
  return [
    ...(searches > mostSearches ? (['map', 'intMap'] as const) : []),
    ...(appends > mostAppends ? (['text', 'show'] as const) : []),
  ];
}
