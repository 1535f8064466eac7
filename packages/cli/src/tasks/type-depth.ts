import { allFunctions, type Program, type Type, typeArguments, TypeEnv, walk } from '@tenure/ast';
import { Graph, stronglyConnectedComponents } from '@tenure/dataflow';

/** The most types that lie inside one another. Types that hold one another count as one. */
export function typeDepth(program: Program): number {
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

  const { components, componentOf } = stronglyConnectedComponents(Graph.of(parts));
  const depths: number[] = [];
  const depthOf = (type: number): number => depths[componentOf[type] ?? -1] ?? 0;
  for (const members of components) {
    const held = members.flatMap((type) => parts[type] ?? []);
    depths.push(1 + held.reduce((deepest, type) => Math.max(deepest, depthOf(type)), 0));
  }
  return depths.reduce((deepest, depth) => Math.max(deepest, depth), 0);
}
