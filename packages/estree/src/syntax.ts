import type { SourceFile } from '@tenure/ast';
import type { TSESTree as ES } from '@typescript-eslint/types';
import { visitorKeys } from '@typescript-eslint/visitor-keys';

export type { ES };

/** A file as an ESLint parser gives it: espree with eslint-scope, or typescript-eslint. */
export interface ParsedFile {
  readonly file: SourceFile;
  /** An ESTree `Program`, with ranges. */
  readonly ast: { readonly type: string };
  readonly scopeManager: { readonly scopes: readonly object[] };
  /** typescript-eslint's parser services. If they have a `program`, its checker gives the types. */
  readonly services?: { readonly program?: object | null; readonly esTreeNodeToTSNodeMap?: object };
}

export type FunctionNode =
  ES.FunctionDeclaration | ES.FunctionExpression | ES.ArrowFunctionExpression;
export type ClassNode = ES.ClassDeclaration | ES.ClassExpression;

export function isFunction(node: ES.Node | null | undefined): node is FunctionNode {
  return (
    node?.type === 'FunctionDeclaration' ||
    node?.type === 'FunctionExpression' ||
    node?.type === 'ArrowFunctionExpression'
  );
}

/** TypeScript's `this: T`, which takes no argument. */
export function isThisParameter(node: ES.Parameter): boolean {
  return node.type === 'Identifier' && node.name === 'this';
}

/** An expression without the TypeScript wrappers that do nothing at run time. */
export function unwrap(node: ES.Node): ES.Node {
  while (
    node.type === 'TSAsExpression' ||
    node.type === 'TSSatisfiesExpression' ||
    node.type === 'TSNonNullExpression' ||
    node.type === 'TSTypeAssertion' ||
    node.type === 'TSInstantiationExpression'
  )
    node = node.expression;
  return node;
}

/** The declaration in an `export` statement, or else the statement itself. */
export function withoutExport(node: ES.Node): ES.Node {
  const isExport =
    node.type === 'ExportNamedDeclaration' || node.type === 'ExportDefaultDeclaration';
  return (isExport && node.declaration) || node;
}

export function stringOf(node: ES.Node | undefined): string | undefined {
  return node?.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined;
}

/** The name of a property, if the source spells it out. */
export function keyName(key: ES.Node, computed: boolean): string | undefined {
  if (computed) return stringOf(key) ?? wellKnownSymbol(key);
  if (key.type === 'PrivateIdentifier') return `#${key.name}`;
  if (key.type === 'Identifier') return key.name;
  return key.type === 'Literal' ? String(key.value) : undefined;
}

function wellKnownSymbol(key: ES.Node): string | undefined {
  if (key.type !== 'MemberExpression' || key.computed) return undefined;
  const { object, property } = key;
  const isSymbol = object.type === 'Identifier' && object.name === 'Symbol';
  return isSymbol ? `[Symbol.${property.name}]` : undefined;
}

export function childNodes(node: ES.Node): ES.Node[] {
  const children: ES.Node[] = [];
  const fields = node as unknown as Record<string, ES.Node | (ES.Node | null)[] | null | undefined>;
  for (const key of visitorKeys[node.type] ?? []) {
    const field = fields[key];
    if (Array.isArray(field)) {
      for (const child of field) if (child) children.push(child);
    } else if (field) children.push(field);
  }
  return children;
}

/** The names that a declaration or a pattern binds. */
export function declaredNames(node: ES.Node | null): ES.Identifier[] {
  switch (node?.type) {
    case undefined:
      return [];
    case 'Identifier':
      return [node];
    case 'VariableDeclaration':
      return node.declarations.flatMap(declaredNames);
    case 'ArrayPattern':
      return node.elements.flatMap(declaredNames);
    case 'ObjectPattern':
      return node.properties.flatMap(declaredNames);
    case 'Property':
      return declaredNames(node.value);
    case 'AssignmentPattern':
      return declaredNames(node.left);
    case 'RestElement':
      return declaredNames(node.argument);
    default:
      return node && 'id' in node ? declaredNames(node.id) : [];
  }
}
