import type { Expr, Stmt, SymbolId } from '@tenure/ast';
import { choice, keyOf } from './assignments.js';
import type { Context } from './context.js';
import type { Reusable } from './emitter.js';
import {
  type Arguments,
  globalPath,
  standardCallback,
  standardConstructor,
  standardFunction,
  standardMethod,
} from './standard-calls.js';
import { type ES, stringOf, unwrap } from './syntax.js';
import { anyValue, custom } from './types.js';

/** Lowers a run of member accesses and calls, any of which may be optional. */
export class Chain {
  /** For each `?.` so far: what runs before it, and the value that it tests. */
  private readonly guards: { readonly body: Stmt[]; readonly tested: Expr }[] = [];

  private constructor(private readonly cx: Context) {}

  static lower(cx: Context, node: ES.Node): Expr {
    const { emit } = cx;
    const chain = new Chain(cx);
    let value = chain.link(node);
    for (const { body, tested } of chain.guards.reverse())
      value = emit.sequence(body, choice(cx, emit.isNothing(tested), emit.nothing(), value));
    return value;
  }

  private link(wrapped: ES.Node): Expr {
    const { cx } = this;
    const node = unwrap(wrapped);
    if (node.type === 'CallExpression') return cx.emit.from(node, () => this.call(node));
    if (node.type !== 'MemberExpression') return cx.expression(node);
    return cx.emit.from(node, () => {
      const binding = cx.bindingOf(node);
      if (binding?.class) binding.class.open = true;
      if (binding) return cx.bindings.use(binding);
      return this.member(this.object(node), node);
    });
  }

  private object(node: ES.MemberExpression): Expr {
    const object = this.link(node.object);
    return node.optional ? this.guard(object)() : object;
  }

  private member(object: Expr, node: ES.MemberExpression): Expr {
    const { emit, bindings } = this.cx;
    const before = bindings.assignments;
    const key = keyOf(this.cx, node.property, node.computed);
    if (bindings.assignments === before) return emit.member(object, key);
    // The core tree reads a place after its subscripts, which may have rebound its variable.
    const body: Stmt[] = [];
    const value = emit.member(emit.reusable(object, body)(), key);
    return emit.sequence(body, value);
  }

  private guard(value: Expr, test = (tested: Expr) => tested): Reusable {
    const body: Stmt[] = [];
    const reusable = this.cx.emit.reusable(value, body);
    this.guards.push({ body, tested: test(reusable()) });
    return reusable;
  }

  private call(node: ES.CallExpression): Expr {
    const { cx } = this;
    const { emit } = cx;
    const callee = unwrap(node.callee);
    if (
      callee.type === 'Super' ||
      (callee.type === 'MemberExpression' && callee.object.type === 'Super')
    )
      return superCall(cx, callee, lowerArguments(cx, node.arguments));

    const binding = cx.bindingOf(callee);
    if (binding?.arity !== undefined)
      return directCall(cx, binding.symbol, binding.arity, lowerArguments(cx, node.arguments));
    const path = globalPath(cx, callee);
    if (path !== undefined) return globalCall(cx, node, path);
    if (callee.type === 'MemberExpression' && !binding) return this.methodCall(node, callee);
    const value = this.link(callee);
    const guarded = node.optional ? this.guard(value)() : value;
    const { values, spreadAt } = lowerArguments(cx, node.arguments);
    if (spreadAt < Infinity) return emit.opaque('spread call', [guarded, ...values]);
    return emit.node({ kind: 'invoke', callee: guarded, args: values, type: anyValue });
  }

  private methodCall(node: ES.CallExpression, callee: ES.MemberExpression): Expr {
    const { cx } = this;
    const { emit } = cx;
    let receiver = this.object(callee);
    const name = keyOf(cx, callee.property, callee.computed);
    if (node.optional) {
      const method = (object: Expr): Expr =>
        typeof name === 'string' ? emit.member(object, name) : emit.someElement(object);
      receiver = this.guard(receiver, method)();
    }
    const args = lowerArguments(cx, node.arguments);
    if (typeof name !== 'string')
      return emit.opaque('computed call', [receiver, name, ...args.values]);
    return standardMethod(cx, receiver, name, args) ?? plainMethodCall(cx, receiver, name, args);
  }
}

function plainMethodCall(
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
    return cx.emit.from(node, () => cx.emit.someElement(cx.expression(node.argument)));
  });
  const spreadAt = nodes.findIndex((node) => node.type === 'SpreadElement');
  return { values, spreadAt: spreadAt < 0 ? Infinity : spreadAt };
}

function directCall(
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

function globalCall(cx: Context, node: ES.CallExpression, path: string): Expr {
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
  return { ...cx.emit.operator('require', ...args), type: custom };
}

function superCall(cx: Context, callee: ES.Super | ES.MemberExpression, args: Arguments): Expr {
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
    return emit.operator('void', ...args.values);
  return emit.opaque('super', [receiver, ...args.values]);
}

export function lowerNew(cx: Context, node: ES.NewExpression): Expr {
  const { emit } = cx;
  const declared = cx.bindingOf(unwrap(node.callee))?.class;
  if (declared && !node.arguments.some((argument) => argument.type === 'SpreadElement')) {
    const args = lowerArguments(cx, node.arguments).values;
    return emit.node({ kind: 'new', class: declared.symbol, args, type: custom });
  }
  const path = globalPath(cx, node.callee);
  const callee = cx.expression(node.callee);
  const args = lowerArguments(cx, node.arguments);
  const standard = path === undefined ? undefined : standardConstructor(cx, path, args);
  return standard ?? { ...emit.opaque('new', [callee, ...args.values]), type: custom };
}
