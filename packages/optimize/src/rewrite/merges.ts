import { constantInt, type Expr, type Stmt, type SymbolId, types, type While } from '@tenure/ast';
import type { Context } from '../context.js';
import { additionTo } from '../queries/lockstep.js';
import { earlyExitsOf } from '../queries/loops.js';
import { isInert, isVariable } from '../queries/values.js';
import { Writes } from '../queries/writes.js';

/** A variable that a loop keeps within the length of a sequence. */
interface Cursor {
  readonly symbol: SymbolId;
  readonly length: Expr;
}

/** For each sequence, how many more cursor steps than pushes a stretch of code is sure to make. */
type Surplus = (sequence: SymbolId) => number;

/**
 * A loop that moves cursors through sequences, and pushes no more often than it moves one, pushes at
 * most what lies ahead of them. So that is the room that a merge needs, its leftovers included.
 */
export function reservesForMerge(loop: While, context: Context): Stmt[] {
  const { builder, env } = context;
  const cursors = cursorsOf(loop.condition, context);
  if (!cursors || cursors.length < 2 || earlyExitsOf(loop).length > 0) return [];
  const writes = new Writes(loop, env);
  if (!cursors.every(({ length }) => writes.isInvariant(length))) return [];

  const pushed = new Set<SymbolId>();
  const surplusOf = (body: readonly Stmt[]): Surplus => {
    const parts = body.map((stmt): Surplus => {
      if (stmt.kind === 'if') {
        const [first, second] = [surplusOf(stmt.then), surplusOf(stmt.otherwise)];
        return (sequence) => Math.min(first(sequence), second(sequence));
      }
      const cursor =
        stmt.kind === 'assign' && cursors.find(({ symbol }) => isVariable(stmt.target, symbol));
      const step = cursor ? additionTo(cursor.symbol, stmt.value) : undefined;
      if (step && constantInt(step) === 1n) return () => 1;
      const [target] =
        stmt.kind === 'evaluate' && context.isBuiltinCall(stmt.value, 'push')
          ? stmt.value.args
          : [];
      if (target?.kind !== 'variable') return () => 0;
      pushed.add(target.symbol);
      return (sequence) => (sequence === target.symbol ? -1 : 0);
    });
    return (sequence) => parts.reduce((sum, part) => sum + part(sequence), 0);
  };
  const surplus = surplusOf(loop.body);

  // A round that may skip its push, as an intersection does, would leave most of the room idle.
  const filled = [...pushed].filter(
    (symbol) =>
      writes.onlyGrows(symbol) &&
      surplus(symbol) === 0 &&
      pushesOnEveryPath(loop.body, symbol, context),
  );
  return filled.map((symbol) => {
    context.note(loop.span, `room for this loop's pushes to ${context.quote(symbol)} is made once`);
    builder.at(loop.span);
    const ahead = cursors.map(({ symbol: cursor, length }) => {
      const clamped = (name: 'min' | 'max', value: Expr, limit: bigint): Expr =>
        builder.builtin(name, [value, builder.int(limit)], types.int);
      const modest = (value: Expr): Expr => clamped('max', clamped('min', value, 2n ** 48n), 0n);
      const total = context.isBuiltinCall(length, 'length')
        ? context.clone(length)
        : modest(context.clone(length));
      return builder.binary(
        '-',
        total,
        builder.binary('-', modest(builder.variable(cursor)), builder.int(1)),
      );
    });
    const count = ahead.reduce((sum, part) => builder.binary('+', sum, part));
    return builder.evaluate(builder.builtin('reserve', [builder.variable(symbol), count]));
  });
}

function pushesOnEveryPath(body: readonly Stmt[], symbol: SymbolId, context: Context): boolean {
  return body.some((stmt) =>
    stmt.kind === 'if'
      ? pushesOnEveryPath(stmt.then, symbol, context) &&
        pushesOnEveryPath(stmt.otherwise, symbol, context)
      : stmt.kind === 'evaluate' &&
        context.isBuiltinCall(stmt.value, 'push') &&
        isVariable(stmt.value.args[0], symbol),
  );
}

/** Undefined unless the test is nothing but bounds on variables, joined by `and` or `or`. */
function cursorsOf(test: Expr, context: Context): Cursor[] | undefined {
  if (test.kind === 'conditional') {
    const rest = [test.whenTrue, test.whenFalse].filter(({ kind }) => kind !== 'literal');
    const parts = [test.condition, ...rest].map((part) => cursorsOf(part, context));
    return parts.includes(undefined) ? undefined : parts.flatMap((part) => part ?? []);
  }
  if (
    test.kind !== 'binary' ||
    test.left.type.kind !== 'int' ||
    test.right.type.kind !== 'int' ||
    !['<', '<=', '>', '>='].includes(test.operator)
  )
    return undefined;
  const [cursor, length] =
    test.operator[0] === '<' ? [test.left, test.right] : [test.right, test.left];
  const isPlain = cursor.kind === 'variable' && isInert(length, context.env, context.overflow);
  return isPlain ? [{ symbol: cursor.symbol, length }] : undefined;
}
