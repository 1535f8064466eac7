import type { Graph } from './graph.js';
import { postorder } from './orders.js';

/** The neighbours of a node are in `nodes`, from its own start up to that of the next node. */
export interface Neighbours {
  readonly starts: readonly number[];
  readonly nodes: readonly number[];
}

/** A graph in a few arrays, which stay in the processor's cache where a list for each node does not. */
export interface FlatGraph {
  readonly postorder: readonly number[];
  readonly successors: Neighbours;
  readonly predecessors: Neighbours;
}

const flatGraphs = new WeakMap<Graph, FlatGraph>();

/** Made once for each graph, since several analyses usually run on one. */
export function flatten(graph: Graph): FlatGraph {
  let flat = flatGraphs.get(graph);
  if (!flat) {
    flat = {
      postorder: postorder(graph),
      successors: successorsIn(graph),
      predecessors: successorsIn(graph.reversed()),
    };
    flatGraphs.set(graph, flat);
  }
  return flat;
}

function successorsIn(graph: Graph): Neighbours {
  const starts = [0];
  const nodes: number[] = [];
  for (let node = 0; node < graph.size; node++) {
    for (const successor of graph.successorsOf(node)) nodes.push(successor);
    starts.push(nodes.length);
  }
  return { starts, nodes };
}
