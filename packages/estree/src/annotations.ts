import type { Type } from '@tenure/ast';
import type { Scopes } from './scopes.js';
import { type ES, keyName } from './syntax.js';
import {
  anyValue,
  arrayOf,
  custom,
  declaredProperty,
  either,
  isCustom,
  map,
  objectWith,
  primitive,
  promise,
  set,
} from './types.js';

/** An alias or an interface may refer to itself. */
const deepest = 8;

/** What TypeScript's annotations say about values. They are trusted. */
export class Annotations {
  constructor(private readonly scopes: Scopes) {}

  /** The type that a name, a pattern or a property is annotated with, if it is. */
  of(node: ES.Node): Type | undefined {
    const annotation = 'typeAnnotation' in node ? node.typeAnnotation : undefined;
    return annotation?.type === 'TSTypeAnnotation'
      ? this.read(annotation.typeAnnotation, 0)
      : undefined;
  }

  private read(node: ES.TypeNode | undefined, depth: number): Type {
    if (!node || depth > deepest) return anyValue;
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
        return arrayOf(this.read(node.elementType, depth + 1));
      case 'TSTupleType':
        return arrayOf(anyValue);
      case 'TSTypeOperator':
        return node.operator === 'readonly' ? this.read(node.typeAnnotation, depth + 1) : primitive;
      case 'TSTypeLiteral':
        return objectWith((name) => this.property(node.members, name));
      case 'TSUnionType': {
        const members = node.types
          .filter((member) => !isNullish(member))
          .map((member) => this.read(member, depth + 1));
        if (members.length > 1 && members.some(isCustom)) return custom;
        return members.reduce(either, members[0] ?? primitive);
      }
      case 'TSTypeReference':
        return this.named(node.typeName, node.typeArguments?.params[0], depth + 1);
      case 'TSImportType':
      case 'TSIndexedAccessType':
      case 'TSTypeQuery':
        return custom;
      default:
        return anyValue;
    }
  }

  private named(name: ES.Node, argument: ES.TypeNode | undefined, depth: number): Type {
    if (name.type !== 'Identifier' || depth > deepest) return custom;
    const declaration = this.scopes.declarationOf(name);
    switch (declaration?.type) {
      case undefined:
        return standardType(name.name, this.read(argument, depth));
      case 'TSTypeParameter':
        return this.read(declaration.constraint, depth);
      case 'TSTypeAliasDeclaration':
        return this.read(declaration.typeAnnotation, depth);
      case 'TSEnumDeclaration':
        return primitive;
      case 'TSInterfaceDeclaration':
        return objectWith(
          (key) =>
            this.property(declaration.body.body, key) ?? this.inherited(declaration, key, depth),
        );
      default:
        return custom;
    }
  }

  private property(members: readonly ES.TypeElement[], name: string): Type | undefined {
    const member = members.find(
      (m) => m.type === 'TSPropertySignature' && keyName(m.key, m.computed) === name,
    );
    return member && this.of(member);
  }

  private inherited(
    node: ES.TSInterfaceDeclaration,
    name: string,
    depth: number,
  ): Type | undefined {
    return node.extends
      .map(({ expression }) => declaredProperty(this.named(expression, undefined, depth + 1), name))
      .find((type) => type !== undefined);
  }
}

function standardType(name: string, argument: Type): Type {
  if (name === 'Array' || name === 'ReadonlyArray') return arrayOf(argument);
  if (/^(Readonly|Partial|Required|NonNullable)$/.test(name)) return argument;
  if (name === 'Promise') return promise;
  if (/^(Readonly|Weak)?Map$/.test(name)) return map;
  if (/^(Readonly|Weak)?Set$/.test(name)) return set;
  if (/^(Big)?(Int|Uint|Float)\d+(Clamped)?Array$/.test(name)) return arrayOf(primitive);
  return /^(Date|RegExp|Iterable|ArrayLike)$/.test(name) ? anyValue : custom;
}

function isNullish(node: ES.TypeNode): boolean {
  return node.type === 'TSNullKeyword' || node.type === 'TSUndefinedKeyword';
}
