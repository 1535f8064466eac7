import {
  type Expr,
  type Index,
  type Program,
  sameExpr,
  type Stmt,
  type SymbolId,
} from '@tenure/ast';
import type { Context } from '../context.js';
import { countMentions } from '../queries/mentions.js';
import { isVariable } from '../queries/values.js';
import { Writes } from '../queries/writes.js';

interface Exchange {
  readonly statements: readonly Stmt[];
  readonly temporaries: readonly SymbolId[];
  readonly first: Index;
  readonly second: Index;
}

/** Turns the statements that exchange two elements of one sequence into a `swap`. */
export function swaps(context: Context): Program {
  return context.mapFunctions(
    ({ kinds }) => kinds.has('index') && kinds.has('assign'),
    (fn) => {
      let mentions: Map<SymbolId, number> | undefined;
      const isReadOnce = (symbol: SymbolId): boolean =>
        (mentions ??= countMentions(context.codeOf(fn))).get(symbol) === 1;

      const block = (body: readonly Stmt[]): readonly Stmt[] => {
        const next: Stmt[] = [];
        let consumed = 0;
        body.forEach((stmt, position) => {
          if (position < consumed) return;
          const found = exchangeAt(body, position);
          if (found && isSwap(found, context) && found.temporaries.every(isReadOnce)) {
            next.push(swapCall(found, stmt, context));
            consumed = position + found.statements.length;
          } else next.push(stmt);
        });
        return consumed === 0 ? body : next;
      };
      return context.rewriteStatements(fn, { block });
    },
  );
}

/** `let t = a; a = b; b = t`, or `let t = a; let u = b` and then `a = u` and `b = t`. */
function exchangeAt(body: readonly Stmt[], position: number): Exchange | undefined {
  const saved = body[position];
  if (saved?.kind !== 'let' || !isElement(saved.value)) return undefined;
  const first = saved.value;
  const statements = body.slice(position, position + 4);
  const [, next, third, fourth] = statements;

  if (next?.kind === 'assign' && isElement(next.value)) {
    const second = next.value;
    return sameExpr(next.target, first) && stores(third, second, saved.symbol)
      ? { statements: statements.slice(0, 3), temporaries: [saved.symbol], first, second }
      : undefined;
  }
  if (next?.kind === 'let' && isElement(next.value)) {
    const second = next.value;
    const crossed = (a: Stmt | undefined, b: Stmt | undefined): boolean =>
      stores(a, first, next.symbol) && stores(b, second, saved.symbol);
    if (crossed(third, fourth) || crossed(fourth, third))
      return { statements, temporaries: [saved.symbol, next.symbol], first, second };
  }
  return undefined;
}

function isElement(expr: Expr | null): expr is Index {
  return expr?.kind === 'index' && expr.object.type.kind === 'seq' && expr.intent !== 'copy';
}

function stores(stmt: Stmt | undefined, target: Expr, symbol: SymbolId): boolean {
  return stmt?.kind === 'assign' && sameExpr(stmt.target, target) && isVariable(stmt.value, symbol);
}

/** Whether both elements are of one sequence, and neither store moves a subscript. */
function isSwap({ statements, first, second }: Exchange, { env }: Context): boolean {
  if (!sameExpr(first.object, second.object)) return false;
  const writes = new Writes(statements, env);
  return (
    writes.keepsLength(first.object) &&
    writes.isInvariant(first.index) &&
    writes.isInvariant(second.index)
  );
}

function swapCall({ first, second, statements }: Exchange, at: Stmt, context: Context): Stmt {
  const builder = context.builder.at(at.span);
  context.note(at.span, `${statements.length} statements exchange two elements in place`);
  return builder.evaluate(builder.builtin('swap', [first.object, first.index, second.index]));
}
