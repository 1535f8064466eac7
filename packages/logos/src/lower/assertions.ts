import type { Span, Stmt, SymbolId } from '@tenure/ast';
import type { Expression, Statement } from '../syntax/tree.js';
import { truthOf } from './coercion.js';
import type { Draft } from './draft.js';
import { failure } from './text.js';

function quoted(cx: Draft, { start, end }: Span): string {
  return cx.scope.module.file.text.slice(start, end).replace(/\s+/g, ' ');
}

function demand(cx: Draft, condition: Expression, message: string): Stmt {
  return cx.b.if(cx.b.not(truthOf(cx, cx.expression(condition))), [failure(cx, message)]);
}

export function lowerAssertion(cx: Draft, { condition, reason }: Statement<'assert'>): Stmt {
  const because = reason === null ? '' : ` (trusted because "${reason}")`;
  return demand(cx, condition, `Assertion failed: ${quoted(cx, condition.span)}${because}`);
}

/** The name that a condition starts with, which is what it is about. */
function subjectOf(condition: Expression): string | undefined {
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
  cx.refinements.set(symbol, check);
  return check;
}
