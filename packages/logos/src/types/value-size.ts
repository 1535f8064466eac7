import { type Type, typeArguments } from '@tenure/ast';
import { Graph, stronglyConnectedComponents } from '@tenure/dataflow';

/** A type's parts in each of its variants, or in its one form. */
export type Layouts = (type: Type) => readonly (readonly Type[])[];

/**
 * The innermost struct or enum whose values hold more than `most` fields in themselves, at all
 * depths: each struct that has two of another doubles the count. Where a type leads back to itself
 * there is a box, which counts as one.
 */
export function oversizedType(
  roots: readonly Type[],
  membersOf: Layouts,
  most: number,
): Type | undefined {
  const found = [...roots];
  const numbers = new Map(found.map((type, i) => [type, i]));
  const numberOf = (type: Type): number => {
    if (!numbers.has(type)) numbers.set(type, found.push(type) - 1);
    return numbers.get(type) as number;
  };
  const layouts: number[][][] = [];
  for (const type of found) {
    const forms = type.kind === 'tuple' ? [typeArguments(type)] : membersOf(type);
    layouts.push(forms.map((parts) => parts.map(numberOf)));
  }

  const sizes = new Map<number, number>();
  const sum = (parts: readonly number[]): number =>
    parts.reduce((total, part) => total + (sizes.get(part) ?? 1), 0);
  const sizeOf = (type: number): number =>
    (layouts[type] ?? []).reduce((largest, parts) => Math.max(largest, sum(parts)), 1);
  const graph = Graph.of(layouts.map((forms) => forms.flat()));
  for (const members of stronglyConnectedComponents(graph).components) {
    for (const [member, size] of members.map((type) => [type, sizeOf(type)] as const)) {
      if (size > most && found[member]?.kind === 'named') return found[member];
      sizes.set(member, size);
    }
  }
  return undefined;
}
