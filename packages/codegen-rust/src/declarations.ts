import {
  type FieldDecl,
  foreignCodeOf,
  type Type,
  type TypeDecl,
  types,
  type VariantDecl,
} from '@tenure/ast';
import { placeholderVariant } from '@tenure/ownership';
import type { CompileContext } from './context.js';
import { blankLine, braces, type Doc, doc, join, line } from './doc.js';
import { memberName } from './names.js';
import { atom, type Code, method, quoted } from './syntax.js';
import { ownedType } from './types.js';
import { type FieldValue, structLiteral, type Variants } from './variants.js';

/** The records and enums that the functions printed so far use, with the traits that they need. */
export function declarations(cx: CompileContext, variants: Variants): Doc[] {
  const { program } = cx.plan;
  for (const symbol of foreignCodeOf(program).named)
    if (cx.env.declOf(symbol)) cx.require('Clone', types.named(symbol));
  const isUsed = ({ symbol }: TypeDecl): boolean => cx.requires('Clone', types.named(symbol));
  // Spelling out a field's type can ask for other types, so all are spelled out first.
  const spelled = new Set<TypeDecl>();
  for (let known = -1; known < spelled.size;) {
    known = spelled.size;
    for (const decl of program.types) {
      if (spelled.has(decl) || !isUsed(decl)) continue;
      spelled.add(decl);
      for (const part of cx.env.partsOf(types.named(decl.symbol))) ownedType(cx, part);
    }
  }
  return program.types
    .filter(isUsed)
    .flatMap((decl) => new Declaration(cx, variants, decl).print());
}

class Declaration {
  private readonly type: Type;
  private readonly name: string;

  constructor(
    private readonly cx: CompileContext,
    private readonly variants: Variants,
    private readonly decl: TypeDecl,
  ) {
    this.type = types.named(decl.symbol);
    this.name = cx.typeName(decl.symbol);
  }

  print(): Doc[] {
    const { cx, type } = this;
    const items =
      this.decl.kind === 'enum'
        ? this.enumItems()
        : [this.item('struct', this.name, this.fieldLines(null))];
    items.push(...this.looseEquality());
    if (cx.requires('Show', type)) items.push(this.show());
    if (cx.requires('Load', type)) items.push(this.load());
    if (cx.options.countCopies) items.push(this.weigh());
    return items.flatMap((item) => [blankLine, item]);
  }

  private item(keyword: 'struct' | 'enum', name: string, members: readonly Doc[]): Doc {
    const { cx, type } = this;
    const isPlain =
      cx.hasForeignCode &&
      !cx.env.holds(type, ({ kind }) =>
        ['map', 'set', 'function', 'bigint', 'pipe'].includes(kind),
      );
    const isDerived = !cx.env.fieldsOf(type).some(({ incidental }) => incidental);
    const derives = {
      Clone: true,
      Copy: cx.env.isCopy(type),
      Debug: isPlain,
      Default: this.decl.kind === 'record' && cx.requires('Default', type),
      PartialEq: isDerived && (isPlain || cx.requires('PartialEq', type)),
      'Eq, Hash': isDerived && cx.requires('Key', type),
    };
    const wanted = Object.entries(derives).flatMap(([trait, isWanted]) =>
      isWanted ? [trait] : [],
    );
    return [
      line(`#[derive(${wanted.join(', ')})]`),
      line(doc`${cx.options.exported ? 'pub ' : ''}${keyword} ${name} ${braces(members)}`),
    ];
  }

  private fields(variant: string | null): string[] {
    const { cx, type: owner } = this;
    const fields = cx.env.fieldsOf(owner, variant);
    return fields.map(
      ({ name, type }) =>
        `${memberName(fields, name)}: ${cx.layout.storageOf(owner, variant, name) ?? ownedType(cx, type)}`,
    );
  }

  private fieldLines(variant: string | null): Doc[] {
    return this.fields(variant).map((field) =>
      line(`${this.cx.options.exported ? 'pub ' : ''}${field},`),
    );
  }

  private enumItems(): Doc[] {
    const { cx, type } = this;
    const all = cx.env.variantsOf(type);
    const payloads: Doc[] = [];
    const members = all.map((variant) => {
      const name = memberName(all, variant.name);
      if (variant.fields.length === 0) return line(`${name},`);
      if (!cx.layout.isBoxed(type, variant))
        return line(`${name} { ${this.fields(variant.name).join(', ')} },`);
      const payload = this.variants.payloadName(type, variant);
      payloads.push(this.item('struct', payload, this.fieldLines(variant.name)));
      return line(`${name}(Box<${payload}>),`);
    });
    const items = [this.item('enum', this.name, members), ...payloads];
    const placeholder = cx.requires('Default', type) ? placeholderVariant(type, cx.env) : undefined;
    if (!placeholder) return items;
    const values = placeholder.fields.map(({ name }) => ({
      name,
      code: atom('Default::default()'),
    }));
    const body = line(this.variants.construct(type, placeholder, values, true).doc);
    return [...items, this.implement('Default', 'fn default() -> Self', [body])];
  }

  private implement(trait: string, signature: string, body: readonly Doc[]): Doc {
    return line(
      doc`impl ${trait} for ${this.name} ${braces([line(doc`${signature} ${braces(body)}`)])}`,
    );
  }

  /** For a record with fields that equality ignores. */
  private looseEquality(): Doc[] {
    const { cx, type } = this;
    const all = cx.env.fieldsOf(type);
    const essence = all.filter(({ incidental }) => !incidental);
    if (essence.length === all.length || !(cx.hasForeignCode || cx.requires('PartialEq', type)))
      return [];
    const of = (owner: string): string =>
      `(${essence.map(({ name }) => `&${owner}.${memberName(all, name)},`).join(' ')})`;
    const equality = this.implement('PartialEq', 'fn eq(&self, other: &Self) -> bool', [
      line(`${of('self')} == ${of('other')}`),
    ]);
    if (!cx.requires('Key', type)) return [equality];
    const hash = 'fn hash<H: std::hash::Hasher>(&self, hasher: &mut H)';
    return [
      equality,
      line(`impl Eq for ${this.name} {}`),
      this.implement('std::hash::Hash', hash, [
        line(`std::hash::Hash::hash(&${of('self')}, hasher)`),
      ]),
    ];
  }

  /** One expression for a record, or a `match` with one for each variant, given its fields. */
  private byCase(result: (name: string, fields: readonly Code[]) => Code): Doc {
    const { cx, type } = this;
    if (this.decl.kind !== 'enum') {
      const fields = cx.env.fieldsOf(type);
      const places = fields.map(({ name }) => atom(`self.${memberName(fields, name)}`));
      return result(cx.env.nameOf(this.decl.symbol), places).doc;
    }
    const arm = (variant: VariantDecl): Doc =>
      cx.names.scoped(() => {
        cx.names.claim('out');
        const { pattern, places } = this.variants.viewAll(type, variant);
        return line(doc`${pattern} => ${result(variant.name, places).doc},`);
      });
    return doc`match self ${braces(cx.env.variantsOf(type).map(arm))}`;
  }

  private show(): Doc {
    const labels = this.cx.env.fieldsOf(this.type).map(({ name }) => `${name}: `);
    const body = this.byCase((name, fields) => {
      const parts = fields.flatMap((field, i) => [
        quoted((i === 0 ? `${name}(` : ', ') + (labels[i] ?? '')),
        atom(['&', field.doc]),
      ]);
      return [...parts, quoted(fields.length === 0 ? name : ')')].reduce(
        (out, part) => method(out, 'append', part),
        atom('out'),
      );
    });
    return this.implement('rt::Show', 'fn show(&self, out: &mut rt::Text)', [line([body, ';'])]);
  }

  private load(): Doc {
    const { cx, type } = this;
    const next = (fields: readonly FieldDecl[]): FieldValue[] =>
      fields.map(({ name }) => ({ name, code: atom('data.next()') }));
    const all = cx.env.variantsOf(type);
    const arms = all.map((variant, position) => {
      const made = this.variants.construct(type, variant, next(variant.fields), true);
      return line(doc`${position < all.length - 1 ? `${position}` : '_'} => ${made.doc},`);
    });
    const fields = cx.env.fieldsOf(type);
    const body =
      this.decl.kind === 'enum'
        ? doc`match data.number() ${braces(arms)}`
        : structLiteral(this.name, fields, next(fields)).doc;
    return this.implement('rt::Load', 'fn load(data: &mut rt::Data) -> Self', [line(body)]);
  }

  private weigh(): Doc {
    const body = this.byCase((_, fields) =>
      atom(
        fields.length === 0
          ? '0'
          : join(
              fields.map((field) => method(field, 'weight').doc),
              ' + ',
            ),
      ),
    );
    return this.implement('rt::Weigh', 'fn weight(&self) -> u64', [line(body)]);
  }
}
