import type { Dice } from './dice.js';
import { type Lines, under } from './lines.js';

export interface Field {
  readonly name: string;
  readonly type: Type;
}

export interface Variant {
  readonly name: string;
  readonly fields: readonly Field[];
}

/** `name` is how LOGOS spells the type, so it also tells types apart. */
export type Type = { readonly name: string } & (
  | { readonly kind: 'int' | 'bool' | 'float' | 'char' | 'text' }
  | { readonly kind: 'seq' | 'set' | 'option' | 'result'; readonly element: Type }
  | { readonly kind: 'map'; readonly key: Type; readonly element: Type }
  | { readonly kind: 'tuple' | 'struct'; readonly fields: readonly Field[] }
  /** The first variant has no fields. */
  | { readonly kind: 'enum'; readonly variants: readonly Variant[] }
  | { readonly kind: 'function'; readonly param: Type; readonly result: Type }
);

export const int: Type = { kind: 'int', name: 'Int' };
export const bool: Type = { kind: 'bool', name: 'Bool' };
export const float: Type = { kind: 'float', name: 'Float' };
export const char: Type = { kind: 'char', name: 'Char' };
export const text: Type = { kind: 'text', name: 'Text' };
export const ints = container('seq', int);

/** The type's name where it stands inside another type's. */
export function inner({ name }: Type): string {
  return name.includes(' ') ? `(${name})` : name;
}

export function container(kind: 'seq' | 'set' | 'option', element: Type): Type {
  const head = { seq: 'Seq', set: 'Set', option: 'Option' }[kind];
  return { kind, name: `${head} of ${inner(element)}`, element };
}

function result(element: Type): Type {
  return { kind: 'result', name: `Result of ${inner(element)} and Text`, element };
}

function map(key: Type, element: Type): Type {
  return { kind: 'map', name: `Map of ${inner(key)} to ${inner(element)}`, key, element };
}

function tuple(elements: readonly Type[]): Type {
  const fields = elements.map((type, i) => ({ name: `${i + 1}`, type }));
  return { kind: 'tuple', name: `(${elements.map(inner).join(', ')})`, fields };
}

function functionType(param: Type, result: Type): Type {
  return { kind: 'function', name: `fn(${param.name}) -> ${inner(result)}`, param, result };
}

export function variantsOf(type: Type): readonly Variant[] {
  const holding = (name: string, held: Type): Variant => ({
    name,
    fields: [{ name: 'value', type: held }],
  });
  if (type.kind === 'option')
    return [{ name: 'OptionNone', fields: [] }, holding('OptionSome', type.element)];
  if (type.kind === 'result') return [holding('Err', text), holding('Ok', type.element)];
  return type.kind === 'enum' ? type.variants : [];
}

/** Whether a value can be shown and compared, as functions cannot. */
export function isData(type: Type): boolean {
  if (type.kind === 'seq') return isData(type.element);
  if (type.kind === 'struct') return type.fields.every((field) => isData(field.type));
  return type.kind !== 'function';
}

export function isCostly(type: Type): boolean {
  return !['int', 'bool', 'float', 'char'].includes(type.kind);
}

/** The types that one program uses. They are few, so that its values meet each other often. */
export class Palette {
  readonly types: Type[] = [ints];
  readonly declarations: Lines[] = [];

  constructor(
    private readonly dice: Dice,
    inventions: number,
  ) {
    dice.several(inventions, inventions, () => this.types.push(this.invent()));
  }

  costly(): Type {
    return this.dice.pick([...this.types, ...this.types.slice(1), text]);
  }

  any(): Type {
    return this.dice.chance(0.6) ? this.costly() : this.scalar();
  }

  private scalar(): Type {
    return this.dice.pick([
      int,
      int,
      int,
      int,
      int,
      int,
      int,
      int,
      text,
      text,
      bool,
      float,
      float,
      char,
    ]);
  }

  private data(): Type {
    return this.dice.chance(0.6) ? this.dice.pick(this.types.filter(isData)) : this.scalar();
  }

  private invent(): Type {
    const { dice } = this;
    const key = (): Type => dice.pick([int, int, int, text, text, tuple([int, text])]);
    return dice.choose<Type>([
      [4, () => container('seq', dice.chance(0.8) ? dice.pick(this.types) : this.scalar())],
      [3, () => map(key(), this.data())],
      [1.5, () => container('set', key())],
      [1.5, () => container('option', this.data())],
      [0.7, () => result(this.data())],
      [1.5, () => tuple(dice.several(2, 3, () => this.data()))],
      [4, () => this.struct()],
      [4, () => this.enum()],
      [2, () => functionType(dice.chance(0.6) ? int : this.data(), this.data())],
    ]);
  }

  private struct(): Type {
    const name = `Record${this.types.length}`;
    const fields = this.dice.several(2, 3, (i) => ({
      name: `part${i}`,
      type: i === 0 ? this.dice.pick(this.types) : this.data(),
    }));
    const lines = fields.map((field) => `A ${field.name}: ${field.type.name}.`);
    this.declarations.push(under(`## A ${name} has`, lines));
    return { kind: 'struct', name, fields };
  }

  private enum(): Type {
    const id = this.types.length;
    const variants: Variant[] = [{ name: `Empty${id}`, fields: [] }];
    const self: Type = { kind: 'enum', name: `Choice${id}`, variants };
    const shapes = [
      () => [this.data(), self],
      () => [this.data(), self],
      () => [self, this.data(), self],
      () => [this.data(), container('seq', self)],
      () => [this.data(), this.data()],
      () => [this.data()],
    ];
    this.dice.several(1, 2, (v) => {
      const fields = this.dice
        .pick(shapes)()
        .map((type, i) => ({ name: `held${v}${i}`, type }));
      variants.push({ name: `Case${id}${v}`, fields });
    });
    const lines = variants.map(({ name, fields }) => {
      const held = fields.map((field) => `${field.name} ${inner(field.type)}`).join(' and ');
      return `A ${name}${held && ` with ${held}`}.`;
    });
    this.declarations.push(under(`## A ${self.name} is one of`, lines));
    return self;
  }
}
