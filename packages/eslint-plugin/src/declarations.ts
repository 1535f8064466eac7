import type { TSESTree as ES } from '@typescript-eslint/types';
import type { Scope, SourceCode } from 'eslint';
import { declaredType, elementType } from './array-types.js';

export type FunctionNode =
  ES.FunctionDeclaration | ES.FunctionExpression | ES.ArrowFunctionExpression;

/** What the names in one file are declared as, as far as its syntax tells. */
export class Declarations {
  /** Members that are given a value away from their first declaration. */
  private readonly replaced = new Set<string | undefined>();

  constructor(readonly source: SourceCode) {}

  noteReplaced(member: ES.MemberExpression | ES.PropertyDefinition): void {
    this.replaced.add(this.memberName(member));
  }

  variableOf(name: ES.Identifier): Scope.Variable | undefined {
    let scope: Scope.Scope | null = this.source.getScope(
      name as Parameters<SourceCode['getScope']>[0],
    );
    while (scope && !scope.set.has(name.name)) scope = scope.upper;
    return scope?.set.get(name.name);
  }

  isGlobal(node: ES.Node): boolean {
    if (node.type === 'MemberExpression') return this.isGlobal(node.object);
    return node.type === 'Identifier' && !this.variableOf(node)?.defs.length;
  }

  /** The name of a member, if it is spelt out there or in a constant. */
  memberName(
    node: ES.MemberExpression | ES.Property | ES.PropertyDefinition | ES.MethodDefinition,
  ): string | undefined {
    const key = node.type === 'MemberExpression' ? node.property : node.key;
    if (key.type === 'PrivateIdentifier') return `#${key.name}`;
    if (key.type === 'Identifier' && !node.computed) return key.name;
    const declaration = this.declarationOf(key);
    const value = declaration?.type === 'VariableDeclarator' ? declaration.init : key;
    return value?.type === 'Literal' ? String(value.value) : undefined;
  }

  /** The text of `T`, for a name that is annotated as an array of `T`. */
  elementTypeOf(node: ES.Node): string | undefined {
    const name = node.type === 'Identifier' ? this.variableOf(node)?.identifiers[0] : undefined;
    const element = name && elementType(declaredType(name as ES.Identifier));
    return element && this.source.text.slice(...element.range);
  }

  /** The function that an expression is or names, if its own annotations give its type. */
  functionOf(node: ES.Node | null): FunctionNode | undefined {
    if (!node) return undefined;
    if (node.type === 'ArrowFunctionExpression' || node.type === 'FunctionExpression') return node;
    if (node.type === 'MemberExpression') return this.ownMethod(node);
    const declaration = this.declarationOf(node);
    if (declaration?.type === 'FunctionDeclaration') return declaration;
    if (declaration?.type !== 'VariableDeclarator' || declaration.id.typeAnnotation)
      return undefined;
    return declaration.init?.type === 'Identifier' ? undefined : this.functionOf(declaration.init);
  }

  /** Whether other code takes its own types from the annotations of a function's parameters. */
  lendsItsType(fn: ES.Node): boolean {
    const { parent } = fn;
    if ('id' in fn && fn.id && this.isRetypedWith(fn.id)) return true;
    switch (parent?.type) {
      // A callback's annotations steer inference.
      case 'CallExpression':
      case 'NewExpression':
        return true;
      case 'VariableDeclarator':
        return !parent.id.typeAnnotation && this.isRetypedWith(parent.id);
      case 'MethodDefinition':
      case 'Property':
        return parent.kind === 'set' || this.replaced.has(this.memberName(parent));
      case 'PropertyDefinition':
        return this.replaced.has(this.memberName(parent));
      default:
        return false;
    }
  }

  /** Whether a name is assigned again, or stands in a `typeof` type. */
  private isRetypedWith(name: ES.Node): boolean {
    const references = name.type === 'Identifier' ? this.variableOf(name)?.references : [];
    return !!references?.some(
      (use) =>
        (use.isWrite() && !use.init) || (use.identifier as ES.Node).parent?.type === 'TSTypeQuery',
    );
  }

  /** `this.name`, if the enclosing class declares that method, and with no overloads. */
  private ownMethod(access: ES.MemberExpression): FunctionNode | undefined {
    if (access.object.type !== 'ThisExpression') return undefined;
    let holder: ES.Node | undefined = access;
    while (holder && !/^(Function|ClassBody)/.test(holder.type)) holder = holder.parent;
    const caller = holder?.parent;
    const name = this.memberName(access);
    if (caller?.type !== 'MethodDefinition' || name === undefined) return undefined;
    const [method, ...overloads] = caller.parent.body
      .filter((member) => member.type === 'MethodDefinition')
      .filter((member) => member.static === caller.static && this.memberName(member) === name);
    return method?.kind === 'method' && overloads.length === 0
      ? this.functionOf(method.value)
      : undefined;
  }

  /** The one declaration of a name that is no parameter. */
  private declarationOf(node: ES.Node): ES.Node | undefined {
    const [definition, ...others] =
      (node.type === 'Identifier' && this.variableOf(node)?.defs) || [];
    return definition?.type === 'Parameter' || others.length > 0
      ? undefined
      : (definition?.node as ES.Node | undefined);
  }
}
