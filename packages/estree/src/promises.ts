/** A promise stands for its value, so a handler is called with the promise itself. */
import type { Expr, Stmt } from '@tenure/ast';
import type { Context } from './context.js';
import { standardOrOwn } from './dynamic-calls.js';
import { madeUpClosure } from './functions.js';
import type { Arguments } from './standard-calls.js';
import { anyValue, isArray, primitive, promise } from './types.js';

/** `then`, `catch` and `finally`. */
export function promiseMethod(
  cx: Context,
  receiver: Expr,
  name: string,
  args: Arguments,
): Expr | undefined {
  const { emit } = cx;
  const most = name === 'then' ? 2 : name === 'catch' || name === 'finally' ? 1 : -1;
  if (!cx.hasFullLibrary || args.values.length > most || args.spreadAt < Infinity) return undefined;
  const isSure = receiver.type === promise;
  return standardOrOwn(cx, { receiver, name, args, isSure }, (source, { values }) => {
    const body: Stmt[] = [];
    const value = emit.reusable(emit.operator('await', [source]), body);
    let result = value();
    values.forEach((handler, position) => {
      if (handler.type === primitive) return void body.push(emit.evaluate(handler));
      if (name === 'finally') return void body.push(emit.evaluate(emit.invoke(handler, [])));
      const takesReason = name === 'catch' || position === 1;
      const given = takesReason ? emit.oneOf(value(), emit.external('reason')) : value();
      const handled = emit.reusable(emit.invoke(handler, [given]), body)();
      // A reason passes a `then` by, but it has escaped, and any later handler may get such a value.
      result = takesReason ? emit.oneOf(result, handled) : handled;
    });
    return { ...emit.sequence(body, result), type: promise };
  });
}

/** The standard functions that make a promise, and that a signature cannot describe. */
export function promiseFunction(
  cx: Context,
  path: string,
  { values, spreadAt }: Arguments,
): Expr | undefined {
  const { emit, bindings } = cx;
  const [first] = values;
  if (!cx.hasFullLibrary || !first || values.length > 1 || spreadAt < Infinity) return undefined;
  const body: Stmt[] = [];
  const reject = (reason: Expr): Stmt => emit.evaluate(emit.opaque('reject', [reason]));
  if (path === 'Promise.reject') {
    const reason = emit.reusable(first, body);
    return { ...emit.sequence([...body, reject(reason())], reason()), type: promise };
  }
  if (path === 'Promise.allSettled' && isArray(first.type)) {
    const outcome = emit.reusable(emit.someElement(emit.operator('await', [first])), body);
    const reason = emit.oneOf(outcome(), emit.external('reason'));
    const fields = [
      { name: 'value', value: outcome() },
      { name: 'reason', value: reason },
    ];
    return { ...emit.sequence(body, emit.list(anyValue, [emit.object(fields)])), type: promise };
  }
  if (path !== 'new Promise') return undefined;
  const outcome = bindings.hidden('outcome');
  body.push(emit.let(outcome.symbol, emit.object([])));
  const settle = (value: Expr): Stmt => emit.assign(bindings.use(outcome), value);
  const settlers = [madeUpClosure(cx, 'Promise.resolve', (value) => [settle(value())])];
  const params = first.kind === 'closure' ? first.function.params : undefined;
  if (!params || params.length > 1 || params[0]?.rest)
    settlers.push(
      madeUpClosure(cx, 'Promise.reject', (reason) => [settle(reason()), reject(reason())]),
    );
  body.push(emit.evaluate(emit.invoke(first, settlers)));
  return { ...emit.sequence(body, emit.operator('await', [bindings.use(outcome)])), type: promise };
}
