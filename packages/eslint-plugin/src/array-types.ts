import type { TSESTree as ES } from '@typescript-eslint/types';
import type { Rule } from 'eslint';

export type ArrayType = ES.TSArrayType | ES.TSTypeReference;

/** The name in a parameter that is a plain name, with or without a default. */
export function nameIn(parameter: ES.Node | undefined): ES.Identifier | undefined {
  const target = parameter?.type === 'AssignmentPattern' ? parameter.left : parameter;
  return target?.type === 'Identifier' ? target : undefined;
}

/** The type that a name is annotated with, apart from `| null` and `| undefined`. */
export function declaredType(name: ES.Identifier): ES.TypeNode | undefined {
  const type = name.typeAnnotation?.typeAnnotation;
  if (type?.type !== 'TSUnionType') return type;
  const members = type.types.filter(
    (t) => t.type !== 'TSNullKeyword' && t.type !== 'TSUndefinedKeyword',
  );
  return members.length === 1 ? members[0] : type;
}

export function isMutableArray(type: ES.TypeNode | undefined): type is ArrayType {
  return type?.type === 'TSArrayType' || referenceName(type) === 'Array';
}

export function elementType(type: ES.TypeNode | undefined): ES.TypeNode | undefined {
  if (type?.type === 'TSTypeOperator') return elementType(type.typeAnnotation);
  if (type?.type === 'TSArrayType') return type.elementType;
  const isArray = /^(Readonly)?Array$/.test(referenceName(type) ?? '');
  return isArray && type?.type === 'TSTypeReference' ? type.typeArguments?.params[0] : undefined;
}

/** Whether a readonly array is as good as a mutable one for a value of this type. */
export function acceptsReadonly(type: ES.TypeNode | undefined): boolean {
  if (type?.type === 'TSTypeOperator') return type.operator === 'readonly';
  if (type?.type === 'TSUnknownKeyword' || type?.type === 'TSAnyKeyword') return true;
  return /^(ReadonlyArray|Iterable|ArrayLike)$/.test(referenceName(type) ?? '');
}

export function makeReadonly(type: ArrayType, fixer: Rule.RuleFixer): Rule.Fix {
  return fixer.insertTextBeforeRange(
    type.range,
    type.type === 'TSArrayType' ? 'readonly ' : 'Readonly',
  );
}

function referenceName(type: ES.TypeNode | undefined): string | undefined {
  return type?.type === 'TSTypeReference' && type.typeName.type === 'Identifier'
    ? type.typeName.name
    : undefined;
}
