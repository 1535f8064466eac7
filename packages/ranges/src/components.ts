import { Graph, stronglyConnectedComponents } from '@tenure/dataflow';
import type { Value } from './value.js';

export interface Component {
  /** In order of id. */
  readonly members: readonly Value[];
  readonly isCycle: boolean;
}

/** The strongly connected components of all values, each after those that it has an edge to. */
export function cyclesAndSingles(
  values: readonly Value[],
  edgesOf: (value: Value) => readonly Value[],
): Component[] {
  const graph = Graph.of(values.map((value) => edgesOf(value).map(({ id }) => id)));
  const { components, onCycle } = stronglyConnectedComponents(graph);
  return components.map((ids) => {
    const members = ids.map((id) => values[id] as Value);
    if (members.length > 1) members.sort((a, b) => a.id - b.id);
    return { members, isCycle: onCycle[ids[0] as number] === true };
  });
}
