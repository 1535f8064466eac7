import { placeOfType } from './places.js';
import { smallCount } from './scalars.js';
import type { Parameter, Scope } from './scope.js';

/** Null if there are too few variables: no two `mutable` parameters may get the same one. */
export function argumentsFor(
  s: Scope,
  params: readonly Parameter[],
  size: number,
): string[] | null {
  const lent = new Set<string>();
  const args: string[] = [];
  for (const { type, role } of params) {
    if (role === 'mutable') {
      const place = placeOfType(s, type, {
        writable: true,
        size,
        from: ({ name }) => !lent.has(name),
      });
      if (!place) return null;
      lent.add(place.root.name);
      args.push(place.text);
    } else {
      args.push(role === 'depth' ? smallCount(s, 0) : s.expr(type, size));
    }
  }
  return args;
}
