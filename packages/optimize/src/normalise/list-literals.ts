import {
  constantInt,
  type Expr,
  type Let,
  type List,
  mentionedVariables,
  type Program,
  type Stmt,
  type SymbolId,
  writtenVariables,
} from '@tenure/ast';
import type { Context } from '../context.js';
import { isInert } from '../queries/values.js';

const longestFill = 16n;
const longestRepetition = 32n;

/** An empty sequence and the pushes that have followed it. */
interface Table {
  readonly declaration: Let;
  readonly empty: List;
  readonly pushes: Stmt[];
  readonly elements: Expr[];
}

/**
 * Turns an empty sequence and the pushes that follow it into a list, declared where the last push
 * was. Other simple statements may stand between, such as the pushes to another sequence.
 */
export function listLiterals(context: Context): Program {
  return context.mapFunctions(
    (outline) =>
      outline.kinds.has('list') &&
      (['push', 'pushMany', 'repeat'] as const).some((name) => context.callsBuiltin(outline, name)),
    (fn) =>
      context.rewriteStatements(fn, {
        stmt: (stmt) => spelledOut(stmt, context),
        block: (body) => gather(body, context),
      }),
  );
}

/** A few copies of a literal are a list too, and so may live on the stack. */
function spelledOut(stmt: Stmt, context: Context): Stmt {
  const [list, times] =
    stmt.kind === 'let' && stmt.value && context.isBuiltinCall(stmt.value, 'repeat')
      ? stmt.value.args
      : [];
  const [value, ...others] = list?.kind === 'list' ? list.elements : [];
  const count = times && constantInt(times);
  if (
    stmt.kind !== 'let' ||
    list?.kind !== 'list' ||
    value?.kind !== 'literal' ||
    others.length > 0
  )
    return stmt;
  if (
    count === undefined ||
    count < 1n ||
    count > longestRepetition ||
    !context.env.isCopy(value.type)
  )
    return stmt;
  context.note(stmt.span, `${context.quote(stmt.symbol)} is made as a list of ${count} elements`);
  return {
    ...stmt,
    value: { ...list, elements: Array.from({ length: Number(count) }, () => context.clone(value)) },
  };
}

function gather(body: readonly Stmt[], context: Context): readonly Stmt[] {
  const replacements = new Map<Stmt, readonly Stmt[]>();
  for (const { declaration, empty, pushes, elements } of tablesIn(body, context)) {
    const last = pushes.at(-1);
    if (!last) continue;
    for (const stmt of [declaration, ...pushes]) replacements.set(stmt, []);
    replacements.set(last, [{ ...declaration, value: { ...empty, elements } }]);
    const name = context.quote(declaration.symbol);
    context.note(declaration.span, `${name} is made with the elements that are pushed next`);
  }
  return replacements.size === 0 ? body : body.flatMap((stmt) => replacements.get(stmt) ?? stmt);
}

/** A table stays open for as long as its elements could be evaluated later with the same result. */
function tablesIn(body: readonly Stmt[], context: Context): Table[] {
  const { env, overflow } = context;
  const tables: Table[] = [];
  const open = new Map<SymbolId, Table>();
  /** For each variable, the tables that have an element computed from it. */
  const dependents = new Map<SymbolId, Set<SymbolId>>();
  /** The table with an element that may fail or have effects, which no statement may overtake. */
  let anchored: SymbolId | undefined;

  for (const stmt of body) {
    if (stmt.kind !== 'let' && stmt.kind !== 'assign' && stmt.kind !== 'evaluate') open.clear();
    if (open.size > 0) {
      const push = pushOf(stmt, context);
      if (anchored !== undefined && anchored !== push?.symbol) open.delete(anchored);
      const mentioned = mentionedVariables(push ? push.elements : stmt);
      for (const symbol of mentioned) open.delete(symbol);
      for (const symbol of writtenVariables(stmt, env)) {
        for (const dependent of dependents.get(symbol) ?? []) open.delete(dependent);
        dependents.delete(symbol);
      }
      const table = push && open.get(push.symbol);
      if (table) {
        table.pushes.push(stmt);
        table.elements.push(...push.elements);
        for (const symbol of mentioned)
          dependents.set(symbol, (dependents.get(symbol) ?? new Set()).add(push.symbol));
        if (!push.elements.every((value) => isInert(value, env, overflow))) anchored = push.symbol;
      }
    }
    const empty = stmt.kind === 'let' ? stmt.value : null;
    if (stmt.kind !== 'let' || empty?.kind !== 'list') continue;
    if (empty.type.kind !== 'seq' || empty.elements.length > 0) continue;
    const table = { declaration: stmt, empty, pushes: [], elements: [] };
    tables.push(table);
    open.set(stmt.symbol, table);
  }
  return tables;
}

/** What a `push`, or a short `pushMany` of a literal, adds to a variable. */
function pushOf(
  stmt: Stmt,
  context: Context,
): { readonly symbol: SymbolId; readonly elements: readonly Expr[] } | undefined {
  if (stmt.kind !== 'evaluate' || stmt.value.kind !== 'call') return undefined;
  const builtin = context.env.builtinOf(stmt.value.callee);
  const [sequence, value, count] = stmt.value.args;
  if (sequence?.kind !== 'variable' || !value) return undefined;
  if (builtin === 'push') return { symbol: sequence.symbol, elements: [value] };
  const length = builtin === 'pushMany' && count ? constantInt(count) : undefined;
  if (value.kind !== 'literal' || length === undefined || length > longestFill) return undefined;
  const elements = Array.from({ length: Number(length) }, () => context.clone(value));
  return { symbol: sequence.symbol, elements };
}
