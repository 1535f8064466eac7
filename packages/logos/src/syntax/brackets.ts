// The operands that open with a bracket: closures, tuples and collections.

import { parseComprehension } from './comprehensions.js';
import type { Cursor } from './cursor.js';
import { Level } from './precedence.js';
import type { Expression } from './tree.js';
import { parseParam, parseType } from './types.js';

export function parseCapacity(p: Cursor, operand: Expression): Expression {
  if (!p.accept('with', 'capacity')) return operand;
  const capacity = p.expression(Level.bitOr);
  return { kind: 'withCapacity', operand, capacity, span: p.since(operand.span) };
}

export function atClosure(p: Cursor): boolean {
  let ahead = 1;
  while (p.peek(ahead).kind === 'word' && p.peek(ahead + 1).key === ',') ahead += 2;
  if (p.peek(ahead).kind === 'word') ahead++;
  return p.peek(ahead).key === ':' || (p.peek(ahead).key === ')' && p.peek(ahead + 1).key === '->');
}

export function parseClosure(p: Cursor): Expression {
  const first = p.next();
  const params = p.listUntil(')', () => parseParam(p, false));
  p.expect('->');
  const span = p.since(first);
  if (p.at(':')) {
    const { returnsValue } = p;
    const body = p.body();
    p.returnsValue = returnsValue;
    return { kind: 'closure', params, body, span };
  }
  const value = p.expression();
  const body = [{ kind: 'return', value, span: value.span } as const];
  return { kind: 'closure', params, body, span: p.since(first) };
}

export function parseParenthesized(p: Cursor): Expression {
  const first = p.next();
  const elements = p.tupleItems(() => p.expression());
  const [only] = elements;
  const span = p.since(first);
  return only && elements.length === 1 ? { ...only, span } : { kind: 'tuple', elements, span };
}

export function parseList(p: Cursor): Expression {
  const first = p.next();
  const { awaitsOf, awaitsAt } = p;
  p.awaitsOf = p.awaitsAt = false;
  const head = p.at(']') ? undefined : p.expression();
  const made = head && p.at('for') ? parseComprehension(p, head, first) : undefined;
  [p.awaitsOf, p.awaitsAt] = [awaitsOf, awaitsAt];
  if (made) return made;
  if (head && !p.accept(',') && !p.at(']')) p.fail('`,` or `]`');
  const elements = [...(head ? [head] : []), ...p.listUntil(']', () => p.expression())];
  if (elements.length > 0 || !p.accept('of'))
    return { kind: 'list', elements, span: p.since(first) };
  const args = [parseType(p)];
  return parseCapacity(p, { kind: 'empty', collection: 'seq', args, span: p.since(first) });
}

/** A map if its first element has a colon, and otherwise a set. */
export function parseBraces(p: Cursor): Expression {
  const first = p.next();
  if (p.accept('}', 'of')) {
    const args = [parseType(p)];
    if (p.at('to') && (p.atCapitalized(1) || p.peek(1).key === '(') && p.accept('to'))
      args.push(parseType(p));
    return {
      kind: 'empty',
      collection: args.length > 1 ? 'map' : 'set',
      args,
      span: p.since(first),
    };
  }
  let isMap: boolean | undefined;
  const entries = p.listUntil('}', () => {
    const key = p.expression();
    if (!(isMap ??= p.at(':'))) return [key];
    p.expect(':');
    return [key, p.expression()];
  });
  return { kind: isMap === false ? 'set' : 'map', elements: entries.flat(), span: p.since(first) };
}
