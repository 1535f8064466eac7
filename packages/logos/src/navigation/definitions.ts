import type { Span, Type } from '@tenure/ast';
import { isLibrary } from '../library.js';
import type { Defined, SourceModule } from '../modules.js';
import { attempt } from '../problems.js';
import type {
  FieldSyntax,
  FunctionSyntax,
  Name,
  TypeDefinition,
  VariantSyntax,
} from '../syntax/tree.js';
import { familyOf } from '../types/library-types.js';
import { applications, typeName } from '../types/structure.js';
import { builtIns, commentUnder } from './built-ins.js';
import type { Declaration, DeclarationKind } from './declaration.js';
import type { Inference } from './inference.js';

export type Variant = Defined<VariantSyntax> & { readonly owner: TypeDefinition };
/** What has fields. */
export type Record = Defined<TypeDefinition | VariantSyntax>;

function quoted({ file }: SourceModule, { start, end }: Span): string {
  return file.text.slice(start, end).replace(/\s+/g, ' ');
}

function typeParameters({ typeParams }: FunctionSyntax | TypeDefinition): string {
  const names = typeParams.map(({ text }) => `[${text}]`);
  return names.length > 0 ? ` of ${names.join(' and ')}` : '';
}

function fieldSignature({ name, type }: FieldSyntax, module: SourceModule): string {
  return `${name.text}: ${quoted(module, type.span)}`;
}

function variantSignature({ name, fields }: VariantSyntax, module: SourceModule): string {
  const all = fields.map((field) => fieldSignature(field, module)).join(', ');
  return all === '' ? name.text : `${name.text} (${all})`;
}

/** The struct or enum of a type, unless its members are the library's business. */
export function definitionOf(type: Type | undefined): Defined<TypeDefinition> | undefined {
  return type && familyOf(type) === undefined ? applications.get(type)?.definition : undefined;
}

export function variantsOf({ syntax: owner, module }: Defined<TypeDefinition>): Variant[] {
  return owner.variants.map((syntax) => ({ syntax, module, owner }));
}

/** One declaration for each definition of a program, and the look-ups that lead to them. */
export class Definitions {
  private readonly known = new Map<Name, Declaration>();

  constructor(private readonly inference: Inference) {}

  /** Or a constant. */
  function({ syntax, module }: Defined<FunctionSyntax>): Declaration {
    const { name, params, result, isConstant } = syntax;
    return this.declare(isConstant ? 'constant' : 'function', name, module, () => {
      const inferred = this.inference.resultOf(syntax);
      const isShown = inferred && inferred.kind !== 'unit';
      const gives = result ? quoted(module, result.span) : isShown ? typeName(inferred) : '';
      if (isConstant) return `Let ${name.text}${gives && `: ${gives}`}`;
      const all = params.map(({ name, type, mutable }) =>
        [`${name.text}:`, mutable && 'mutable', type && quoted(module, type.span)]
          .filter(Boolean)
          .join(' '),
      );
      return `To ${name.text}${typeParameters(syntax)} (${all.join(', ')})${gives && ` -> ${gives}`}`;
    });
  }

  type({ syntax, module }: Defined<TypeDefinition>): Declaration {
    const { name, fields, variants } = syntax;
    const isEnum = variants.length > 0;
    return this.declare(isEnum ? 'enum' : 'struct', name, module, () =>
      [
        `A ${name.text}${typeParameters(syntax)} ${isEnum ? 'is one of' : 'has'}:`,
        ...fields.map((field) => fieldSignature(field, module)),
        ...variants.map((variant) => variantSignature(variant, module)),
      ].join('\n    '),
    );
  }

  variant({ syntax, module, owner }: Variant): Declaration {
    const signature = (): string => `${variantSignature(syntax, module)}: ${owner.name.text}`;
    return this.declare('variant', syntax.name, module, signature);
  }

  field({ syntax, module }: Defined<FieldSyntax>): Declaration {
    return this.declare('field', syntax.name, module, () => fieldSignature(syntax, module));
  }

  fieldsOf(record: Record | undefined): Declaration[] {
    return record?.syntax.fields.map((syntax) => this.field({ ...record, syntax })) ?? [];
  }

  fieldNamed(record: Record | undefined, text: string): Declaration | undefined {
    const syntax = record?.syntax.fields.find(({ name }) => name.text === text);
    return record && syntax && this.field({ ...record, syntax });
  }

  findCallable(
    module: SourceModule,
    space: 'function' | 'constant',
    name: Name,
  ): Declaration | undefined {
    const found = attempt([], () => module.find(space, name));
    return found && this.function(found);
  }

  findType(module: SourceModule, name: Name, argCount = 0): Declaration | undefined {
    const own = attempt([], () => module.find('type', name));
    const builtIn = name.module === undefined ? builtIns().types.get(name.text) : undefined;
    const isHidden = builtIn && argCount > 0 && own?.syntax.typeParams.length === 0;
    return own && !isHidden ? this.type(own) : builtIn;
  }

  /** Of the enum that `type` is, if that is known, and else of the only one with such a variant. */
  findVariant(module: SourceModule, name: Name, type?: Type): Variant | undefined {
    const owners = attempt([], () => module.enumsWithVariant(name)) ?? [];
    const typed = definitionOf(type);
    const owner = typed?.syntax.variants.length
      ? typed
      : owners.length === 1
        ? owners[0]
        : undefined;
    return owner && variantsOf(owner).find(({ syntax }) => syntax.name.text === name.text);
  }

  private declare(
    kind: DeclarationKind,
    name: Name,
    module: SourceModule,
    signature: () => string,
  ): Declaration {
    let declaration = this.known.get(name);
    if (declaration) return declaration;
    const hasBody = kind === 'function' || kind === 'struct' || kind === 'enum';
    declaration = {
      kind,
      name: name.text,
      span: isLibrary(module) ? null : name.span,
      signature: signature(),
      documentation: hasBody ? commentUnder(module.file.text, name.span.end) : '',
    };
    this.known.set(name, declaration);
    return declaration;
  }
}
