import type { Expr, FunctionDecl, Parameter, Stmt, SymbolId } from '@tenure/ast';
import { keyOf } from './assignments.js';
import { Frame } from './bindings.js';
import type { Context } from './context.js';
import {
  constructorOf,
  type DeclaredClass,
  decoratorsOf,
  type Field,
  hasBody,
  instanceFields,
  isField,
} from './declared-class.js';
import { closureOf, type FunctionParts, lowerClosure, lowerFunction } from './functions.js';
import { type ClassNode, type ES, keyName } from './syntax.js';
import { anyValue, custom } from './types.js';

/** The initializer and the methods of a declared class. */
export function lowerMembers(cx: Context, declared: DeclaredClass): FunctionDecl[] {
  const { node, initializer, methods } = declared;
  const newFrame = (): Frame => {
    const frame = new Frame(null, true, declared);
    frame.receiver = cx.emit.declare('this', custom, 'parameter');
    return frame;
  };
  const parts = initializer === null ? [] : [initializerOf(cx, node, initializer, newFrame())];
  for (const [member, method] of methods) {
    if (hasBody(member))
      parts.push({ node: member.value, symbol: method.function, frame: newFrame() });
  }
  return parts.map((part) => lowerFunction(cx, part));
}

/**
 * The class as a value: an object with its static members. Unless the class is `declared`, that
 * also has its parent and its other members, all of which escape when it is instantiated.
 */
export function lowerClassValue(
  cx: Context,
  node: ClassNode,
  name: string,
  declared?: DeclaredClass,
): Expr {
  const { emit, bindings } = cx;
  const fields: { name: string; value: Expr }[] = [];
  const add = (key: string, value: Expr): number => fields.push({ name: key, value });
  const synthesize = (at: ES.Node, member: string): Omit<FunctionParts, 'node'> => ({
    symbol: emit.declareAt(at, `${name}.${member}`, anyValue, 'function'),
    frame: new Frame(bindings.frame, true),
  });

  if (node.superClass && (!declared || declared.parent === 'unknown'))
    add('[[parent]]', cx.expression(node.superClass));
  const constructor = constructorOf(node);
  if (!declared && (constructor || instanceFields(node).length > 0)) {
    const { symbol, frame } = synthesize(constructor?.key ?? node, 'constructor');
    add('constructor', closureOf(cx, initializerOf(cx, node, symbol, frame)));
  }
  const setUp: Expr[] = decoratorsOf(node).map((decorator) => cx.expression(decorator.expression));
  for (const member of node.body.body) {
    if (hasBody(member) && member !== constructor) {
      const key = keyName(member.key, member.computed);
      if (key === undefined) add('[[key]]', cx.expression(member.key));
      const label = key ?? '[computed]';
      if (!declared || member.static)
        add(label, lowerClosure(cx, member.value, `${name}.${label}`));
    } else if (
      member.type === 'StaticBlock' ||
      (isField(member) && member.static && member.value)
    ) {
      const prologue = (_: readonly Parameter[], out: Stmt[]): void => {
        if (member.type === 'StaticBlock') cx.statements(member.body, out);
        else initializeField(cx, member, out);
      };
      setUp.push(closureOf(cx, { ...synthesize(member, 'static'), node: member, prologue }));
    }
  }
  const value = emit.object(fields, custom);
  return setUp.length === 0 ? value : emit.opaque('class setup', [value, ...setUp]);
}

function initializerOf(
  cx: Context,
  node: ClassNode,
  symbol: SymbolId,
  frame: Frame,
): FunctionParts {
  const { emit, bindings } = cx;
  const constructor = constructorOf(node);
  const prologue = (params: Parameter[], out: Stmt[]): void => {
    if (!constructor && node.superClass) {
      const rest = emit.parameter('arguments', anyValue);
      params.push({ ...rest, rest: true });
      out.push(emit.evaluate(emit.opaque('super', [bindings.this(), emit.variable(rest.symbol)])));
    }
    for (const field of instanceFields(node)) initializeField(cx, field, out);
  };
  return { node: constructor?.value ?? node.body, symbol, frame, prologue };
}

function initializeField(cx: Context, field: Field, out: Stmt[]): void {
  const { emit } = cx;
  emit.from(field, () => {
    const target = emit.member(cx.bindings.this(), keyOf(cx, field.key, field.computed));
    const name = keyName(field.key, field.computed);
    out.push(emit.assign(target, field.value ? cx.expression(field.value, name) : emit.nothing()));
  });
}
