import {
  constantInt,
  type Expr,
  type ForRange,
  type Let,
  mentionedVariables,
  type Program,
  someNode,
  type Stmt,
  type SymbolId,
} from '@tenure/ast';
import type { Context } from '../context.js';
import { isInert, isVariable, onlyComputes } from '../queries/values.js';

/** What a loop pushes to `table` in each round: `width` copies of `item`. */
interface Rows {
  readonly table: SymbolId;
  readonly row: Expr;
  readonly item: Expr;
  readonly width: Expr;
}

/** Makes an empty table, and the loop that gives it equal rows, into a repetition of a repetition. */
export function tables(context: Context): Program {
  return context.mapFunctions(
    (outline) => outline.kinds.has('forRange') && context.callsBuiltin(outline, 'push'),
    (fn) => context.rewriteStatements(fn, { block: (body) => gathered(body, context) }),
  );
}

function isEmpty(value: Expr | null): boolean {
  return value?.kind === 'list' && value.elements.length === 0;
}

function gathered(body: readonly Stmt[], context: Context): readonly Stmt[] {
  const replaced = new Map<Stmt, Stmt[]>();
  const untouched = new Map<SymbolId, Let>();
  for (const stmt of body) {
    const rows = stmt.kind === 'forRange' ? rowsOf(stmt, context) : undefined;
    const declaration = rows && untouched.get(rows.table);
    if (stmt.kind === 'forRange' && declaration) {
      replaced.set(declaration, []);
      replaced.set(stmt, [repetition(declaration, stmt, rows, context)]);
    }
    if (stmt.kind !== 'let') untouched.clear();
    else if (isEmpty(stmt.value)) untouched.set(stmt.symbol, stmt);
    else if (untouched.size > 0)
      for (const each of mentionedVariables(stmt)) untouched.delete(each);
  }
  return replaced.size === 0 ? body : body.flatMap((stmt) => replaced.get(stmt) ?? [stmt]);
}

function rowsOf(loop: ForRange, context: Context): Rows | undefined {
  const { env, overflow } = context;
  const start = constantInt(loop.from);
  if (loop.body.length > 3 || (start !== 0n && start !== 1n)) return undefined;
  const argumentsOf = (stmt: Stmt | undefined, name: 'push' | 'pushMany'): readonly Expr[] =>
    stmt?.kind === 'evaluate' && context.isBuiltinCall(stmt.value, name) ? stmt.value.args : [];
  const [table, pushed] = argumentsOf(loop.body.at(-1), 'push');
  const [first, second, third] = loop.body;
  const named = first?.kind === 'let' && isVariable(pushed, first.symbol) ? first : undefined;
  const row = named ? named.value : !second && pushed;
  if (table?.kind !== 'variable' || !row) return undefined;

  let [item, width]: (Expr | undefined)[] = [];
  if (named && third) {
    const [filled, ...rest] = argumentsOf(second, 'pushMany');
    if (isEmpty(row) && isVariable(filled, named.symbol)) [item, width] = rest;
  } else if (context.isBuiltinCall(row, 'repeat')) {
    const [list, count] = row.args;
    if (list?.kind === 'list' && list.elements.length === 1)
      [item, width] = [list.elements[0], count];
  }
  if (!item || !width || !env.isCopy(item.type) || !isInert(item, env, overflow)) return undefined;
  const read = mentionedVariables([item, width, loop.to]);
  const varies = [loop.symbol, table.symbol, named?.symbol ?? -1].some((each) => read.has(each));
  return varies || someNode([width, loop.to], (node) => !onlyComputes(node, env))
    ? undefined
    : { table: table.symbol, row, item, width };
}

function repetition(declaration: Let, loop: ForRange, rows: Rows, context: Context): Let {
  context.note(loop.span, `${context.quote(rows.table)} is made with all of its rows at once`);
  const builder = context.builder.at(loop.span);
  const copies = (item: Expr, count: Expr, type: Expr['type']): Expr =>
    builder.builtin('repeat', [builder.list(type, [item]), count], type);
  // Without a round, the width is not computed, and so can neither fail nor ask for memory.
  const runs = builder.binary('<=', context.clone(loop.from), context.clone(loop.to));
  const row = copies(
    rows.item,
    builder.conditional(runs, rows.width, builder.int(0)),
    rows.row.type,
  );
  const count =
    constantInt(loop.from) === 1n ? loop.to : builder.binary('+', loop.to, builder.int(1));
  return { ...declaration, value: copies(row, count, context.env.lookup(rows.table)) };
}
