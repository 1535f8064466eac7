import {
  type Assign,
  type Call,
  type Expr,
  mentionedVariables,
  type Program,
  sameExpr,
  someNode,
  type Stmt,
  type SymbolId,
} from '@tenure/ast';
import type { Context } from '../context.js';
import { isHuge } from '../queries/outline.js';
import { onlyComputes } from '../queries/values.js';

/** `text = concat(text, …characters)`. */
interface Append {
  readonly stmt: Assign;
  readonly call: Call;
  readonly text: SymbolId;
  readonly characters: readonly Expr[];
}

/** Appends together the characters that a text gets one after another, so room is found once. */
export function appends(context: Context): Program {
  return context.mapFunctions(
    (outline) => context.callsBuiltin(outline, 'concat') && !isHuge(outline),
    (fn) => context.rewriteStatements(fn, { block: (body) => joined(body, context) }),
  );
}

function appendOf(stmt: Stmt, context: Context): Append | undefined {
  if (stmt.kind !== 'assign' || stmt.target.kind !== 'variable') return undefined;
  const { target, value: call } = stmt;
  if (!context.isBuiltinCall(call, 'concat')) return undefined;
  const [first, ...characters] = call.args;
  const fits = (part: Expr): boolean =>
    part.type.kind === 'char' && isAside(part, target.symbol, context);
  return first && sameExpr(first, target) && characters.every(fits)
    ? { stmt, call, text: target.symbol, characters }
    : undefined;
}

/** Whether it makes no difference to `value` if the text has been appended to yet. */
function isAside(value: Expr, text: SymbolId, { env }: Context): boolean {
  return (
    !someNode(value, (node) => !onlyComputes(node, env)) && !mentionedVariables(value).has(text)
  );
}

function joined(body: readonly Stmt[], context: Context): readonly Stmt[] {
  const runs: Append[][] = [];
  let run: Append[] = [];
  for (const stmt of body) {
    const append = appendOf(stmt, context);
    const text = run[0]?.text;
    const goesOn = append
      ? append.text === text
      : text !== undefined &&
        stmt.kind === 'let' &&
        stmt.value &&
        isAside(stmt.value, text, context);
    if (!goesOn) run = [];
    if (append && run.push(append) === 2) runs.push(run);
  }
  if (runs.length === 0) return body;

  const { builder } = context;
  const replaced = new Map<Stmt, Stmt[]>();
  for (const all of runs) {
    const parts: Expr[] = [];
    for (const [position, { stmt, call, text, characters }] of all.entries()) {
      // Each is computed where it was, so a failure keeps its line.
      const lets = characters.map((part) => builder.at(stmt.span).temporary('character', part));
      parts.push(...lets.map(({ symbol }) => builder.variable(symbol)));
      const isLast = position === all.length - 1;
      const value = { ...call, args: [builder.variable(text), ...parts] };
      replaced.set(stmt, isLast ? [...lets, { ...stmt, value }] : lets);
      if (isLast) context.note(stmt.span, `these ${parts.length} characters are appended at once`);
    }
  }
  return body.flatMap((stmt) => replaced.get(stmt) ?? [stmt]);
}
