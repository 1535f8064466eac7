import { type Type, typeArguments } from '@tenure/ast';
import type { Defined } from '../modules.js';
import type { TypeDefinition } from '../syntax/tree.js';

/** A type that is not known yet. To the core's functions it looks like `unknown`. */
export interface Hole {
  readonly kind: 'unknown';
  solution: Type | null;
  /** What it becomes if nothing constrains it. */
  fallback: Type;
}

export function isHole(type: Type): type is Hole {
  return 'solution' in type;
}

/** What a `named` type stands for. */
export interface Application {
  readonly definition: Defined<TypeDefinition>;
  readonly args: readonly Type[];
}

/** Beside the types, since those go into the core tree as they are. */
export const applications = new WeakMap<Type, Application>();

/** The types written inside `type`, with the arguments of a generic one. */
export function argumentsOf(type: Type): readonly Type[] {
  return applications.get(type)?.args ?? typeArguments(type);
}

interface Measure {
  readonly size: number;
  readonly hasHoles: boolean;
}

const measures = new WeakMap<Type, Measure>();

/** Remembered, because types share their parts: `Let b be (a, a)` doubles the size. */
export function measure(type: Type): Measure {
  let known = measures.get(type);
  if (!known) {
    const parts = argumentsOf(type).map(measure);
    known = {
      size: parts.reduce((sum, part) => sum + part.size, 1),
      hasHoles: isHole(type) || parts.some((part) => part.hasHoles),
    };
    measures.set(type, known);
  }
  return known;
}

export function holesIn(type: Type): Hole[] {
  if (isHole(type)) return [type];
  return measure(type).hasHoles ? argumentsOf(type).flatMap(holesIn) : [];
}

export function isNumeric({ kind }: Type): boolean {
  return kind === 'int' || kind === 'float' || kind === 'byte';
}

/** A type as LOGOS spells it. */
export function typeName(type: Type): string {
  if (isHole(type)) return type.solution ? typeName(type.solution) : '?';
  const args = argumentsOf(type).map(typeName);
  const applied = (name: string, joint = ' and '): string => {
    const enclosed = args.map((arg) => (/^[^(].* /.test(arg) ? `(${arg})` : arg));
    return args.length === 0 ? name : `${name} of ${enclosed.join(joint)}`;
  };
  switch (type.kind) {
    case 'unit':
      return 'Nothing';
    case 'bigint':
      return 'BigInt';
    case 'tuple':
      return `(${args.join(', ')})`;
    case 'function':
      return `fn(${args.slice(0, -1).join(', ')}) -> ${args.at(-1)}`;
    case 'map':
      return applied('Map', ' to ');
    case 'named':
      return applied(applications.get(type)?.definition.syntax.name.text ?? '');
    default:
      return applied(type.kind.charAt(0).toUpperCase() + type.kind.slice(1));
  }
}
