import { type Type, types } from '@tenure/ast';
import type { ES } from './syntax.js';

/** A number, string, boolean, bigint, symbol, null or undefined: copied, and never changed. */
export const primitive: Type = types.unknown;
/** Any value, which may be an object. */
export const anyValue: Type = types.reference(types.unknown);
/** A `Map` or a `Set`. */
export const collection: Type = types.reference(types.set(anyValue));
/** An object whose methods are its own, whatever they are called. */
export const custom: Type = types.reference(types.tuple([]));

const anyArray = types.reference(types.seq(anyValue));
const primitiveArray = types.reference(types.seq(primitive));

export function arrayOf(element: Type): Type {
  if (element === anyValue) return anyArray;
  return element === primitive ? primitiveArray : types.reference(types.seq(element));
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
  return a === b ? a : anyValue;
}

/** What a name in a type stands for: an alias's right side, a type variable, or neither. */
export type TypeResolver = (
  name: ES.Identifier,
) => ES.TypeNode | 'variable' | 'declared' | 'standard';

/** An annotation is trusted. */
export function annotatedType(node: ES.TypeNode, resolve: TypeResolver, depth = 0): Type {
  // An alias may refer to itself.
  if (depth > 8) return anyValue;
  const inner = (part: ES.TypeNode | undefined): Type =>
    part ? annotatedType(part, resolve, depth + 1) : anyValue;
  switch (node.type) {
    case 'TSNumberKeyword':
    case 'TSStringKeyword':
    case 'TSBooleanKeyword':
    case 'TSBigIntKeyword':
    case 'TSSymbolKeyword':
    case 'TSNullKeyword':
    case 'TSUndefinedKeyword':
    case 'TSLiteralType':
    case 'TSTemplateLiteralType':
      return primitive;
    case 'TSArrayType':
      return arrayOf(inner(node.elementType));
    case 'TSTupleType':
      return anyArray;
    case 'TSTypeOperator':
      return node.operator === 'readonly' ? inner(node.typeAnnotation) : primitive;
    case 'TSTypeLiteral':
      return custom;
    case 'TSUnionType': {
      const members = node.types.filter((member) => !isNullish(member)).map(inner);
      return members.includes(custom) ? custom : members.reduce(either, members[0] ?? primitive);
    }
    case 'TSTypeReference': {
      if (node.typeName.type !== 'Identifier') return custom;
      const meaning = resolve(node.typeName);
      if (typeof meaning === 'object') return inner(meaning);
      if (meaning !== 'standard') return meaning === 'variable' ? anyValue : custom;
      const { name } = node.typeName;
      const argument = node.typeArguments?.params[0];
      if (name === 'Array' || name === 'ReadonlyArray') return arrayOf(inner(argument));
      if (name === 'Readonly') return inner(argument);
      if (/^(Readonly|Weak)?(Map|Set)$/.test(name)) return collection;
      if (/^(Big)?(Int|Uint|Float)\d+(Clamped)?Array$/.test(name)) return primitiveArray;
      return /^(Date|RegExp|Iterable|ArrayLike|NonNullable)$/.test(name) ? anyValue : custom;
    }
    default:
      return anyValue;
  }
}

function isNullish(node: ES.TypeNode): boolean {
  return node.type === 'TSNullKeyword' || node.type === 'TSUndefinedKeyword';
}
