import type { Program } from './program.js';
import type { Type } from './types.js';

/** A type as the printer writes it: `map<text, seq<int>>`, `(int, Point)`, `fn(int) -> bool`. */
export function describeType(type: Type, program: Pick<Program, 'symbols'>): string {
  const list = (...parts: readonly Type[]): string =>
    parts.map((part) => describeType(part, program)).join(', ');
  switch (type.kind) {
    case 'seq':
      return `seq<${list(type.element)}${type.storage ? ` as ${type.storage}` : ''}>`;
    case 'set':
    case 'pipe':
      return `${type.kind}<${list(type.element)}>`;
    case 'map':
      return `map<${list(type.key, type.value)}>`;
    case 'tuple':
      return `(${list(...type.elements)})`;
    case 'option':
      return `option<${list(type.value)}>`;
    case 'result':
      return `result<${list(type.value, type.error)}>`;
    case 'function':
      return `fn(${list(...type.params)}) -> ${list(type.result)}`;
    case 'reference':
      return `ref<${list(type.target)}>`;
    case 'named':
      return program.symbols[type.symbol]?.name ?? `#${type.symbol}`;
    default:
      return type.kind;
  }
}
