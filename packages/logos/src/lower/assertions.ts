import type { Expr, Span, Stmt, SymbolId } from '@tenure/ast';
import type { Expression, Statement } from '../syntax/tree.js';
import { isNumeric } from '../types/structure.js';
import { truthOf } from './coercion.js';
import type { Draft } from './draft.js';
import { applyOperator, compare, testsEmptiness } from './operators.js';
import { Prelude, repeated } from './order.js';
import { asksPolicy } from './policies.js';
import { concatenate, failure } from './text.js';

function quoted(cx: Draft, { start, end }: Span): string {
  return cx.scope.module.file.text.slice(start, end).replace(/\s+/g, ' ');
}

function demand(cx: Draft, condition: Expression, message: string, isCheck = false): Stmt {
  const holds = truthOf(cx, cx.expression(condition));
  const isRefusal = isCheck && asksPolicy(cx, holds);
  return cx.b.if(cx.b.not(holds), [
    failure(cx, isRefusal ? message.replace('Assertion failed', 'Security Check Failed') : message),
  ]);
}

export function lowerAssertion(cx: Draft, node: Statement<'assert'>): Stmt | Stmt[] {
  const { condition, reason, isTrusted } = node;
  const because = reason === null ? '' : ` (${isTrusted ? 'trusted ' : ''}because "${reason}")`;
  const message = `Assertion failed: ${quoted(cx, condition.span)}${because}`;
  const sides = cx.program.isTesting ? sidesOf(cx, condition) : undefined;
  if (!sides) return demand(cx, condition, message, node.isCheck);

  const prelude = new Prelude(cx);
  const left = prelude.bind(cx.expression(sides.left), 'left');
  const hint = condition.kind === 'comparison' && !isNumeric(left.type) ? left.type : undefined;
  const right = prelude.bind(cx.expression(sides.right, hint), 'right');
  const holds = sides.test(left, right);
  const shown = (value: Expr): Expr => {
    const quote = cx.b.text(value.type.kind === 'text' ? '"' : '');
    return concatenate(cx, [quote, repeated(cx, value), repeated(cx, quote)]);
  };
  const stop = failure(cx, `${message}\n  left:  `, shown(left), '\n  right: ', shown(right));
  return [...prelude.body, cx.b.if(cx.b.not(holds), [stop])];
}

interface Sides {
  readonly left: Expression;
  readonly right: Expression;
  test(left: Expr, right: Expr): Expr;
}

/** The two values that a condition compares, which a test shows if it fails. */
function sidesOf(cx: Draft, condition: Expression): Sides | undefined {
  if (
    condition.kind === 'binary' &&
    ['contains', 'in', 'approximately'].includes(condition.operator)
  )
    return {
      ...condition,
      test: (left, right) => applyOperator(cx, condition.operator, left, right),
    };
  if (condition.kind !== 'comparison' || testsEmptiness(cx, condition)) return undefined;
  const [link, other] = condition.links;
  if (!link || other || (condition.isWorded && link.operand.kind === 'name')) return undefined;
  const test = (left: Expr, right: Expr): Expr => compare(cx, link.operator, left, right);
  return { left: condition.first, right: link.operand, test };
}

/** The name that a condition starts with, which is what it is about. */
export function subjectOf(condition: Expression): string | undefined {
  for (let node = condition; ;) {
    if (node.kind === 'name') return node.name.text;
    if (node.kind === 'binary') node = node.left;
    else if (node.kind === 'comparison') node = node.first;
    else if (node.kind === 'between') node = node.value;
    else if (node.kind === 'unary' || node.kind === 'length') node = node.operand;
    else return undefined;
  }
}

/**
 * Checks the refinement of a variable, and has it checked again after each write. The condition may
 * call the variable by its name, `it`, or a name that means nothing else.
 */
export function refine(cx: Draft, symbol: SymbolId, condition: Expression): Stmt[] {
  const message = `${cx.b.info(symbol).name} breaks its refinement: ${quoted(cx, condition.span)}`;
  const check = cx.scopes.within(() => {
    const subject = subjectOf(condition);
    if (subject !== undefined && !cx.scopes.has(subject)) cx.scopes.bind(subject, symbol);
    cx.scopes.bind('it', symbol);
    return [demand(cx, condition, message)];
  });
  cx.followUps.set(symbol, [...(cx.followUps.get(symbol) ?? []), ...check]);
  return check;
}
