import fc from 'fast-check';
import {
  Buckets,
  Graph,
  postorder,
  preorder,
  reversePostorder,
  stronglyConnectedComponents,
} from '../src/index.js';
import { anyGraph, chain, nodesOf, reach, sorted } from './graphs.js';

const diamond = Graph.of([[1, 2], [3], [3], [], [0]]);

test('edges can be followed both ways', () => {
  expect(diamond.predecessorsOf(3)).toEqual([1, 2]);
  expect(diamond.reversed().successorsOf(0)).toEqual([4]);
});

test('a node that is not in the graph is refused', () => {
  expect(() => Graph.of([[1]])).toThrow('no node 1 in a graph of 1 nodes');
  expect(() => preorder(diamond, [5])).toThrow(RangeError);
});

test('orders list what the roots reach', () => {
  expect(preorder(diamond, [0])).toEqual([0, 1, 3, 2]);
  expect(postorder(diamond, [0])).toEqual([3, 1, 2, 0]);
  expect(reversePostorder(diamond)).toEqual([4, 0, 2, 1, 3]);
});

test('orders agree with a recursive search', () => {
  fc.assert(
    fc.property(anyGraph, (graph) => {
      const entered: number[] = [];
      const left: number[] = [];
      const visit = (node: number) => {
        if (entered.includes(node)) return;
        entered.push(node);
        graph.successorsOf(node).forEach(visit);
        left.push(node);
      };
      nodesOf(graph).forEach(visit);
      expect([preorder(graph), postorder(graph)]).toEqual([entered, left]);
    }),
  );
});

test('components are the nodes that reach each other, successors first', () => {
  fc.assert(
    fc.property(anyGraph, (graph) => {
      const { components, componentOf, onCycle } = stronglyConnectedComponents(graph);
      expect(sorted(components.flat())).toEqual(nodesOf(graph));
      for (const node of nodesOf(graph)) {
        const mutual = [...reach(graph, [node])].filter((n) => reach(graph, [n]).has(node));
        expect(sorted(components[componentOf[node]])).toEqual(sorted(mutual));
        expect(onCycle[node]).toBe(reach(graph, graph.successorsOf(node)).has(node));
        for (const next of graph.successorsOf(node))
          expect(componentOf[next]).toBeLessThanOrEqual(componentOf[node]);
      }
    }),
    { numRuns: 200 },
  );
});

test('a chain may be deeper than the call stack', () => {
  expect(stronglyConnectedComponents(chain(100_000)).components[0]).toEqual([99_999]);
});

test('buckets hold their items in order', () => {
  const buckets = new Buckets([2, 0, 2, 0, 3], 5);
  const contents = [0, 1, 2, 3, 4].map((bucket) => {
    const items: number[] = [];
    buckets.forEach(bucket, (item) => items.push(item));
    return items;
  });
  expect(contents).toEqual([[1, 3], [], [0, 2], [4], []]);
  expect(() => new Buckets([5], 5)).toThrow('no bucket 5 of 5');
});
