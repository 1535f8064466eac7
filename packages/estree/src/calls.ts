import type { Expr, Stmt, SymbolId } from '@tenure/ast';
import { keyOf } from './assignments.js';
import type { Context } from './context.js';
import { globalPath } from './globals.js';
import {
  type Arguments,
  standardCallback,
  standardConstructor,
  standardFunction,
} from './standard-calls.js';
import { type ES, stringOf, unwrap } from './syntax.js';
import { anyValue, custom } from './types.js';

export function valueCall(cx: Context, callee: Expr, { values, spreadAt }: Arguments): Expr {
  if (spreadAt < Infinity) return cx.emit.opaque('spread call', [callee, ...values]);
  return cx.emit.node({ kind: 'invoke', callee, args: values, type: anyValue });
}

export function plainMethodCall(
  cx: Context,
  receiver: Expr,
  name: string,
  { values, spreadAt }: Arguments,
): Expr {
  if (spreadAt < Infinity) return cx.emit.opaque('spread call', [receiver, ...values]);
  return cx.emit.node({ kind: 'methodCall', receiver, name, args: values, type: anyValue });
}

export function lowerArguments(cx: Context, nodes: readonly ES.Node[]): Arguments {
  const values = nodes.map((node) => {
    if (node.type !== 'SpreadElement') return standardCallback(cx, node) ?? cx.expression(node);
    return cx.emit.from(node, () =>
      cx.emit.someElement(cx.emit.iterable(cx.expression(node.argument))),
    );
  });
  const spreadAt = nodes.findIndex((node) => node.type === 'SpreadElement');
  return { values, spreadAt: spreadAt < 0 ? Infinity : spreadAt };
}

export function directCall(
  cx: Context,
  fn: SymbolId,
  arity: number,
  { values, spreadAt }: Arguments,
): Expr {
  const { emit } = cx;
  if (spreadAt === Infinity) return emit.call(fn, values, anyValue);
  // From the spread on, any argument may land on any parameter.
  const body: Stmt[] = [];
  const fixed = values.slice(0, spreadAt).map((value) => emit.reusable(value, body)());
  const tail = emit.reusable(emit.list(anyValue, values.slice(spreadAt)), body);
  const spread = Array.from({ length: Math.max(arity - spreadAt, 1) }, () =>
    emit.someElement(tail()),
  );
  return emit.sequence(body, emit.call(fn, [...fixed, ...spread], anyValue));
}

export function globalCall(cx: Context, node: ES.CallExpression, path: string): Expr {
  const { emit, bindings } = cx;
  const args = lowerArguments(cx, node.arguments);
  const [source] = node.arguments;
  if (path === 'require' && source && node.arguments.length === 1)
    return loadModule(cx, source, args.values);
  if (path === 'eval') {
    const variables = cx.scopes.visibleAt(node.callee).filter((v) => !cx.links.imported.has(v));
    const visible = variables.map((variable) => bindings.of(variable));
    for (const binding of visible) if (binding.class) binding.class.open = true;
    const operands = [...args.values, bindings.this(), ...visible.map((b) => bindings.use(b))];
    const writes = visible.filter((b) => b.arity === undefined).map((b) => b.symbol);
    return emit.opaque('eval', operands, writes);
  }
  const standard = standardFunction(cx, path, args);
  if (standard) return standard;
  const dot = path.lastIndexOf('.');
  if (dot >= 0)
    return plainMethodCall(cx, emit.external(path.slice(0, dot)), path.slice(dot + 1), args);
  return emit.node({
    kind: 'invoke',
    callee: emit.external(path),
    args: args.values,
    type: anyValue,
  });
}

/** `require` or `import()`. What it gives is not followed. */
export function loadModule(cx: Context, source: ES.Node, args: readonly Expr[]): Expr {
  if (stringOf(source) !== undefined) cx.links.addImport(source, 'all');
  return { ...cx.emit.operator('require', args), type: custom };
}

export function superCall(
  cx: Context,
  callee: ES.Super | ES.MemberExpression,
  args: Arguments,
): Expr {
  const { emit, bindings } = cx;
  const ancestors = bindings.frame.home?.ancestors ?? [];
  const receiver = bindings.this();
  const name = callee.type === 'Super' ? null : keyOf(cx, callee.property, callee.computed);
  if (typeof name === 'object' && name)
    return emit.opaque('super', [receiver, name, ...args.values]);
  const target = ancestors
    .map((ancestor) => (name === null ? ancestor.initializer : ancestor.methodNamed(name)))
    .find((symbol) => typeof symbol === 'number');
  if (target !== undefined && args.spreadAt === Infinity)
    return emit.call(target, args.values, anyValue);
  if (name === null && target === undefined && ancestors.at(-1)?.parent === null)
    return emit.operator('void', args.values);
  return emit.opaque('super', [receiver, ...args.values]);
}

export function lowerNew(cx: Context, node: ES.NewExpression): Expr {
  const { emit } = cx;
  const declared = cx.bindingOf(unwrap(node.callee))?.class;
  if (declared && !node.arguments.some((argument) => argument.type === 'SpreadElement')) {
    const args = lowerArguments(cx, node.arguments).values;
    return emit.node({ kind: 'new', class: declared.symbol, args, type: custom });
  }
  const path = globalPath(cx.scopes, node.callee);
  const callee = cx.expression(node.callee);
  const args = lowerArguments(cx, node.arguments);
  const standard = path === undefined ? undefined : standardConstructor(cx, path, args);
  return standard ?? { ...emit.opaque('new', [callee, ...args.values]), type: custom };
}
