import { type Expr, objectModel, type Stmt } from '@tenure/ast';
import { keyOf } from './assignments.js';
import type { Binding } from './bindings.js';
import type { Context } from './context.js';
import { fieldFor } from './declared-class.js';
import { type ES, isFunction } from './syntax.js';
import { custom } from './types.js';

/** Whether the language calls a method of this name with no call in sight. */
export function isImplicit(name: string): boolean {
  return /^(toString|valueOf|toJSON|then|\[Symbol\..*)$/.test(name);
}

/** A function that unseen code may call, or what that code gets from it. */
export function implicitMethod({ emit }: Context, fn: Expr, out: Stmt[]): Expr {
  const held = emit.reusable(fn, out);
  return emit.oneOf(held(), emit.opaque('implicit method', [held()]));
}

export function lowerObject(cx: Context, node: ES.ObjectExpression): Expr {
  const { emit, bindings } = cx;
  const body: Stmt[] = [];
  const fields: { name: string; value: Expr }[] = [];
  // From the first spread or computed key on, properties are stored one by one, to keep their order.
  const later: ((object: Expr) => void)[] = [];
  const add = (key: string | Expr, value: Expr): void => {
    if (typeof key === 'string' && later.length === 0) fields.push({ name: key, value });
    else later.push((object) => body.push(emit.assign(emit.member(object, key), value)));
  };

  const { frame } = bindings;
  let self: Binding | undefined;
  const owner = (): Expr => bindings.use((self ??= { ...bindings.hidden('object'), frame }));

  for (const part of node.properties) {
    if (part.type === 'SpreadElement') {
      const source = cx.expression(part.argument);
      later.push((object) => emit.from(part, () => emit.copy(object, source, body)));
      continue;
    }
    const key = keyOf(cx, part.key, part.computed);
    const name = typeof key === 'string' ? key : undefined;
    const lower = (): Expr => cx.expression(part.value, name);
    const isMethod = part.method || part.kind !== 'init';
    const value = isMethod ? bindings.atHome({ owner, class: owner }, lower) : lower();
    if (name === '__proto__') add(objectModel.parent, value);
    else if (!isFunction(part.value)) add(key, value);
    else if (name !== undefined && part.kind !== 'init') {
      const accessor = emit.reusable(value, body);
      add(fieldFor(part.kind, name), accessor());
      add(name, emit.opaque('implicit method', [accessor()]));
    } else
      add(key, name === undefined || isImplicit(name) ? implicitMethod(cx, value, body) : value);
  }
  const record = emit.object(fields, custom);
  if (later.length === 0 && !self) return emit.sequence(body, record);
  const object = emit.reusable(record, body);
  if (self) {
    body.unshift(emit.let(self.symbol, null));
    body.push(emit.assign(owner(), object()));
  }
  for (const store of later) store(object());
  return emit.sequence(body, object());
}
