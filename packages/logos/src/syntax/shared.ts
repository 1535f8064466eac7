import type { Cursor } from './cursor.js';
import { Level } from './precedence.js';
import type { Statement } from './tree.js';

export function parseMerge(p: Cursor): Statement {
  const first = p.next();
  const value = p.expression();
  p.expect('into', 'Shared values are joined with `Merge theirs into ours`.');
  const target = p.expression(Level.operand);
  return { kind: 'merge', value, target, span: p.since(first) };
}

/** A write replaces all that it has seen, so resolving a conflict is writing. */
export function parseResolve(p: Cursor): Statement {
  const first = p.next();
  const target = p.expression(Level.operand);
  p.expect('to', "A conflict is settled with `Resolve page's title to value`.");
  const value = p.expression();
  return { kind: 'set', target, value, declares: false, span: p.since(first) };
}

export function parseMount(p: Cursor): Statement {
  const first = p.next();
  const name = p.name('a variable');
  p.expect('at', 'A shared value is kept in a file with `Mount x at "path"`.');
  const path = p.expression();
  return { kind: 'mount', name, declares: false, type: null, path, span: p.since(first) };
}
