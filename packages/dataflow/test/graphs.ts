import fc from 'fast-check';
import { Graph } from '../src/index.js';

/** Any graph at all: irreducible, with loops on one node, repeated edges and unreachable nodes. */
export const anyGraph = fc
  .integer({ min: 1, max: 14 })
  .chain((size) =>
    fc.array(fc.array(fc.nat(size - 1), { maxLength: 3 }), { minLength: size, maxLength: size }),
  )
  .map((successors) => Graph.of(successors));

export const nodesOf = (graph: Graph) => Array.from({ length: graph.size }, (_, node) => node);

export const sorted = (nodes: Iterable<number>) => [...nodes].sort((a, b) => a - b);

/** What `roots` reach, themselves included, without entering `avoided`. */
export function reach(graph: Graph, roots: readonly number[], avoided = -1) {
  const found = new Set(roots.filter((root) => root !== avoided));
  for (const node of found)
    for (const next of graph.successorsOf(node)) if (next !== avoided) found.add(next);
  return found;
}

export const chain = (length: number) =>
  Graph.of(Array.from({ length }, (_, node) => (node + 1 < length ? [node + 1] : [])));
