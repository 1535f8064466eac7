import fc from 'fast-check';
import { Dominators, Graph } from '../src/index.js';
import { anyGraph, chain, nodesOf, reach, sorted } from './graphs.js';

test('the arms of a branch have its join as their frontier', () => {
  const tree = Dominators.of(Graph.of([[1, 2], [3], [3], []]), 0);
  expect(tree.childrenOf(0)).toEqual([1, 2, 3]);
  expect([0, 1, 2, 3].map((node) => tree.frontierOf(node))).toEqual([[], [3], [3], []]);
});

test("a loop's head is in its own frontier", () => {
  const tree = Dominators.of(Graph.of([[1], [2, 3], [1], []]), 0);
  expect(tree.frontierOf(1)).toEqual([1]);
  expect(tree.iteratedFrontierOf([2])).toEqual([1]);
});

test('neither entry of an irreducible loop dominates the other', () => {
  const tree = Dominators.of(Graph.of([[1, 2], [2], [1]]), 0);
  expect([tree.immediateDominator(1), tree.immediateDominator(2)]).toEqual([0, 0]);
  expect([tree.frontierOf(1), tree.frontierOf(2)]).toEqual([[2], [1]]);
});

test('every answer agrees with its definition', () => {
  fc.assert(
    fc.property(anyGraph, (graph) => {
      const tree = Dominators.of(graph, 0);
      const nodes = nodesOf(graph);
      const reachable = reach(graph, [0]);
      const without = nodes.map((node) => reach(graph, [0], node));
      const dominates = (a: number, b: number) => reachable.has(b) && !without[a].has(b);
      const frontier = (a: number) =>
        nodes.filter(
          (b) =>
            graph.predecessorsOf(b).some((p) => dominates(a, p)) && (a === b || !dominates(a, b)),
        );

      for (const a of nodes) {
        expect(nodes.map((b) => tree.dominates(a, b))).toEqual(nodes.map((b) => dominates(a, b)));
        const above = nodes.filter((d) => d !== a && dominates(d, a));
        const nearest = above.find((d) => above.every((other) => dominates(other, d)));
        expect(tree.immediateDominator(a)).toBe(nearest);
        expect(sorted(tree.frontierOf(a))).toEqual(frontier(a));

        const iterated = new Set(frontier(a));
        for (const node of iterated) for (const next of frontier(node)) iterated.add(next);
        expect(sorted(tree.iteratedFrontierOf([a]))).toEqual(sorted(iterated));
      }
    }),
    { numRuns: 500 },
  );
});

test('a tree may be deeper than the call stack', () => {
  expect(Dominators.of(chain(100_000), 0).dominates(1, 99_999)).toBe(true);
});
