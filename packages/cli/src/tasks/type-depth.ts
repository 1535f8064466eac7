import { allFunctions, type Program, type Type, typeArguments, TypeEnv, walk } from '@tenure/ast';
import { Graph, stronglyConnectedComponents } from '@tenure/dataflow';

/** The most types that lie inside one another, and the most collections. */
export interface TypeDepth {
  readonly types: number;
  readonly collections: number;
}

/** The types of a program, by number, and the types that each holds directly. */
function typeGraph(program: Program): { found: Type[]; parts: number[][] } {
  const env = TypeEnv.of(program);
  const found: Type[] = [];
  const numbers = new Map<Type | number, number>();
  const numberOf = (type: Type): number => {
    const key = type.kind === 'named' ? type.symbol : type;
    if (!numbers.has(key)) numbers.set(key, found.push(type) - 1);
    return numbers.get(key) as number;
  };
  for (const { body } of allFunctions(program)) {
    walk(body, (node) => void ('type' in node && numberOf(node.type)));
  }
  const parts: number[][] = [];
  for (const type of found) {
    parts.push((type.kind === 'named' ? env.partsOf(type) : typeArguments(type)).map(numberOf));
  }
  return { found, parts };
}

/** Of types that hold one another, how many lie on the shortest way from the first to the farthest. */
function spanOf(members: readonly number[], parts: readonly (readonly number[])[]): number {
  const unseen = new Set(members.slice(1));
  let span = 0;
  for (let level = members.slice(0, 1); level.length > 0; span++)
    level = level.flatMap((type) => parts[type] ?? []).filter((type) => unseen.delete(type));
  return span;
}

export function typeDepth(program: Program): TypeDepth {
  const { found, parts } = typeGraph(program);
  const { components, componentOf } = stronglyConnectedComponents(Graph.of(parts));
  const deepest = (levelsOf: (members: readonly number[]) => number): number => {
    const depths: number[] = [];
    const depthOf = (type: number): number => depths[componentOf[type] ?? -1] ?? 0;
    for (const members of components) {
      const held = members.flatMap((type) => parts[type] ?? []);
      depths.push(
        levelsOf(members) + held.reduce((most, type) => Math.max(most, depthOf(type)), 0),
      );
    }
    return depths.reduce((most, depth) => Math.max(most, depth), 0);
  };
  const isCollection = (type: number): boolean =>
    ['seq', 'set', 'map'].includes(found[type]?.kind ?? '');
  return {
    types: deepest((members) => spanOf(members, parts)),
    collections: deepest((members) => Number(members.some(isCollection))),
  };
}
