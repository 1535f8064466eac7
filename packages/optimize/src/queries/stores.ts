import { type Expr, pathOf, sameExpr, someNode, type Stmt, types } from '@tenure/ast';
import type { Context } from '../context.js';
import { keyOf } from './invariants.js';
import { onlyComputes } from './values.js';

/** A statement that puts one plain value into a sequence or a text. */
export interface Store {
  /** Equal for two that differ only in their values. */
  readonly key: string;
  readonly place: Expr;
  value(): Expr;
  /** The same statement for another value. */
  with(value: Expr): Stmt;
}

/**
 * The store that a statement is, if its value `isSafe`. An `if` whose branches are one store with
 * two values is that store too.
 */
export function storeOf(
  stmt: Stmt,
  isSafe: (value: Expr) => boolean,
  context: Context,
): Store | undefined {
  const { builder, env } = context;
  if (stmt.kind === 'if') {
    const [[a], [b]] = [stmt.then, stmt.otherwise];
    if (!a || !b || stmt.then.length + stmt.otherwise.length > 2 || !isSafe(stmt.condition))
      return undefined;
    const first = storeOf(a, isSafe, context);
    const second = first && storeOf(b, isSafe, context);
    if (!first || first.key !== second?.key) return undefined;
    return {
      ...first,
      value: () => builder.conditional(stmt.condition, first.value(), second.value()),
    };
  }
  const found = (
    kind: string,
    place: Expr,
    value: Expr,
    rebuild: Store['with'],
  ): Store | undefined =>
    env.isCopy(value.type) && isSafe(value) && !someNode(place, (node) => !onlyComputes(node, env))
      ? {
          key: `${kind} ${value.type.kind} ${keyOf(place)}`,
          place,
          value: () => value,
          with: rebuild,
        }
      : undefined;
  if (stmt.kind === 'evaluate' && context.isBuiltinCall(stmt.value, 'push')) {
    const call = stmt.value;
    const [place, value] = call.args;
    return (
      place &&
      value &&
      found('push', place, value, (next) => ({ ...stmt, value: { ...call, args: [place, next] } }))
    );
  }
  if (stmt.kind !== 'assign') return undefined;
  const { target, value } = stmt;
  if (!context.isBuiltinCall(value, 'concat')) {
    const isElement = pathOf(target).some(({ kind }) => kind === 'index');
    return isElement
      ? found('store', target, value, (next) => ({ ...stmt, value: next }))
      : undefined;
  }
  const [start, part, ...rest] = value.args;
  if (!start || !part || rest.length > 0 || !sameExpr(start, target)) return undefined;
  const isCharacter =
    part.kind === 'literal' && part.type.kind === 'text' && /^\P{Cs}$/u.test(String(part.value));
  const appended = isCharacter ? { ...part, type: types.char } : part;
  return found('append', target, appended, (next) => ({
    ...stmt,
    value: { ...value, args: [start, next] },
  }));
}
