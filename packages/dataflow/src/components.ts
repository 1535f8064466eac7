import { atNode, type Graph } from './graph.js';
import { depthFirst, reversePostorder } from './orders.js';

export interface Components {
  /** Each comes after every other that it has an edge to: in a call graph, callees come first. */
  readonly components: readonly (readonly number[])[];
  /** For each node, an index into `components`. */
  readonly componentOf: readonly number[];
  /** For each node, whether a path of at least one edge leads from it back to it. */
  readonly onCycle: readonly boolean[];
}

/** Kosaraju's algorithm: in the right order of roots, each search tree is one component. */
export function stronglyConnectedComponents(graph: Graph): Components {
  const { preorder, parents } = depthFirst(graph, reversePostorder(graph.reversed()));
  const components: number[][] = [];
  const componentOf = new Array<number>(graph.size).fill(0);
  for (const node of preorder) {
    if (parents[node] === -1) components.push([]);
    components.at(-1)?.push(node);
    componentOf[node] = components.length - 1;
  }
  const onCycle = componentOf.map(
    (component, node) =>
      atNode(components, component).length > 1 || graph.successorsOf(node).includes(node),
  );
  return { components, componentOf, onCycle };
}
