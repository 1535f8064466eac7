import { atNode, type Graph } from './graph.js';

export interface DepthFirstSearch {
  readonly preorder: number[];
  readonly postorder: number[];
  /** The node from which each was first reached; -1 for a root and for a node not reached. */
  readonly parents: Int32Array;
}

/** Searches from each of `roots` in turn, or from every node. */
export function depthFirst(graph: Graph, roots?: Iterable<number>): DepthFirstSearch {
  const preorder: number[] = [];
  const postorder: number[] = [];
  const parents = new Int32Array(graph.size).fill(-1);
  const unseen = -1;
  const edgesTaken = new Int32Array(graph.size).fill(unseen);

  for (const root of roots ?? parents.keys()) {
    if (atNode(edgesTaken, root) !== unseen) continue;
    edgesTaken[root] = 0;
    preorder.push(root);
    // The chain of parents is the stack.
    for (let node = root; node !== -1;) {
      const taken = edgesTaken[node] ?? 0;
      const successors = graph.successorsOf(node);
      if (taken === successors.length) {
        postorder.push(node);
        node = parents[node] ?? -1;
        continue;
      }
      edgesTaken[node] = taken + 1;
      const next = successors[taken] ?? node;
      if (edgesTaken[next] !== unseen) continue;
      edgesTaken[next] = 0;
      parents[next] = node;
      preorder.push(next);
      node = next;
    }
  }
  return { preorder, postorder, parents };
}

/** The nodes that `roots` reach (all, by default), each before those first reached through it. */
export function preorder(graph: Graph, roots?: Iterable<number>): number[] {
  return depthFirst(graph, roots).preorder;
}

/** The nodes that `roots` reach (all, by default), each after its successors, cycles aside. */
export function postorder(graph: Graph, roots?: Iterable<number>): number[] {
  return depthFirst(graph, roots).postorder;
}

/** The nodes that `roots` reach (all, by default), each before its successors, cycles aside. */
export function reversePostorder(graph: Graph, roots?: Iterable<number>): number[] {
  return postorder(graph, roots).reverse();
}
