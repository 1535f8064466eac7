import type { Type, TypeEnv } from '@tenure/ast';

const primitives = {
  unknown: 'a Rust value',
  unit: 'Unit',
  bool: 'Bool',
  int: 'Int',
  bigint: 'BigInt',
  byte: 'Byte',
  float: 'Float',
  char: 'Char',
  text: 'Text',
};

/** A type as LOGOS spells it. */
export function typeName(type: Type, env: TypeEnv): string {
  const all = (parts: readonly Type[]): string =>
    parts.map((part) => typeName(part, env)).join(', ');
  const inner = (part: Type): string => {
    const name = typeName(part, env);
    return part.kind !== 'tuple' && name.includes(' ') ? `(${name})` : name;
  };
  switch (type.kind) {
    case 'seq':
      return `Seq of ${inner(type.element)}`;
    case 'set':
      return `Set of ${inner(type.element)}`;
    case 'pipe':
      return `Pipe of ${inner(type.element)}`;
    case 'map':
      return `Map of ${inner(type.key)} to ${inner(type.value)}`;
    case 'option':
      return `Option of ${inner(type.value)}`;
    case 'result':
      return `Result of ${inner(type.value)} and ${inner(type.error)}`;
    case 'tuple':
      return `(${all(type.elements)})`;
    case 'function':
      return `fn(${all(type.params)}) -> ${typeName(type.result, env)}`;
    case 'named':
      return env.nameOf(type.symbol);
    case 'reference':
      return typeName(type.target, env);
    default:
      return primitives[type.kind];
  }
}
