import {
  type FunctionDecl,
  isLoop,
  type Loop,
  mayComplete,
  someNode,
  type Stmt,
} from '@tenure/ast';
import { acts, reachedFrom } from './calls.js';
import { type Change, insert } from './edits.js';
import { bracketed } from './expressions.js';
import { indentStep, lines } from './layout.js';
import { type Site, sitesOf } from './sites.js';
import type { Source } from './source.js';

/**
 * Adds a guard that does what the function would have done, and returns: before its last loop, for
 * when that has no rounds, or in a repeated function with one exit, for a negative argument.
 */
export function returnEarly(source: Source): Change[] {
  return sitesOf(source).flatMap((site) => {
    const { stmt, fn, following, ownsLine } = site;
    if (!ownsLine || !fn.body.includes(stmt) || someNode(following, isLoop)) return [];
    return isLoop(stmt)
      ? guard(stmt, hasNoRounds(stmt, source), following, source)
      : guard(stmt, isOnlyExit(site, source) ? isNegative(fn, source) : undefined, [stmt], source);
  });
}

function guard(
  { span }: Stmt,
  condition: string | undefined,
  rest: readonly Stmt[],
  source: Source,
): Change[] {
  if (condition === undefined) return [];
  const indent = source.indentAt(span.start);
  const inner = indent + indentStep;
  const [first, last] = [rest.at(0), rest.at(-1)].map(
    (stmt) => stmt && source.statementAt(stmt.span.start),
  );
  const text =
    lines(indent, `If ${condition}:`) +
    (first && last ? source.reindented({ start: first.start, end: last.end }, inner) : '') +
    (mayComplete(rest, source.env) ? lines(inner, 'Return.') : '');
  return [[insert(source.lineAt(span.start).start, text)]];
}

/** Nothing if asking would do the loop's work twice, or if the loop ends only from within. */
function hasNoRounds(loop: Loop, source: Source): string | undefined {
  const { env } = source;
  if (loop.kind === 'while') {
    const { condition } = loop;
    if (condition.kind === 'literal' || acts(condition, env)) return undefined;
    return `not ${bracketed(condition, source)}`;
  }
  const operands = loop.kind === 'forRange' ? [loop.from, loop.to] : [loop.collection];
  const isCostly = someNode(operands, (node) =>
    node.kind === 'call'
      ? env.builtinOf(node.callee) !== 'length'
      : !['literal', 'variable', 'binary', 'field', 'index'].includes(node.kind),
  );
  if (isCostly) return undefined;
  return loop.kind === 'forRange'
    ? `${source.slice(loop.to.span)} is less than ${source.slice(loop.from.span)}`
    : `length of ${bracketed(loop.collection, source)} equals 0`;
}

/** Whether it is the closing `Return` of a repeated function that has no other, and no loop or recursion. */
function isOnlyExit({ stmt, fn, repeats }: Site, { env }: Source): boolean {
  return (
    repeats &&
    stmt.kind === 'return' &&
    !reachedFrom(fn.body, env).has(fn.symbol) &&
    !someNode(fn.body, (node) => isLoop(node) || (node.kind === 'return' && node !== stmt))
  );
}

function isNegative({ params }: FunctionDecl, { env }: Source): string | undefined {
  const number = params.find(({ symbol }) => env.lookup(symbol).kind === 'int');
  return number && `${env.nameOf(number.symbol)} is less than 0`;
}
