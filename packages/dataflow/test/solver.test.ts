import fc from 'fast-check';
import { BitSet, Graph, solve, unionLattice } from '../src/index.js';
import { anyGraph, chain, nodesOf } from './graphs.js';

const bits = fc.array(fc.nat(5), { maxLength: 2 }).map((members) => BitSet.of(members));
const problem = anyGraph.chain((graph) =>
  fc.record({
    graph: fc.constant(graph),
    effects: fc.array(fc.record({ gen: bits, kill: bits, outside: bits }), {
      minLength: graph.size,
      maxLength: graph.size,
    }),
  }),
);

test.each(['forward', 'backward'] as const)('%s, it agrees with plain repetition', (direction) => {
  fc.assert(
    fc.property(problem, ({ graph, effects }) => {
      const forward = direction === 'forward';
      const transfer = (node: number, state: BitSet) =>
        state.difference(effects[node].kill).union(effects[node].gen);
      const alongEdge = (from: number, to: number, state: BitSet) =>
        state.without((from + 2 * to) % 12);
      const boundary = (node: number) => effects[node].outside;

      const inputs = nodesOf(graph).map(boundary);
      for (let round = 0; round <= graph.size; round++) {
        for (const from of nodesOf(graph)) {
          for (const to of graph.successorsOf(from)) {
            const [source, target] = forward ? [from, to] : [to, from];
            const arriving = alongEdge(from, to, transfer(source, inputs[source]));
            inputs[target] = inputs[target].union(arriving);
          }
        }
      }

      const lattice = unionLattice;
      const { before, after } = solve(graph, { direction, lattice, boundary, transfer, alongEdge });
      const [input, output] = forward ? [before, after] : [after, before];
      expect(nodesOf(graph).map((node) => [[...input(node)], [...output(node)]])).toEqual(
        inputs.map((state, node) => [[...state], [...transfer(node, state)]]),
      );
    }),
    { numRuns: 300 },
  );
});

test('a node is visited even if nothing flows into it', () => {
  const { before } = solve(chain(2), {
    direction: 'backward',
    lattice: unionLattice,
    transfer: (node, live) => (node === 1 ? live.with(7) : live),
  });
  expect([...before(0)]).toEqual([7]);
});

test('a graph with no cycle takes one visit to each node, however many there are', () => {
  const { after, statistics } = solve(chain(50_000), {
    direction: 'forward',
    lattice: unionLattice,
    transfer: (node, seen) => seen.with(node),
  });
  expect(after(49_999).size).toBe(50_000);
  expect(statistics).toEqual({ nodes: 50_000, iterations: 50_000, passes: 1 });
});

test('loops in a row take no more passes than one does', () => {
  const passesFor = (loops: number) => {
    const heads = Array.from({ length: loops }, (_, i) => [[2 * i + 1, 2 * i + 2], [2 * i]]);
    return solve(Graph.of([...heads.flat(), []]), {
      direction: 'forward',
      lattice: unionLattice,
      transfer: (node, seen) => seen.with(node),
    }).statistics.passes;
  };
  expect(passesFor(500)).toBe(passesFor(2));
});

test('widening ends a chain that would rise for ever', () => {
  const { before } = solve(Graph.of([[1], [2, 3], [1], []]), {
    direction: 'forward',
    lattice: { bottom: 0, join: Math.max, equals: (a, b) => a === b },
    transfer: (node, count) => (node === 2 ? count + 1 : count),
    widen: (node, previous, next) => (node === 1 && next > previous ? Infinity : next),
  });
  expect(before(3)).toBe(Infinity);
});
