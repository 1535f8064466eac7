import type { TSESTree as ES } from '@typescript-eslint/types';
import type { SourceCode } from 'eslint';
import type ts from 'typescript';

export type TypeScriptProgram = ts.Program;

interface TypeServices {
  readonly program: ts.Program;
  getTypeAtLocation(node: ES.Node): ts.Type;
}

/** What typescript-eslint offers when a config gives it a project. */
export function typeServicesOf({ parserServices }: SourceCode): TypeServices | undefined {
  return (parserServices as Partial<TypeServices> | undefined)?.program
    ? (parserServices as TypeServices)
    : undefined;
}

function annotationOf(parameter: ES.Node): ES.TypeNode | undefined {
  const target = parameter.type === 'AssignmentPattern' ? parameter.left : parameter;
  const annotation = 'typeAnnotation' in target ? target.typeAnnotation : undefined;
  return annotation?.type === 'TSTypeAnnotation' ? annotation.typeAnnotation : undefined;
}

function checkedTypeOf(parameter: ES.Node, source: SourceCode): ts.Type | undefined {
  const target = parameter.type === 'AssignmentPattern' ? parameter.left : parameter;
  return typeServicesOf(source)?.getTypeAtLocation(target);
}

/** Whether the checker knows the parameter for an instance of a class. */
export function isInstance(parameter: ES.Node, source: SourceCode): boolean {
  return !!checkedTypeOf(parameter, source)?.getNonNullableType().isClass();
}

/** A response, a socket or an element stands for something outside, and is driven by assignments. */
export function isEventSource(parameter: ES.Node, source: SourceCode): boolean {
  const type = checkedTypeOf(parameter, source)?.getNonNullableType();
  return ['addListener', 'addEventListener'].some((name) => type?.getProperty(name));
}

/** The names that a parameter's type goes by: as it is written, and as the checker has it. */
export function typeNamesOf(parameter: ES.Node, source: SourceCode): string[] {
  const annotation = annotationOf(parameter);
  const written = (annotation?.type === 'TSUnionType' ? annotation.types : [annotation]).flatMap(
    (type) => {
      if (type?.type !== 'TSTypeReference') return [];
      const name = source.text.slice(...type.typeName.range);
      return [name, name.replace(/.*\./, '')];
    },
  );
  const type = checkedTypeOf(parameter, source);
  const checked = [type, ...(type?.isUnion() ? type.types : [])].flatMap((part) => [
    part?.aliasSymbol?.name,
    part?.getSymbol()?.name,
  ]);
  return [...written, ...checked.filter((name) => name !== undefined)];
}

/** Whether the annotation itself is `readonly T[]` or `Readonly…`. */
export function isAnnotatedReadonly(parameter: ES.Node): boolean {
  const type = annotationOf(parameter);
  if (type?.type === 'TSTypeOperator') return type.operator === 'readonly';
  return (
    type?.type === 'TSTypeReference' &&
    type.typeName.type === 'Identifier' &&
    type.typeName.name.startsWith('Readonly')
  );
}

/** The same, or through a union, an alias or inference. */
export function isDeclaredReadonly(parameter: ES.Node, source: SourceCode): boolean {
  const annotation = annotationOf(parameter);
  const members = annotation?.type === 'TSUnionType' ? annotation.types : [];
  return (
    isAnnotatedReadonly(parameter) ||
    members.some((type) => type.type === 'TSTypeOperator' && type.operator === 'readonly') ||
    typeNamesOf(parameter, source).some((name) => /^(Deep)?(Readonly|Immutable$)/.test(name))
  );
}
