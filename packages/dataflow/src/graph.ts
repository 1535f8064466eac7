type Adjacency = readonly (readonly number[])[];

const none: number[] = [];

/** A directed graph whose nodes are the integers below `size`. */
export class Graph {
  private constructor(
    private readonly successors: Adjacency,
    private readonly predecessors: Adjacency,
  ) {}

  /** `successors[node]` lists the targets of the edges that leave `node`. */
  static of(successors: Adjacency): Graph {
    const predecessors = new Array<number[]>(successors.length).fill(none);
    successors.forEach((targets, node) => {
      for (const target of targets) {
        // Most nodes have one predecessor, and an array that has been pushed to holds room for many.
        const sources = atNode(predecessors, target);
        if (sources === none) predecessors[target] = [node];
        else sources.push(node);
      }
    });
    return new Graph(successors, predecessors);
  }

  get size(): number {
    return this.successors.length;
  }

  successorsOf(node: number): readonly number[] {
    return this.successors[node] ?? noSuchNode(node, this.size);
  }

  predecessorsOf(node: number): readonly number[] {
    return this.predecessors[node] ?? noSuchNode(node, this.size);
  }

  /** The same nodes with every edge turned round. It takes constant time. */
  reversed(): Graph {
    return new Graph(this.predecessors, this.successors);
  }
}

/** A node's entry in a table that has one for each node. */
export function atNode<T>(table: ArrayLike<T>, node: number): T {
  return node >= 0 && node < table.length ? (table[node] as T) : noSuchNode(node, table.length);
}

function noSuchNode(node: number, size: number): never {
  throw new RangeError(`no node ${node} in a graph of ${size} nodes`);
}
