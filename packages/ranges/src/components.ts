import type { Value } from './value.js';

/** A value that is on no cycle, or the members of a cycle in order of id. */
export type Component = Value | Value[];

/**
 * The strongly connected components that `roots` reach, each after those that it has an edge to.
 * A value's edges are the first `edgeCount` of its inputs.
 *
 * This is Tarjan's algorithm on the values themselves. Most are on no cycle, and a `Graph` with a
 * list for each of them would cost more than solving does.
 */
export function componentsOf(
  roots: readonly Value[],
  valueCount: number,
  edgeCount: (value: Value) => number,
): Component[] {
  const components: Component[] = [];
  const finished = 2 ** 31 - 1;
  /** Positions in `open`, from 1. Zero for a value not yet reached. */
  const position = new Int32Array(valueCount);
  const lowest = new Int32Array(valueCount);
  const edgesTaken = new Int32Array(valueCount);
  const open: Value[] = [];
  const path: Value[] = [];
  const enter = (value: Value): void => {
    position[value.id] = open.push(value);
    lowest[value.id] = finished;
    path.push(value);
  };

  for (const root of roots) {
    if (position[root.id] === 0) enter(root);
    while (path.length > 0) {
      const value = path[path.length - 1] as Value;
      const { id } = value;
      const edge = edgesTaken[id] as number;
      if (edge < edgeCount(value)) {
        const next = value.input(edge);
        if (position[next.id] === 0) enter(next);
        else {
          const reached = Math.min(position[next.id] as number, lowest[next.id] as number);
          lowest[id] = Math.min(lowest[id] as number, reached);
          edgesTaken[id] = edge + 1;
        }
        continue;
      }
      path.pop();
      const own = position[id] as number;
      const low = lowest[id] as number;
      if (low > own) {
        position[id] = lowest[id] = finished;
        components.push(open.pop() as Value);
      } else if (low === own) {
        const members = open.splice(own - 1).sort((a, b) => a.id - b.id);
        for (const member of members) position[member.id] = lowest[member.id] = finished;
        components.push(members);
      }
    }
  }
  return components;
}
