import { type Type, typeArguments } from '../types.js';

/** Whether nothing is checked about values of this type. */
export function isLoose(type: Type): boolean {
  return type.kind === 'unknown' || type.kind === 'reference';
}

/** Whether two types are the same wherever neither is loose. `storage` does not count. */
export function fits(a: Type, b: Type): boolean {
  if (a === b || isLoose(a) || isLoose(b)) return true;
  if (a.kind === 'named' && b.kind === 'named') return a.symbol === b.symbol;
  return a.kind === b.kind && allFit(typeArguments(a), typeArguments(b));
}

function allFit(a: readonly Type[], b: readonly Type[]): boolean {
  return a.length === b.length && a.every((type, i) => fits(type, b[i] as Type));
}
