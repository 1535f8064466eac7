import { BitSet } from './bit-set.js';
import { flatten } from './flat-graph.js';
import { atNode, type Graph } from './graph.js';

/** States are values: no function here may change one that it is given. */
export interface Lattice<State> {
  /** The state of a node that nothing has reached. Joining it to another gives that other. */
  readonly bottom: State;
  join(a: State, b: State): State;
  equals(a: State, b: State): boolean;
}

/** Sets that merge by union: the lattice of every "may" analysis. */
export const unionLattice: Lattice<BitSet> = {
  bottom: BitSet.empty,
  join: (a, b) => a.union(b),
  equals: (a, b) => a.equals(b),
};

export interface Analysis<State> {
  readonly direction: 'forward' | 'backward';
  readonly lattice: Lattice<State>;
  /** What flows into a node from outside the graph, as at an entry or an exit. */
  boundary?(node: number): State | undefined;
  /** The state on the far side of `node`, in the analysis's direction. It must be monotone. */
  transfer(node: number, state: State): State;
  /** What is left of `state` after the edge `from -> to`, named as in the graph. */
  alongEdge?(from: number, to: number, state: State): State;
  /** For a lattice of unbounded height: an upper bound of a node's last input and its next. */
  widen?(node: number, previous: State, next: State): State;
}

export interface SolverStatistics {
  readonly nodes: number;
  /** Calls of `transfer`. */
  readonly iterations: number;
  /** Sweeps over the nodes that were waiting. A graph with no cycle takes one. */
  readonly passes: number;
}

/** "Before" and "after" follow the edges, whichever way the analysis ran. */
export interface Solution<State> {
  before(node: number): State;
  after(node: number): State;
  readonly statistics: SolverStatistics;
}

/**
 * The least fixed point of an analysis. Every node is visited at least once, reachable or not.
 * Each pass takes the waiting nodes in flow order, so a bit-vector problem needs about as many
 * passes as loops are nested, however many loops there are.
 */
export function solve<State>(graph: Graph, analysis: Analysis<State>): Solution<State> {
  const { lattice } = analysis;
  const forward = analysis.direction === 'forward';
  const { postorder, successors, predecessors } = flatten(graph);
  const order = forward ? postorder.toReversed() : postorder;
  const [sources, targets] = forward ? [predecessors, successors] : [successors, predecessors];
  const inputs = new Array<State>(graph.size).fill(lattice.bottom);
  const outputs = inputs.slice();

  const inputOf = (node: number): State => {
    let input = analysis.boundary?.(node) ?? lattice.bottom;
    for (let at = sources.starts[node] ?? 0; at < (sources.starts[node + 1] ?? 0); at++) {
      const source = sources.nodes[at] ?? node;
      let state = outputs[source] as State;
      if (analysis.alongEdge)
        state = forward
          ? analysis.alongEdge(source, node, state)
          : analysis.alongEdge(node, source, state);
      input = input === lattice.bottom ? state : lattice.join(input, state);
    }
    return analysis.widen ? analysis.widen(node, inputs[node] as State, input) : input;
  };

  const isWaiting = new Uint8Array(graph.size).fill(1);
  let waiting = graph.size;
  let iterations = 0;
  let passes = 0;
  for (; waiting > 0; passes++) {
    for (const node of order) {
      if (!isWaiting[node]) continue;
      isWaiting[node] = 0;
      waiting--;
      const input = inputOf(node);
      if (passes > 0 && lattice.equals(input, inputs[node] as State)) continue;
      inputs[node] = input;
      const output = analysis.transfer(node, input);
      iterations++;
      if (lattice.equals(output, outputs[node] as State)) continue;
      outputs[node] = output;
      for (let at = targets.starts[node] ?? 0; at < (targets.starts[node + 1] ?? 0); at++) {
        const target = targets.nodes[at] ?? node;
        if (!isWaiting[target]) waiting++;
        isWaiting[target] = 1;
      }
    }
  }

  return {
    before: (node) => atNode(forward ? inputs : outputs, node),
    after: (node) => atNode(forward ? outputs : inputs, node),
    statistics: { nodes: graph.size, iterations, passes },
  };
}
