import type { Expr, Stmt } from '@tenure/ast';
import { AccessChain } from './access-chain.js';
import { binaryOperation, keyOf, lowerAssignment, lowerUpdate } from './assignments.js';
import { loadModule, lowerArguments, lowerNew, superObject, taggedCall } from './calls.js';
import { lowerClassValue } from './classes.js';
import type { Context } from './context.js';
import { lowerClosure, withOwnName, yielding } from './functions.js';
import { lowerObject } from './objects.js';
import { childNodes, type ES, unwrap } from './syntax.js';
import { anyValue, arrayOf, custom, primitive } from './types.js';

export function lowerExpression(cx: Context, node: ES.Node, name?: string): Expr {
  const { emit } = cx;
  switch (node.type) {
    case 'Identifier':
    case 'JSXIdentifier':
      return lowerName(cx, node);
    case 'ThisExpression':
      return cx.bindings.this();
    case 'Super':
      return emit.oneOf(cx.bindings.this(), superObject(cx));
    case 'Literal':
      if ('regex' in node && node.regex) return emit.operator('regexp');
      return emit.literal(node.value instanceof RegExp ? null : node.value, primitive);
    case 'PrivateIdentifier':
      return emit.literal(`#${node.name}`, primitive);
    case 'TemplateLiteral':
      return emit.operator(
        'template',
        node.expressions.map((part) => cx.expression(part)),
      );
    case 'TaggedTemplateExpression':
      return taggedCall(cx, node);
    case 'ArrayExpression': {
      const elements = node.elements.filter((element) => element !== null);
      return emit.list(arrayOf(anyValue), lowerArguments(cx, elements).values);
    }
    case 'ObjectExpression':
      return lowerObject(cx, node);
    case 'FunctionDeclaration':
    case 'FunctionExpression':
    case 'ArrowFunctionExpression':
      return lowerClosure(cx, node, name);
    case 'ClassDeclaration':
      return lowerClassValue(cx, node, node.id?.name ?? 'default');
    case 'ClassExpression':
      return withOwnName(
        cx,
        node.id,
        lowerClassValue(cx, node, node.id?.name ?? name ?? '(anonymous)'),
      );
    case 'MemberExpression':
    case 'CallExpression':
      return AccessChain.lower(cx, node);
    case 'ChainExpression':
      return AccessChain.lower(cx, node.expression);
    case 'NewExpression':
      return lowerNew(cx, node);
    case 'UnaryExpression':
      return lowerUnary(cx, node);
    case 'BinaryExpression':
      return lowerBinary(cx, node);
    case 'LogicalExpression':
      return lowerLogical(cx, node);
    case 'ConditionalExpression':
      return emit.choice(
        cx.condition(node.test),
        cx.expression(node.consequent),
        cx.expression(node.alternate),
      );
    case 'AssignmentExpression':
    case 'UpdateExpression': {
      const body: Stmt[] = [];
      const result =
        node.type === 'UpdateExpression'
          ? lowerUpdate(cx, node, true, body)
          : lowerAssignment(cx, node, true, body);
      return emit.sequence(body, result?.() ?? emit.nothing());
    }
    case 'SequenceExpression': {
      const body: Stmt[] = [];
      const last = node.expressions.at(-1);
      for (const part of node.expressions.slice(0, -1)) cx.effect(part, body);
      return emit.sequence(body, last ? cx.expression(last) : emit.nothing());
    }
    case 'AwaitExpression':
      return emit.operator('await', [cx.expression(node.argument)]);
    case 'YieldExpression': {
      const value = node.argument && cx.expression(node.argument);
      const given =
        value && yielding(cx, node.delegate ? emit.someElement(emit.iterable(value)) : value);
      return emit.opaque('yield', given ? [given] : []);
    }
    case 'ImportExpression':
      return loadModule(
        cx,
        node.source,
        childNodes(node).map((part) => cx.expression(part)),
        'import',
      );
    case 'MetaProperty':
      return emit.external(`${node.meta.name}.${node.property.name}`);
    default:
      return emit.opaque(node.type, operandsOf(cx, node));
  }
}

/** The values inside a node that has no lowering of its own. */
export function operandsOf(cx: Context, node: ES.Node): Expr[] {
  return childNodes(node).flatMap((child) => {
    const inner = unwrap(child);
    const isName = inner.type === 'Identifier' || inner.type === 'JSXIdentifier';
    if (isName) return cx.scopes.isReference(inner) ? [cx.expression(inner)] : [];
    if (/^(JSX|TS)|Element$/.test(inner.type)) return operandsOf(cx, inner);
    return [cx.expression(inner)];
  });
}

function lowerName(cx: Context, node: ES.Identifier | ES.JSXIdentifier): Expr {
  const binding = cx.bindingOf(node);
  if (binding?.class) binding.class.open = true;
  if (binding) return cx.bindings.use(binding);
  const imported = cx.modules.commonJsVariable(node) ?? cx.modules.importedBy(node);
  if (imported) return imported;
  if (node.name === 'undefined') return cx.emit.nothing();
  if (node.name === 'NaN' || node.name === 'Infinity')
    return cx.emit.literal(Number(node.name), primitive);
  return { ...cx.emit.external(node.name), type: custom };
}

function lowerUnary(cx: Context, { operator, argument }: ES.UnaryExpression): Expr {
  const { emit } = cx;
  if (operator === '!') return { ...emit.not(cx.condition(argument)), type: primitive };
  if (operator === '-')
    return emit.node({
      kind: 'unary',
      operator,
      operand: cx.expression(argument),
      type: primitive,
    });
  if (operator !== 'delete') return emit.operator(operator, [cx.expression(argument)]);
  const inner = unwrap(argument);
  const target = inner.type === 'ChainExpression' ? unwrap(inner.expression) : inner;
  if (target.type !== 'MemberExpression') return emit.operator('void', [cx.expression(target)]);
  const object = cx.expression(target.object);
  const key = keyOf(cx, target.property, target.computed);
  return emit.operator('delete', [
    object,
    typeof key === 'string' ? emit.literal(key, primitive) : key,
  ]);
}

/** A long concatenation leans left, and may be deeper than the call stack. */
function lowerBinary(cx: Context, node: ES.BinaryExpression): Expr {
  const spine: ES.BinaryExpression[] = [];
  let first: ES.Node = node;
  for (; first.type === 'BinaryExpression'; first = first.left) spine.push(first);
  return spine.reduceRight((left, operation) => {
    // Testing for a class lets nobody instantiate it.
    const tested = operation.operator === 'instanceof' ? cx.bindingOf(operation.right) : undefined;
    const right = tested
      ? cx.emit.from(operation.right, () => cx.bindings.use(tested))
      : cx.expression(operation.right);
    return cx.emit.from(operation, () => binaryOperation(cx, operation.operator, left, right));
  }, cx.expression(first));
}

function lowerLogical(cx: Context, node: ES.LogicalExpression): Expr {
  const { emit } = cx;
  const body: Stmt[] = [];
  const left = emit.reusable(cx.expression(node.left), body);
  const right = cx.expression(node.right);
  // What is falsy is no object.
  if (node.operator === '&&')
    return emit.sequence(body, emit.choice(left(), right, { ...left(), type: primitive }));
  const test = node.operator === '||' ? left() : emit.not(emit.isNothing(left()));
  return emit.sequence(body, emit.choice(test, left(), right));
}

export function lowerCondition(cx: Context, node: ES.Node): Expr {
  const { emit } = cx;
  if (node.type !== 'LogicalExpression' || node.operator === '??') return lowerExpression(cx, node);
  const left = cx.condition(node.left);
  const right = cx.condition(node.right);
  const value = node.operator === '&&' ? emit.and(left, right) : emit.or(left, right);
  return { ...value, type: primitive };
}

export function lowerEffect(cx: Context, node: ES.Node, out: Stmt[]): void {
  if (node.type === 'AssignmentExpression') lowerAssignment(cx, node, false, out);
  else if (node.type === 'UpdateExpression') lowerUpdate(cx, node, false, out);
  else if (node.type === 'SequenceExpression')
    for (const part of node.expressions) cx.effect(part, out);
  else if (node.type === 'CallExpression' || node.type === 'ChainExpression') {
    const chain = node.type === 'ChainExpression' ? node.expression : node;
    out.push(cx.emit.evaluate(AccessChain.lower(cx, chain, { isUsed: false })));
  } else out.push(cx.emit.evaluate(lowerExpression(cx, node)));
}
