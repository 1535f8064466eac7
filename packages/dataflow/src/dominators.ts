import { atNode, Graph } from './graph.js';
import { depthFirst } from './orders.js';

const none = -1;

/**
 * `a` dominates `b` if every path from the entry to `b` passes through `a`. A node that the entry
 * does not reach takes no part. For post-dominators, give the reversed graph and the exit.
 */
export class Dominators {
  /** The reachable nodes, each before those that it dominates. */
  readonly preorder: readonly number[];
  private readonly tree: Graph;
  private readonly entered: Int32Array;
  private readonly left: Int32Array;
  private frontiers: readonly (readonly number[])[] | undefined;

  private constructor(
    private readonly graph: Graph,
    readonly entry: number,
    private readonly idom: Int32Array,
  ) {
    this.tree = Graph.of(
      Array.from(idom, (parent) => (parent === none ? [] : [parent])),
    ).reversed();
    const { preorder, postorder } = depthFirst(this.tree, [entry]);
    this.preorder = preorder;
    this.entered = ranks(preorder, graph.size);
    this.left = ranks(postorder, graph.size);
  }

  static of(graph: Graph, entry: number): Dominators {
    return new Dominators(graph, entry, immediateDominators(graph, entry));
  }

  isReachable(node: number): boolean {
    return atNode(this.entered, node) !== none;
  }

  /** In constant time. A reachable node dominates itself. */
  dominates(a: number, b: number): boolean {
    return (
      this.isReachable(a) &&
      atNode(this.entered, a) <= atNode(this.entered, b) &&
      atNode(this.left, a) >= atNode(this.left, b)
    );
  }

  /** Undefined for the entry and for unreachable nodes. */
  immediateDominator(node: number): number | undefined {
    const idom = atNode(this.idom, node);
    return idom === none ? undefined : idom;
  }

  childrenOf(node: number): readonly number[] {
    return this.tree.successorsOf(node);
  }

  /** The nodes that `node` does not strictly dominate, though it dominates a predecessor. */
  frontierOf(node: number): readonly number[] {
    this.frontiers ??= this.findFrontiers();
    return atNode(this.frontiers, node);
  }

  /** The frontier of `nodes`, and of that, and so on: where their definitions need a phi. */
  iteratedFrontierOf(nodes: Iterable<number>): number[] {
    const found = new Set<number>();
    const pending = new Set(nodes);
    for (const node of pending) {
      for (const next of this.frontierOf(node)) {
        found.add(next);
        pending.add(next);
      }
    }
    return [...found];
  }

  /** From Cooper, Harvey and Kennedy, "A Simple, Fast Dominance Algorithm". */
  private findFrontiers(): number[][] {
    const frontiers = Array.from(this.idom, (): number[] => []);
    for (const node of this.preorder) {
      for (let runner of this.graph.predecessorsOf(node)) {
        if (!this.isReachable(runner)) continue;
        for (; runner !== this.idom[node]; runner = atNode(this.idom, runner)) {
          const frontier = atNode(frontiers, runner);
          if (frontier.at(-1) === node) break;
          frontier.push(node);
        }
      }
    }
    return frontiers;
  }
}

function ranks(order: readonly number[], size: number): Int32Array {
  const rank = new Int32Array(size).fill(none);
  order.forEach((node, position) => (rank[node] = position));
  return rank;
}

/** The simple form of Lengauer and Tarjan, "A Fast Algorithm for Finding Dominators in a Flowgraph". */
function immediateDominators(graph: Graph, entry: number): Int32Array {
  const { preorder, parents } = depthFirst(graph, [entry]);
  /** The preorder rank of each node's semidominator. */
  const semi = ranks(preorder, graph.size);
  const ancestor = new Int32Array(graph.size).fill(none);
  const best = Int32Array.from(ancestor.keys());
  const idom = new Int32Array(graph.size).fill(none);
  const waiting = Array.from(ancestor, (): number[] => []);

  /** The node of least semidominator on the linked path above `start`, which it compresses. */
  const evaluate = (start: number): number => {
    const path: number[] = [];
    for (let node = start; ancestor[node] !== none; node = atNode(ancestor, node)) path.push(node);
    for (let i = path.length - 2; i >= 0; i--) {
      const node = atNode(path, i);
      const above = atNode(ancestor, node);
      if (atNode(semi, atNode(best, above)) < atNode(semi, atNode(best, node)))
        best[node] = atNode(best, above);
      ancestor[node] = atNode(ancestor, above);
    }
    return atNode(best, start);
  };

  const others = preorder.slice(1);
  for (const node of others.toReversed()) {
    for (const predecessor of graph.predecessorsOf(node)) {
      if (semi[predecessor] === none) continue;
      semi[node] = Math.min(atNode(semi, node), atNode(semi, evaluate(predecessor)));
    }
    atNode(waiting, atNode(preorder, atNode(semi, node))).push(node);
    const parent = atNode(parents, node);
    ancestor[node] = parent;
    for (const below of atNode(waiting, parent).splice(0)) {
      const least = evaluate(below);
      idom[below] = atNode(semi, least) < atNode(semi, below) ? least : parent;
    }
  }
  for (const node of others) {
    const candidate = atNode(idom, node);
    if (candidate !== preorder[atNode(semi, node)]) idom[node] = atNode(idom, candidate);
  }
  return idom;
}
