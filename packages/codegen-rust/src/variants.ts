import { defined, type FieldDecl, type Type, typeKey, type VariantDecl } from '@tenure/ast';
import type { CompileContext } from './context.js';
import { type Doc, doc, join } from './doc.js';
import { memberName } from './names.js';
import { atom, braced, call, type Code, member } from './syntax.js';
import { ownedType, payloadTypes } from './types.js';

export interface FieldValue {
  readonly name: string;
  readonly code: Code;
}

/** `Name { a: 1, b }`, with the fields in the order given. */
export function structLiteral(
  name: string,
  declared: readonly FieldDecl[],
  values: readonly FieldValue[],
): Code {
  const fields = values.map((value) => {
    const field = memberName(declared, value.name);
    return value.code.doc === field ? field : doc`${field}: ${value.code.doc}`;
  });
  return braced(fields.length === 0 ? `${name} {}` : doc`${name} { ${join(fields)} }`);
}

/** How the variants of enums, options and results are spelled. */
export class Variants {
  private readonly payloads = new Map<string, string>();

  constructor(private readonly cx: CompileContext) {
    for (const { symbol } of cx.plan.program.types) {
      const type: Type = { kind: 'named', symbol };
      for (const variant of cx.env.variantsOf(type).filter((v) => cx.layout.isBoxed(type, v))) {
        this.payloads.set(
          `${typeKey(type)} ${variant.name}`,
          cx.names.claim(cx.typeName(symbol) + variant.name),
        );
      }
    }
  }

  named(type: Type, name: string): VariantDecl {
    return defined(
      this.cx.env.variantsOf(type).find((variant) => variant.name === name),
      `variant ${name}`,
    );
  }

  /** The struct that holds the fields of an enum's boxed variant. */
  payloadName(type: Type, variant: VariantDecl): string {
    return defined(this.payloads.get(`${typeKey(type)} ${variant.name}`), 'payload');
  }

  path(type: Type, variant: VariantDecl): string {
    if (type.kind !== 'named') return variant.name;
    return `${ownedType(this.cx, type)}::${memberName(this.cx.env.variantsOf(type), variant.name)}`;
  }

  construct(
    type: Type,
    variant: VariantDecl,
    values: readonly FieldValue[],
    isTypeKnown: boolean,
  ): Code {
    const isBoxed = this.cx.layout.isBoxed(type, variant);
    const generics =
      type.kind === 'named' || isTypeKnown ? '' : `::<${payloadTypes(this.cx, type)}>`;
    const path = this.path(type, variant) + generics;
    const [first] = values;
    if (!first) return atom(path);
    if (type.kind !== 'named')
      return call(path, isBoxed ? call('Box::new', first.code) : first.code);
    if (!isBoxed) return structLiteral(path, variant.fields, values);
    return call(
      path,
      call('Box::new', structLiteral(this.payloadName(type, variant), variant.fields, values)),
    );
  }

  /** A pattern for an unboxed variant, or an option or result, given the patterns of some fields. */
  pattern(type: Type, variant: VariantDecl, fields: ReadonlyMap<string, string>): Doc {
    const path = this.path(type, variant);
    if (variant.fields.length === 0) return path;
    if (type.kind !== 'named' || this.cx.layout.isBoxed(type, variant))
      return `${path}(${[...fields.values()][0] ?? '_'})`;
    const parts = [...fields].map(([name, pattern]) => {
      const field = memberName(variant.fields, name);
      return pattern.split(' ').at(-1) === field ? pattern : `${field}: ${pattern}`;
    });
    return `${path} { ${[...parts, ...(fields.size < variant.fields.length ? ['..'] : [])].join(', ')} }`;
  }

  /** A pattern that reaches every field of an enum's variant, and the places of those fields. */
  viewAll(type: Type, variant: VariantDecl): { pattern: Doc; places: Code[] } {
    if (this.cx.layout.isBoxed(type, variant)) {
      const box = this.cx.names.claim('fields');
      const places = variant.fields.map(({ name }) =>
        member(atom(box), memberName(variant.fields, name)),
      );
      return { pattern: this.pattern(type, variant, new Map([['', box]])), places };
    }
    const names = new Map(variant.fields.map(({ name }) => [name, this.cx.names.claim(name)]));
    return { pattern: this.pattern(type, variant, names), places: [...names.values()].map(atom) };
  }
}
