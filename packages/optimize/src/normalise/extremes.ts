import {
  type Expr,
  isLoop,
  type Loop,
  type Program,
  sameExpr,
  someNode,
  type Stmt,
} from '@tenure/ast';
import type { Context } from '../context.js';
import { lanesOf } from '../queries/lockstep.js';
import { isHuge } from '../queries/outline.js';
import { onlyComputes } from '../queries/values.js';

/**
 * Makes `if v < x { x = v }` into `x = min(v, x)`, where that lets a loop use vector instructions.
 * In any other loop, a branch that is seldom taken costs less than a store in every round.
 */
export function extremes(context: Context): Program {
  return context.mapFunctions(
    (outline) => outline.kinds.has('if') && outline.kinds.has('assign') && !isHuge(outline),
    (fn) =>
      context.rewriteStatements(fn, {
        stmt: (stmt) => (isLoop(stmt) ? withExtremes(stmt, context) : stmt),
      }),
  );
}

function withExtremes(loop: Loop, context: Context): Loop {
  const body = loop.body.map((stmt) => asExtreme(stmt, context) ?? stmt);
  const tests = loop.body.filter((stmt, i) => stmt !== body[i]);
  const others = loop.body.filter((stmt, i) => stmt === body[i] || stores(stmt));
  if (tests.length === 0 || !lanesOf({ ...loop, body: others }, context.env)) return loop;
  for (const { span } of tests) context.note(span, 'this keeps an extreme, without a branch');
  return { ...loop, body };
}

function stores(stmt: Stmt): boolean {
  return someNode(stmt, (node) => node.kind === 'assign' && node.target.kind !== 'variable');
}

function asExtreme(stmt: Stmt, { builder, env }: Context): Stmt | undefined {
  if (stmt.kind !== 'if' || stmt.otherwise.length > 0) return undefined;
  const { condition } = stmt;
  const [store, other] = stmt.then;
  if (store?.kind !== 'assign' || other || condition.kind !== 'binary') return undefined;
  const { operator, left, right } = condition;
  const { target, value } = store;
  if (target.type.kind !== 'int' || !['<', '<=', '>', '>='].includes(operator)) return undefined;
  const compares = (first: Expr, second: Expr): boolean =>
    sameExpr(left, first) && sameExpr(right, second);
  const isValueFirst = compares(value, target);
  if (!isValueFirst && !compares(target, value)) return undefined;
  if (someNode(condition, (node) => !onlyComputes(node, env))) return undefined;
  const name = isValueFirst === (operator[0] === '<') ? 'min' : 'max';
  const kept = builder.at(condition.span).builtin(name, [left, right], target.type);
  return { ...store, value: kept };
}
