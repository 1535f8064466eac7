import { type Expr, objectModel, type Stmt, type SymbolId } from '@tenure/ast';
import { keyOf } from './assignments.js';
import type { Context } from './context.js';
import { callWith, construct, memberCall, plainMethodCall, valueCall } from './dynamic-calls.js';
import { globalPath } from './globals.js';
import { promiseFunction } from './promises.js';
import { reflectiveCall } from './reflection.js';
import {
  type Arguments,
  standardCallback,
  standardConstructor,
  standardFunction,
} from './standard-calls.js';
import { type ES, stringOf, unwrap } from './syntax.js';
import { anyValue, arrayOf, custom, primitive } from './types.js';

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
  const standard =
    reflectiveCall(cx, path, args, node.arguments) ??
    standardFunction(cx, path, args) ??
    promiseFunction(cx, path, args);
  if (standard) return standard;
  const dot = path.lastIndexOf('.');
  if (dot >= 0)
    return plainMethodCall(cx, emit.external(path.slice(0, dot)), path.slice(dot + 1), args);
  return valueCall(cx, emit.external(path), args);
}

/** `require` or `import()`. What a module outside the program gives is unknown. */
export function loadModule(
  cx: Context,
  source: ES.Node,
  args: readonly Expr[],
  how: 'require' | 'import' = 'require',
): Expr {
  const { emit } = cx;
  const from = stringOf(source) === undefined ? undefined : cx.links.addImport(source, 'all', how);
  const load = { ...emit.operator('require', args), type: custom };
  const value = from === undefined ? undefined : cx.modules.whole(from, how);
  return value ? { ...emit.sequence([emit.evaluate(load)], value), type: custom } : load;
}

/** Where `super.name` is looked up. */
export function superObject({ emit, bindings }: Context): Expr {
  return bindings.home
    ? emit.member(bindings.home.owner(), objectModel.parent)
    : emit.external('super');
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
    return callWith(cx, emit.member(superObject(cx), name), receiver, args);
  const target = ancestors
    .map((ancestor) => (name === null ? ancestor.initializer : ancestor.methodNamed(name)))
    .find((symbol) => typeof symbol === 'number');
  if (target !== undefined && args.spreadAt === Infinity)
    return emit.call(target, args.values, anyValue);
  if (name !== null) return callWith(cx, emit.member(superObject(cx), name), receiver, args);
  if (target === undefined && ancestors.at(-1)?.parent === null)
    return emit.operator('void', args.values);
  return superConstructor(cx, args);
}

export function superConstructor(cx: Context, args: Arguments): Expr {
  const { emit, bindings } = cx;
  const parent = bindings.home
    ? emit.member(bindings.home.class(), objectModel.parent)
    : emit.external('super');
  return callWith(cx, parent, bindings.this(), args);
}

export function taggedCall(cx: Context, { tag, quasi }: ES.TaggedTemplateExpression): Expr {
  const { emit } = cx;
  if (!cx.hasFullLibrary) {
    const wholes = [tag, ...quasi.expressions]
      .map(unwrap)
      .map((part) => (part.type === 'MemberExpression' && !part.computed ? part.object : part));
    return emit.opaque(
      'tagged template',
      wholes.map((part) => cx.expression(part)),
    );
  }
  const args = (): Arguments => ({
    values: [
      emit.list(arrayOf(primitive)),
      ...quasi.expressions.map((part) => cx.expression(part)),
    ],
    spreadAt: Infinity,
  });
  if (tag.type !== 'MemberExpression')
    return callWith(cx, cx.expression(tag), emit.nothing(), args());
  return memberCall(cx, cx.expression(tag.object), keyOf(cx, tag.property, tag.computed), args());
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
  if (path === undefined) return construct(cx, callee, args);
  return (
    standardConstructor(cx, path, args) ??
    promiseFunction(cx, `new ${path}`, args) ?? {
      ...emit.opaque('new', [callee, ...args.values]),
      type: custom,
    }
  );
}
