import type { SymbolId } from './program.js';

/**
 * `int` is signed and 64 bits wide, `byte` unsigned and 8, `char` a Unicode scalar value. A `bigint`
 * has any size; it has no literal, and no operator but `==` and `!=`.
 */
export interface PrimitiveType {
  readonly kind:
    'unknown' | 'unit' | 'bool' | 'int' | 'bigint' | 'byte' | 'float' | 'char' | 'text';
}

export type IntStorage = 'u8' | 'i8' | 'u16' | 'i16' | 'u32' | 'i32';

export interface SeqType {
  readonly kind: 'seq';
  readonly element: Type;
  /** A proof that every `int` element fits this narrower type. It does not change the meaning. */
  readonly storage?: IntStorage;
}

export interface FunctionType {
  readonly kind: 'function';
  readonly params: readonly Type[];
  readonly result: Type;
}

/**
 * Every type is copied as a value, except `reference`: copying one shares its target.
 * There are no type parameters: a front end declares one record or function per instance.
 */
export type Type =
  | PrimitiveType
  | SeqType
  | FunctionType
  | { readonly kind: 'set'; readonly element: Type }
  | { readonly kind: 'map'; readonly key: Type; readonly value: Type }
  /** Its fields are named `0`, `1` and so on. */
  | { readonly kind: 'tuple'; readonly elements: readonly Type[] }
  /** The variants `None` and `Some(value)`. */
  | { readonly kind: 'option'; readonly value: Type }
  /** The variants `Ok(value)` and `Err(error)`. */
  | { readonly kind: 'result'; readonly value: Type; readonly error: Type }
  /** Names a queue between tasks, which only built-ins reach. A copy names the same queue. */
  | { readonly kind: 'pipe'; readonly element: Type }
  /** A record, enum or class that the program declares. */
  | { readonly kind: 'named'; readonly symbol: SymbolId }
  | { readonly kind: 'reference'; readonly target: Type };

const primitive = (kind: PrimitiveType['kind']): PrimitiveType => ({ kind });

export const types = {
  unknown: primitive('unknown'),
  unit: primitive('unit'),
  bool: primitive('bool'),
  int: primitive('int'),
  bigint: primitive('bigint'),
  byte: primitive('byte'),
  float: primitive('float'),
  char: primitive('char'),
  text: primitive('text'),
  seq: (element: Type): SeqType => ({ kind: 'seq', element }),
  set: (element: Type): Type => ({ kind: 'set', element }),
  pipe: (element: Type): Type => ({ kind: 'pipe', element }),
  map: (key: Type, value: Type): Type => ({ kind: 'map', key, value }),
  tuple: (elements: readonly Type[]): Type => ({ kind: 'tuple', elements }),
  option: (value: Type): Type => ({ kind: 'option', value }),
  result: (value: Type, error: Type): Type => ({ kind: 'result', value, error }),
  named: (symbol: SymbolId): Type => ({ kind: 'named', symbol }),
  function: (params: readonly Type[], result: Type): FunctionType => ({
    kind: 'function',
    params,
    result,
  }),
  reference: (target: Type): Type => ({ kind: 'reference', target }),
} as const;

/** The types written inside `type`. It does not look into declarations. */
export function typeArguments(type: Type): readonly Type[] {
  switch (type.kind) {
    case 'seq':
    case 'set':
    case 'pipe':
      return [type.element];
    case 'map':
      return [type.key, type.value];
    case 'tuple':
      return type.elements;
    case 'option':
      return [type.value];
    case 'result':
      return [type.value, type.error];
    case 'function':
      return [...type.params, type.result];
    case 'reference':
      return [type.target];
    default:
      return [];
  }
}

/** A string that is equal for equal types, whatever their `storage`. */
export function typeKey(type: Type): string {
  if (type.kind === 'named') return `#${type.symbol}`;
  const inner = typeArguments(type);
  return inner.length === 0 ? type.kind : `${type.kind}<${inner.map(typeKey).join(', ')}>`;
}

export function sameType(a: Type, b: Type): boolean {
  return a === b || typeKey(a) === typeKey(b);
}

/** Whether its values can be sorted: numbers, texts, and tuples and sequences of such. */
export function isOrdered(type: Type): boolean {
  if (type.kind === 'seq' || type.kind === 'tuple') return typeArguments(type).every(isOrdered);
  return ['int', 'bigint', 'float', 'byte', 'char', 'text', 'bool'].includes(type.kind);
}
