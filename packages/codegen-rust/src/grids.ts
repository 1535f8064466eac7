import { defined, rootOf, type Stmt } from '@tenure/ast';
import { offset } from './arithmetic.js';
import { type Doc, doc, line } from './doc.js';
import { stored, typedValue } from './expressions.js';
import type { Scope } from './scope.js';
import { atom, method } from './syntax.js';
import { elementType } from './types.js';

/** The lines of a statement that declares a grid, or that takes or returns one of its rows. */
export function gridLines(scope: Scope, stmt: Stmt): Doc[] | undefined {
  const { cx, grids } = scope;
  if (stmt.kind === 'assign' && grids.returns.has(stmt)) {
    scope.bind(...defined(scope.lendingGrids.pop(), 'loan of a row'));
    return [];
  }
  if (stmt.kind !== 'let') return undefined;
  const grid = grids.declared.get(stmt);
  if (grid) {
    const { rowType, item, width, rows } = grid;
    const args = [stored(scope, rowType, item), typedValue(scope, width), typedValue(scope, rows)];
    const element = rowType.kind === 'seq' ? elementType(cx, rowType) : '_';
    const code = cx.rt('grid', `Grid::<${element}>::new`, ...args);
    cx.note('flat-tables', stmt.span, 'the rows of this table lie in one block');
    return [line(doc`let ${scope.declare(stmt.symbol, 'value')} = ${code.doc};`, stmt.span)];
  }
  const row = grids.loans.get(stmt);
  if (!row) return undefined;
  const table = defined(rootOf(row), 'table');
  const whole = scope.bindingOf(table);
  const code = method(atom(whole.name), 'lend', offset(scope, row.index));
  const name = cx.names.claim(cx.env.nameOf(stmt.symbol));
  const others = cx.names.claim(`${whole.name}_others`);
  scope.bind(stmt.symbol, { name, form: 'slice' });
  scope.bind(table, { name: others, form: 'value' });
  scope.lendingGrids.push([table, whole]);
  return [line(doc`let (${name}, ${others}) = ${code.doc};`, stmt.span)];
}
