import type { TSESTree as ES } from '@typescript-eslint/types';
import type { Scope, SourceCode } from 'eslint';
import {
  acceptsReadonly,
  type ArrayType,
  declaredType,
  isMutableArray,
  nameIn,
} from './array-types.js';

const mutators = /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin)$/;
/** These pass the array itself to their callback, after the element and its index. */
const visitors = /^(forEach|map|flatMap|filter|some|every|find(Last)?(Index)?|reduce(Right)?)$/;
const standardReaders =
  /^(Set|Map|String|Boolean|Array\.from|JSON\.stringify|console\.\w+|Object\.(keys|values|entries|fromEntries))$/;

type FunctionNode = ES.FunctionDeclaration | ES.FunctionExpression | ES.ArrowFunctionExpression;

/**
 * The annotations that must become readonly along with a parameter's for the file to type-check:
 * those of the variables and parameters that it is handed to. Null if it is used in any way that
 * might need a mutable array, such as being returned.
 */
export function annotationsToChange(
  source: SourceCode,
  parameter: ES.Identifier,
): ArrayType[] | null {
  return new ReadonlyFix(source).from(parameter);
}

class ReadonlyFix {
  /** The declarations that will hold a readonly array. */
  private readonly holders = new Set<ES.Identifier>();

  constructor(private readonly source: SourceCode) {}

  from(parameter: ES.Identifier): ArrayType[] | null {
    if (!this.canRetype(parameter)) return null;
    for (const holder of this.holders) {
      const variable = this.variableOf(holder);
      const uses = variable?.references.filter((reference) => reference.isRead());
      if (variable?.defs.length !== 1) return null;
      if (!uses?.every(({ identifier }) => this.isSafe(identifier as ES.Node))) return null;
    }
    return [...this.holders].map(declaredType).filter(isMutableArray);
  }

  /** Whether the place where an expression stands takes a readonly array. */
  private isSafe(node: ES.Node): boolean {
    const { parent } = node;
    switch (parent?.type) {
      case 'MemberExpression':
        return parent.object === node && this.isSafeAccess(parent);
      case 'SpreadElement':
        return parent.parent.type !== 'ObjectExpression';
      case 'ForOfStatement':
      case 'ForInStatement':
      case 'IfStatement':
      case 'UnaryExpression':
      case 'ExpressionStatement':
        return true;
      case 'BinaryExpression':
        return parent.operator !== 'instanceof';
      case 'TemplateLiteral':
        return parent.parent.type !== 'TaggedTemplateExpression';
      case 'ConditionalExpression':
        return parent.test === node || this.isSafe(parent);
      case 'LogicalExpression':
        return (parent.operator === '&&' && parent.left === node) || this.isSafe(parent);
      case 'TSNonNullExpression':
        return this.isSafe(parent);
      case 'VariableDeclarator':
        if (parent.id.type === 'ArrayPattern') return !parent.id.typeAnnotation;
        return parent.id.type === 'Identifier' && this.takes(parent.id);
      case 'CallExpression':
      case 'NewExpression':
        return this.isSafeArgument(parent, node);
      default:
        return false;
    }
  }

  private isSafeAccess(access: ES.MemberExpression): boolean {
    if (isWritten(access)) return false;
    const { property, parent } = access;
    const literal = property.type === 'Literal' ? String(property.value) : '';
    const name = !access.computed && property.type === 'Identifier' ? property.name : literal;
    if (mutators.test(name)) return false;
    if (!visitors.test(name)) return true;
    const callback = parent.type === 'CallExpression' ? parent.arguments[0] : undefined;
    if (!callback) return false;
    if (this.isGlobal(callback)) return true;
    const params = this.functionOf(callback)?.params;
    const before = name.startsWith('reduce') ? 3 : 2;
    return !!params && params.length <= before && params.at(-1)?.type !== 'RestElement';
  }

  private isSafeArgument(call: ES.CallExpression | ES.NewExpression, argument: ES.Node): boolean {
    const position = call.arguments.findIndex((candidate) => candidate === argument);
    if (position < 0 || call.arguments.some(({ type }) => type === 'SpreadElement')) return false;
    const { callee } = call;
    if (this.isGlobal(callee)) return standardReaders.test(this.source.text.slice(...callee.range));
    const params = this.functionOf(callee)?.params ?? [];
    const name = nameIn(params[nameIn(params[0])?.name === 'this' ? position + 1 : position]);
    return name?.typeAnnotation !== undefined && this.takes(name);
  }

  /** Whether a variable or parameter takes a readonly array, or can be made to. */
  private takes(name: ES.Identifier): boolean {
    if (acceptsReadonly(declaredType(name))) return true;
    if (name.typeAnnotation) return this.canRetype(name);
    this.holders.add(name);
    return true;
  }

  private canRetype(name: ES.Identifier): boolean {
    if (!isMutableArray(declaredType(name))) return false;
    const owner = name.parent.type === 'AssignmentPattern' ? name.parent.parent : name.parent;
    // A callback's annotations steer inference, and a parameter property's are the class's.
    const site = owner.parent?.type;
    if (
      site === 'CallExpression' ||
      site === 'NewExpression' ||
      owner.type === 'TSParameterProperty'
    )
      return false;
    this.holders.add(name);
    return true;
  }

  /** The function that an expression is or names, if its own annotations give its type. */
  private functionOf(node: ES.Node | null): FunctionNode | undefined {
    if (node?.type === 'ArrowFunctionExpression' || node?.type === 'FunctionExpression')
      return node;
    const [definition, ...overloads] =
      (node?.type === 'Identifier' && this.variableOf(node)?.defs) || [];
    if (!definition || definition.type === 'Parameter' || overloads.length > 0) return undefined;
    const declaration = definition.node as ES.Node;
    if (declaration.type === 'FunctionDeclaration') return declaration;
    if (declaration.type !== 'VariableDeclarator' || declaration.id.typeAnnotation)
      return undefined;
    return declaration.init?.type === 'Identifier' ? undefined : this.functionOf(declaration.init);
  }

  private isGlobal(node: ES.Node): boolean {
    if (node.type === 'MemberExpression') return this.isGlobal(node.object);
    return node.type === 'Identifier' && !this.variableOf(node)?.defs.length;
  }

  private variableOf(name: ES.Identifier): Scope.Variable | undefined {
    let scope: Scope.Scope | null = this.source.getScope(
      name as Parameters<SourceCode['getScope']>[0],
    );
    while (scope && !scope.set.has(name.name)) scope = scope.upper;
    return scope?.set.get(name.name);
  }
}

function isWritten(node: ES.Node): boolean {
  const { parent } = node;
  switch (parent?.type) {
    case 'AssignmentExpression':
    case 'AssignmentPattern':
    case 'ForOfStatement':
    case 'ForInStatement':
      return parent.left === node;
    case 'UnaryExpression':
      return parent.operator === 'delete';
    case 'TSNonNullExpression':
    case 'TSAsExpression':
    case 'ChainExpression':
      return isWritten(parent);
    case 'Property':
      return parent.parent.type === 'ObjectPattern' && parent.value === node;
    default:
      return (
        parent?.type === 'UpdateExpression' ||
        parent?.type === 'ArrayPattern' ||
        parent?.type === 'RestElement'
      );
  }
}
