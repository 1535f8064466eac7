import { type Binary, childrenOf, type Node } from '@tenure/ast';
import { acts } from './calls.js';
import { type Change, replace } from './edits.js';
import { isExpr, isInfix, isWritten } from './expressions.js';
import { sitesOf } from './sites.js';
import type { Source } from './source.js';

const mirrors = new Map(
  [
    ['<', '>'],
    ['<=', '>='],
    ['is less than', 'is greater than'],
    ['is at most', 'is at least'],
  ].flatMap(([left = '', right = '']) => [[left, right] as const, [right, left] as const]),
);
const symmetric = ['==', '!=', 'equals', 'is', 'is not', 'is equal to'];

/** Writes `a < b` as `b > a`, and `a equals b` as `b equals a`. */
export function mirrorComparisons(source: Source): Change[] {
  const under = (parent: Node): Change[] =>
    childrenOf(parent)
      .filter(isExpr)
      .flatMap((expr) => [
        ...(isInfix(expr) && isWritten(expr, parent, source) ? mirror(expr, source) : []),
        ...under(expr),
      ]);
  return sitesOf(source)
    .filter(({ stmt, repeats }) => repeats || stmt.kind === 'while')
    .flatMap(({ stmt }) => under(stmt));
}

function mirror({ left, right }: Binary, source: Source): Change[] {
  const operator = source
    .slice({ start: left.span.end, end: right.span.start })
    .trim()
    .toLowerCase();
  const mirrored = symmetric.includes(operator) ? operator : mirrors.get(operator);
  const operands = [left, right];
  // `[]` and `none` take their type from the left operand.
  const isBuilt = operands.some(({ kind }) => kind === 'list' || kind === 'record');
  const hasOrder = acts(operands, source.env) && operands.every(({ kind }) => kind !== 'literal');
  if (mirrored === undefined || isBuilt || hasOrder) return [];
  const text = `${source.slice(right.span)} ${mirrored} ${source.slice(left.span)}`;
  return [[replace({ start: left.span.start, end: right.span.end }, text)]];
}
