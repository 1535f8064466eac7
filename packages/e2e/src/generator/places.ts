// Most programs should run to their end, so two things hold of the values in reach of a place:
// a sequence is not empty, and a map has its type's home key.

import type { Scope, Variable } from './scope.js';
import type { Type } from './types.js';

export interface Place<T extends Type = Type> {
  readonly text: string;
  readonly type: T;
  readonly root: Variable;
}

interface Route {
  readonly type: Type;
  readonly spell: (root: string) => string;
}

const maxSteps = 3;

export function homeKey(key: Type): string {
  if (key.kind === 'tuple') return `(${key.fields.map(({ type }) => homeKey(type)).join(', ')})`;
  return key.kind === 'int' ? '1' : '"a"';
}

/** An index that `sequence` has. */
export function indexInto(s: Scope, sequence: string, size = 0): string {
  if (s.draft.slips()) return `(${s.int(0)} + 1)`;
  return s.dice.choose([
    [3, () => '1'],
    [1, () => '-1'],
    [2, () => `(length of ${sequence})`],
    [size > 0 ? 5 : 2, () => `(abs(${s.int(size)} % length of ${sequence}) + 1)`],
  ]);
}

function routesInto(s: Scope, route: Route, steps: number, size: number): Route[] {
  const { type, spell } = route;
  const step = (part: Type, suffix: (whole: string) => string): Route[] => {
    const spellPart = (root: string): string => {
      const whole = spell(root);
      return whole + suffix(whole);
    };
    return routesInto(s, { type: part, spell: spellPart }, steps - 1, size);
  };
  if (steps === 0) return [route];
  switch (type.kind) {
    case 'seq':
      return [route, ...step(type.element, (whole) => `[${indexInto(s, whole, size)}]`)];
    case 'map': {
      const key = (): string => (s.draft.slips() ? s.expr(type.key, 0) : homeKey(type.key));
      return [route, ...step(type.element, () => `[${key()}]`)];
    }
    case 'struct':
      return [route, ...type.fields.flatMap((field) => step(field.type, () => `'s ${field.name}`))];
    case 'tuple':
      return [route, ...type.fields.flatMap((field) => step(field.type, () => `[${field.name}]`))];
    default:
      return [route];
  }
}

export interface Wanted {
  readonly writable?: boolean;
  /** Which variables it may start at. */
  readonly from?: (root: Variable) => boolean;
  /** Above 0, subscripts may hold operators and calls. */
  readonly size?: number;
}

/** A variable or a part of one whose type passes `test`, if there is any. */
export function findPlace(
  s: Scope,
  test: (type: Type) => boolean,
  wanted: Wanted = {},
): Place | null {
  const { writable = false, from = () => true, size = 0 } = wanted;
  const candidates = s.variables
    .filter((root) => (root.writable || !writable) && from(root))
    .flatMap((root) =>
      routesInto(s, { type: root.type, spell: (name) => name }, maxSteps, size)
        .filter((route) => test(route.type))
        .map((route) => ({ root, route })),
    );
  const focused = candidates.filter(({ root }) => root.name === s.draft.focus?.name);
  const found = s.dice.pickIfAny(focused.length > 0 && s.dice.chance(0.5) ? focused : candidates);
  if (!found) return null;
  const { root, route } = found;
  s.draft.focus = root;
  return { text: route.spell(root.name), type: route.type, root };
}

export function placeOfType(s: Scope, type: Type, wanted?: Wanted): Place | null {
  return findPlace(s, (found) => found.name === type.name, wanted);
}

export function placeOfKind<K extends Type['kind']>(
  s: Scope,
  kinds: readonly K[],
  wanted?: Wanted,
): Place<Type & { readonly kind: K }> | null {
  const place = findPlace(s, (type) => kinds.some((kind) => kind === type.kind), wanted);
  return place as Place<Type & { readonly kind: K }> | null;
}
