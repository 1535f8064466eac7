import type { Expr, Stmt } from '@tenure/ast';
import { acts } from './calls.js';
import { type Change, distinct, insert, replace, sameRange } from './edits.js';
import { findOperands, isInfix, isScalar, operandsOf, readsElement } from './expressions.js';
import { lines } from './layout.js';
import { sitesOf } from './sites.js';
import type { Source } from './source.js';

/** Gives a `Let` to each element that a statement reads or, if there is none, to its sums and products. */
export function nameTemporaries(source: Source): Change[] {
  const { env } = source;
  return sitesOf(source)
    .filter(
      ({ stmt, repeats, ownsLine }) => repeats && ownsLine && !acts(operandsOf(stmt, env), env),
    )
    .map(({ stmt }) => {
      const { start } = stmt.span;
      const names = new Map<string, string>();
      const uses = distinct(worthNaming(stmt, source)).map(({ span }) => {
        const value = source.slice(span);
        const name = names.get(value) ?? source.freshName('part');
        names.set(value, name);
        return replace(span, name);
      });
      const lets = [...names].map(([value, name]) => `Let ${name} be ${value}.`);
      return [insert(source.lineAt(start).start, lines(source.indentAt(start), ...lets)), ...uses];
    });
}

function worthNaming(stmt: Stmt, source: Source): Expr[] {
  const isAll = ({ span }: Expr): boolean =>
    stmt.kind === 'if'
      ? sameRange(span, stmt.condition.span)
      : 'value' in stmt && stmt.value !== null && sameRange(span, stmt.value.span);
  const elements = findOperands(
    stmt,
    source,
    (expr) => readsElement(expr) && !(stmt.kind === 'let' && isAll(expr)),
  );
  return elements.length > 0
    ? elements
    : findOperands(stmt, source, (expr) => isInfix(expr) && isScalar(expr) && !isAll(expr));
}
