import { type Type, types } from '@tenure/ast';

/** A number, string, boolean, bigint, symbol, null or undefined: copied, and never changed. */
export const primitive: Type = types.unknown;
/** Any value, which may be an object. */
export const anyValue: Type = types.reference(types.unknown);
export const set: Type = types.reference(types.set(anyValue));
export const map: Type = types.reference(types.map(anyValue, anyValue));
/** An object whose methods are its own, whatever they are called. */
export const custom: Type = types.reference(types.tuple([]));

/** Like `custom`, but its `then`, `catch` and `finally` are the standard ones. */
export const promise: Type = types.reference(types.tuple([]));

/** Like `custom`, and the checker knows that no test can narrow it to anything else. */
export const plainObject: Type = types.reference(types.tuple([]));

/** An object whose methods are surely those of the standard library. */
export const standard: Type = types.reference(types.unknown);

const anyArray = types.reference(types.seq(anyValue));
const primitiveArray = types.reference(types.seq(primitive));

export function arrayOf(element: Type): Type {
  if (element === anyValue) return anyArray;
  return element === primitive ? primitiveArray : types.reference(types.seq(element));
}

/** Properties are looked up on demand, since an interface may mention itself. */
const properties = new WeakMap<Type, (name: string) => Type | undefined>();

/** A `custom` object, some of whose properties have known types. */
export function objectWith(lookUp: (name: string) => Type | undefined): Type {
  const type = types.reference(types.tuple([]));
  properties.set(type, lookUp);
  return type;
}

export function declaredProperty(type: Type, name: string): Type | undefined {
  return properties.get(type)?.(name);
}

export function isCustom(type: Type): boolean {
  return (
    type.kind === 'reference' && (type.target.kind === 'tuple' || type.target.kind === 'named')
  );
}

/** Whether the checker has too little to add to this type to be worth asking at each use. */
export function isSettled(type: Type): boolean {
  if (type.kind !== 'reference' || type.target.kind === 'named') return true;
  return [plainObject, map, set, promise, primitiveArray].includes(type);
}

export function isArray(type: Type): boolean {
  return type.kind === 'reference' && type.target.kind === 'seq';
}

/** What indexing or iterating gives. */
export function elementOf(type: Type): Type {
  if (type.kind !== 'reference') return primitive;
  return type.target.kind === 'seq' ? type.target.element : anyValue;
}

export function either(a: Type, b: Type): Type {
  if (a === b) return a;
  return isCustom(a) && isCustom(b) ? custom : anyValue;
}
