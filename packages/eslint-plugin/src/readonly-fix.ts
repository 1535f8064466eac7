import type { TSESTree as ES } from '@typescript-eslint/types';
import {
  acceptsReadonly,
  type ArrayType,
  declaredType,
  isMutableArray,
  nameIn,
} from './array-types.js';
import type { Declarations, FunctionNode } from './declarations.js';

const mutators = /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin)$/;
/** These pass the array itself to their callback, after the element and its index. */
const visitors = /^(forEach|map|flatMap|filter|some|every|find(Last)?(Index)?|reduce(Right)?)$/;
const standardReaders =
  /^(Set|Map|String|Boolean|\w+\dArray|Promise\.all|Array\.from|JSON\.stringify|console\.\w+|Object\.(keys|values|entries|fromEntries))$/;

/**
 * The annotations that must become readonly along with a parameter's for the file to type-check:
 * those of the variables and parameters that it is handed to. Null if it is used in any way that
 * might need a mutable array, such as being returned with no
 * readonly result type.
 */
export function annotationsToChange(
  file: Declarations,
  parameter: ES.Identifier,
): ArrayType[] | null {
  return new ReadonlyFix(file).from(parameter);
}

class ReadonlyFix {
  /** The declarations that will hold a readonly array. */
  private readonly holders = new Set<ES.Identifier>();

  constructor(private readonly file: Declarations) {}

  from(parameter: ES.Identifier): ArrayType[] | null {
    if (!this.canRetype(parameter)) return null;
    for (const holder of this.holders) {
      const variable = this.file.variableOf(holder);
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
      case 'ReturnStatement':
      case 'ArrowFunctionExpression':
        return returnsReadonly(enclosingFunction(node));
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
    const { parent } = access;
    const name = this.file.memberName(access) ?? '';
    if (mutators.test(name)) return false;
    if (!visitors.test(name)) return true;
    const callback = parent.type === 'CallExpression' ? parent.arguments[0] : undefined;
    if (!callback) return false;
    if (this.file.isGlobal(callback)) return true;
    const params = parametersOf(this.file.functionOf(callback));
    if (!params || params.at(-1)?.type === 'RestElement') return false;
    const array = params[name.startsWith('reduce') ? 3 : 2];
    return !array || (array.type === 'Identifier' && this.takes(array));
  }

  private isSafeArgument(call: ES.CallExpression | ES.NewExpression, argument: ES.Node): boolean {
    const position = call.arguments.findIndex((candidate) => candidate === argument);
    if (position < 0 || call.arguments.some(({ type }) => type === 'SpreadElement')) return false;
    const { callee } = call;
    if (this.file.isGlobal(callee))
      return standardReaders.test(this.file.source.text.slice(...callee.range));
    if (callee.type === 'MemberExpression' && this.file.memberName(callee) === 'concat') {
      // An array of arrays would take the argument as one element, which must stay mutable.
      const element = this.file.elementTypeOf(callee.object);
      return element !== undefined && element === this.file.elementTypeOf(argument);
    }
    const name = nameIn(parametersOf(this.file.functionOf(callee))?.[position]);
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
    const type = declaredType(name);
    if (!isMutableArray(type)) return false;
    if (type.type === 'TSTypeReference' && !this.file.isGlobal(type.typeName)) return false;
    const owner = name.parent.type === 'AssignmentPattern' ? name.parent.parent : name.parent;
    // A parameter property's annotation is also the class's.
    if (owner.type === 'TSParameterProperty' || this.file.lendsItsType(owner)) return false;
    this.holders.add(name);
    return true;
  }
}

function parametersOf(fn: FunctionNode | undefined): ES.Parameter[] | undefined {
  return fn?.params.filter((param) => nameIn(param)?.name !== 'this');
}

function returnsReadonly(fn: FunctionNode | undefined): boolean {
  return !!fn && !fn.generator && acceptsReadonly(fn.returnType?.typeAnnotation);
}

function enclosingFunction(node: ES.Node): FunctionNode | undefined {
  let at = node.parent;
  while (at && !('params' in at && 'body' in at)) at = at.parent;
  return at as FunctionNode | undefined;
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
