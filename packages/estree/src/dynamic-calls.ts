import { type Expr, objectModel, type Stmt } from '@tenure/ast';
import type { Context } from './context.js';
import type { Reusable } from './emitter.js';
import { type Arguments, offerStandardMethod } from './standard-calls.js';
import { anyValue, custom, isCustom, standard } from './types.js';

/** A call of a function value with a receiver of the caller's choice. */
export function callWith(
  { emit }: Context,
  callee: Expr,
  receiver: Expr,
  { values, spreadAt }: Arguments,
): Expr {
  if (spreadAt === Infinity)
    return emit.methodCall(callee, objectModel.call, [receiver, ...values]);
  // From the spread on, any argument may land on any parameter.
  const further = emit.list(anyValue, values.slice(spreadAt));
  return emit.methodCall(callee, objectModel.apply, [
    receiver,
    ...values.slice(0, spreadAt),
    further,
  ]);
}

export function valueCall(cx: Context, callee: Expr, args: Arguments): Expr {
  if (args.spreadAt < Infinity) return callWith(cx, callee, cx.emit.nothing(), args);
  return cx.emit.invoke(callee, args.values);
}

/** `receiver[key](...args)`, by loading the method first. */
export function memberCall(cx: Context, receiver: Expr, key: string | Expr, args: Arguments): Expr {
  const { emit } = cx;
  const body: Stmt[] = [];
  const object = emit.reusable(receiver, body);
  const method = { ...emit.member(object(), key), type: anyValue };
  return emit.sequence(body, callWith(cx, method, object(), args));
}

export function plainMethodCall(cx: Context, receiver: Expr, name: string, args: Arguments): Expr {
  if (args.spreadAt < Infinity) return memberCall(cx, receiver, name, args);
  offerStandardMethod(cx, name, args);
  return cx.emit.methodCall(receiver, name, args.values);
}

/** `new` of any function, which may give another object in place of the new one. */
export function construct(cx: Context, callee: Expr, args: Arguments): Expr {
  const { emit } = cx;
  const body: Stmt[] = [];
  const fn = emit.reusable(callee, body);
  const parent = { name: objectModel.parent, value: emit.member(fn(), objectModel.prototype) };
  const made = emit.reusable(emit.object([parent], custom), body);
  const given = emit.reusable(callWith(cx, fn(), made(), args), body);
  return { ...emit.sequence(body, emit.oneOf(made(), given())), type: custom };
}

/**
 * A standard method that `lower` spells out. If the receiver may have its own of that name, either
 * may run.
 */
export function standardOrOwn(
  cx: Context,
  call: { receiver: Expr; name: string; args: Arguments; isSure: boolean },
  lower: (receiver: Expr, args: Arguments) => Expr,
): Expr {
  const { emit } = cx;
  const { receiver, name, args, isSure } = call;
  if (isSure || !(isCustom(receiver.type) || cx.ownMethods.has(name))) return lower(receiver, args);
  const body: Stmt[] = [];
  const object = emit.reusable(receiver, body);
  const values: Reusable[] = args.values.map((value) => emit.reusable(value, body));
  const again = (): Arguments => ({ ...args, values: values.map((value) => value()) });
  const own = plainMethodCall(cx, object(), name, again());
  return emit.sequence(body, emit.oneOf(lower(object(), again()), own));
}

/** `call`, `apply` and `bind`. */
export function functionMethod(
  cx: Context,
  receiver: Expr,
  name: string,
  args: Arguments,
): Expr | undefined {
  const { emit } = cx;
  const { values, spreadAt } = args;
  const fits =
    name === 'call'
      ? spreadAt > 0
      : spreadAt === Infinity && (name === 'bind' || (name === 'apply' && values.length <= 2));
  if (!fits) return undefined;
  const isSure = receiver.type === standard;
  return standardOrOwn(cx, { receiver, name, args, isSure }, (fn, { values: given }) => {
    if (name === 'bind') return emit.methodCall(fn, objectModel.bind, given);
    const [self = emit.nothing(), ...rest] = given;
    if (name === 'call') return callWith(cx, fn, self, { values: rest, spreadAt: spreadAt - 1 });
    return applyTo(cx, fn, self, rest[0]);
  });
}

export function applyTo({ emit }: Context, fn: Expr, self: Expr, list: Expr | undefined): Expr {
  return emit.methodCall(
    fn,
    list ? objectModel.apply : objectModel.call,
    list ? [self, list] : [self],
  );
}
