import type { Type } from '@tenure/ast';
import type { Source } from './source.js';

const primitives = {
  unit: 'Nothing',
  bool: 'Bool',
  int: 'Int',
  bigint: 'BigInt',
  byte: 'Byte',
  float: 'Float',
  char: 'Char',
  text: 'Text',
};

/** How LOGOS writes the type. Nothing for an instance of a generic type: the tree lacks its arguments. */
export function typeSyntax(type: Type, source: Source): string | undefined {
  const form = (parts: readonly Type[], join: (texts: readonly string[]) => string) => {
    const texts = parts.map((part) => typeSyntax(part, source));
    return texts.every((text) => text !== undefined) ? join(texts) : undefined;
  };
  switch (type.kind) {
    case 'seq':
      return form([type.element], ([element]) => `Seq of ${element}`);
    case 'set':
      return form([type.element], ([element]) => `Set of ${element}`);
    case 'pipe':
      return form([type.element], ([element]) => `Pipe of ${element}`);
    case 'option':
      return form([type.value], ([value]) => `Option of ${value}`);
    case 'map':
      return form([type.key, type.value], ([key, value]) => `Map of ${key} to ${value}`);
    case 'result':
      return form([type.value, type.error], ([value, error]) => `Result of ${value} and ${error}`);
    case 'tuple':
      return form(type.elements, (elements) => `(${elements.join(', ')})`);
    case 'function':
      return form(
        [type.result, ...type.params],
        ([result, ...params]) => `fn(${params.join(', ')}) -> ${result}`,
      );
    case 'named':
      return source.isGeneric(type.symbol) ? undefined : source.env.nameOf(type.symbol);
    case 'unknown':
    case 'reference':
      return undefined;
    default:
      return primitives[type.kind];
  }
}
