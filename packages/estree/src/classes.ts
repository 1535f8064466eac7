import {
  defined,
  type Expr,
  type FunctionDecl,
  objectModel,
  type Parameter,
  type Stmt,
  type SymbolId,
} from '@tenure/ast';
import { keyOf } from './assignments.js';
import { Frame, type Home } from './bindings.js';
import { superConstructor } from './calls.js';
import type { Context } from './context.js';
import {
  computedName,
  constructorOf,
  type DeclaredClass,
  decoratorsOf,
  type Field,
  fieldFor,
  hasBody,
  instanceFields,
  isField,
} from './declared-class.js';
import { closureOf, type FunctionParts, lowerClosure, lowerFunction } from './functions.js';
import { implicitMethod, isImplicit } from './objects.js';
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
  const home = homeOf(cx, () => cx.emit.variable(declared.symbol));
  return cx.bindings.atHome(home, () => parts.map((part) => lowerFunction(cx, part)));
}

/** The class as a value: its constructor, with its static members and its prototype. */
export function lowerClassValue(
  cx: Context,
  node: ClassNode,
  name: string,
  declared?: DeclaredClass,
): Expr {
  const { emit, bindings } = cx;
  const out: Stmt[] = [];
  const own = declared ? undefined : bindings.hidden('class');
  const value = (): Expr =>
    own ? bindings.use(own) : emit.variable(defined(declared, 'class').symbol);
  const home = homeOf(cx, value);
  const store = (owner: Expr, key: string | Expr, held: Expr): number =>
    out.push(emit.assign(emit.member(owner, key), held));
  const synthesize = (at: ES.Node, member: string): Omit<FunctionParts, 'node'> => ({
    symbol: emit.declareAt(at, `${name}.${member}`, anyValue, 'function'),
    frame: new Frame(bindings.frame, true),
  });

  const isLinked = declared && declared.parent !== 'unknown';
  const parent = node.superClass && !isLinked && emit.reusable(cx.expression(node.superClass), out);
  if (own) out.push(emit.let(own.symbol, null));
  const constructor = constructorOf(node);
  const methods = node.body.body.filter(hasBody).filter((member) => member !== constructor);
  const closureFor = (member: (typeof methods)[number]): Expr =>
    bindings.atHome(member.static ? { ...home, owner: value } : home, () =>
      lowerClosure(
        cx,
        member.value,
        `${name}.${keyName(member.key, member.computed) ?? computedName}`,
      ),
    );

  if (own) {
    const fields = methods.flatMap((member) => {
      const key = member.static ? undefined : keyName(member.key, member.computed);
      return key === undefined
        ? []
        : [{ name: fieldFor(member.kind, key), value: closureFor(member) }];
    });
    const prototype = emit.reusable(
      emit.object([{ name: objectModel.class, value: emit.nothing() }, ...fields]),
      out,
    );
    if (parent && !constructor && instanceFields(node).length === 0) {
      const links = [
        { name: objectModel.prototype, value: prototype() },
        { name: objectModel.parent, value: parent() },
      ];
      out.push(emit.assign(value(), emit.object(links)));
    } else {
      const { symbol, frame } = synthesize(constructor?.key ?? node, 'constructor');
      const made = bindings.atHome(home, () =>
        closureOf(cx, initializerOf(cx, node, symbol, frame)),
      );
      out.push(emit.assign(value(), made));
      store(value(), objectModel.prototype, prototype());
    }
    store(prototype(), objectModel.class, value());
  }
  if (parent) {
    store(value(), objectModel.parent, parent());
    store(home.owner(), objectModel.parent, emit.member(parent(), objectModel.prototype));
  }
  for (const member of methods) {
    const owner = member.static ? value : home.owner;
    const key = keyOf(cx, member.key, member.computed);
    const field = fieldFor(member.kind, typeof key === 'string' ? key : computedName);
    if (member.static || (own && typeof key !== 'string'))
      store(owner(), field, closureFor(member));
    if (typeof key !== 'string')
      store(owner(), key, implicitMethod(cx, emit.member(owner(), field), out));
    else if (isImplicit(key)) {
      const unseen = emit.opaque('implicit method', [emit.member(owner(), field)]);
      // To iterate over an instance is to take what it holds, which is then also unknown.
      if (/iterator/i.test(key)) store(owner(), objectModel.iterator, unseen);
      else out.push(emit.evaluate(unseen));
    }
  }

  for (const member of node.body.body) {
    if (member.type !== 'StaticBlock' && !(isField(member) && member.static && member.value))
      continue;
    const prologue = (_: readonly Parameter[], body: Stmt[]): void => {
      if (member.type === 'StaticBlock') cx.statements(member.body, body);
      else initializeField(cx, member, body);
    };
    const code = bindings.atHome({ ...home, owner: value }, () =>
      closureOf(cx, { ...synthesize(member, 'static'), node: member, prologue }),
    );
    out.push(emit.evaluate(emit.methodCall(code, objectModel.call, [value()])));
  }
  const decorators = decoratorsOf(node).map((decorator) => cx.expression(decorator.expression));
  const result =
    decorators.length === 0
      ? value()
      : emit.oneOf(value(), emit.opaque('class setup', [value(), ...decorators]));
  return { ...emit.sequence(out, result), type: custom };
}

function homeOf({ emit }: Context, value: () => Expr): Home {
  return { class: value, owner: () => emit.member(value(), objectModel.prototype) };
}

function initializerOf(
  cx: Context,
  node: ClassNode,
  symbol: SymbolId,
  frame: Frame,
): FunctionParts {
  const { emit } = cx;
  const constructor = constructorOf(node);
  const prologue = (params: Parameter[], out: Stmt[]): void => {
    if (!constructor && node.superClass) {
      const rest = emit.parameter('arguments', anyValue);
      params.push({ ...rest, rest: true });
      const values = [emit.someElement(emit.variable(rest.symbol))];
      out.push(emit.evaluate(superConstructor(cx, { values, spreadAt: 0 })));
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
