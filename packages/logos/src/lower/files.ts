import { type Expr, type Stmt, types } from '@tenure/ast';
import type { Statement } from '../syntax/tree.js';
import type { Draft } from './draft.js';
import { Prelude } from './order.js';
import { concatenate, failure } from './text.js';

/** Stops the program if `result` is an error, and otherwise runs what `use` makes of its value. */
function orFail(cx: Draft, result: Expr, use?: (value: Expr) => Stmt): Stmt {
  const { b } = cx;
  const message = b.declare('message', types.text, 'temporary');
  const type = result.type.kind === 'result' ? result.type.value : types.unit;
  const value = use && b.declare('contents', type, 'temporary');
  const arms = [
    use && value !== undefined
      ? {
          variant: 'Ok',
          bindings: [{ field: 'value', symbol: value }],
          body: [use(b.variable(value))],
        }
      : { variant: 'Ok', bindings: [], body: [] },
    {
      variant: 'Err',
      bindings: [{ field: 'error', symbol: message }],
      body: [failure(cx, b.variable(message))],
    },
  ];
  return b.node({ kind: 'match', subject: result, arms, otherwise: null });
}

export function lowerRead(cx: Draft, node: Statement<'read'>): Stmt[] {
  const { b } = cx;
  const { path: syntax } = node;
  const path = syntax && cx.attempt(() => cx.check(syntax, types.text));
  const symbol = cx.declare(node.name, types.text);
  if (!path) return [b.let(symbol, b.builtin('readLine', [], types.text))];
  const result = b.builtin('readFile', [path], types.result(types.text, types.text));
  return [
    b.let(symbol, b.text('')),
    orFail(cx, result, (value) => b.assign(b.variable(symbol), value)),
  ];
}

export function lowerWrite(cx: Draft, node: Statement<'write'>): Stmt[] {
  const value = cx.expression(node.value);
  const path = cx.check(node.path, types.text);
  const prelude = new Prelude(cx);
  const text = prelude.before(value.type.kind === 'text' ? value : concatenate(cx, [value]), [
    path,
  ]);
  return [
    ...prelude.body,
    orFail(cx, cx.b.builtin('writeFile', [path, text], types.result(types.unit, types.text))),
  ];
}

/** A mapped zone has the bytes of its file as `zone`. */
export function lowerZone(cx: Draft, node: Statement<'zone'>): Stmt[] {
  const { b } = cx;
  const { path: syntax, span } = node;
  const region = (): Stmt =>
    b.node({ kind: 'block', region: node.name, body: cx.block(node.body) });
  if (!syntax) return [region()];
  const path = cx.attempt(() => cx.check(syntax, types.text)) ?? b.text('');
  const type = types.seq(types.byte);
  return cx.scopes.within(() => {
    const symbol = cx.declare({ text: 'zone', span }, type);
    const result = b.builtin('readBytes', [path], types.result(type, types.text));
    const load = orFail(cx, result, (bytes) => b.assign(b.variable(symbol), bytes));
    return [
      b.node({ kind: 'block', region: null, body: [b.let(symbol, b.list(type)), load, region()] }),
    ];
  });
}
