import {
  bindingsOf,
  type Expr,
  type FunctionDecl,
  isLoop,
  type Loop,
  mentionedVariables,
  type Node,
  someNode,
  walk,
  writtenVariables,
} from '@tenure/ast';
import { acts, reachedFrom } from './calls.js';
import { type Change, insert, replace } from './edits.js';
import { findOperands, isInfix, isScalar, readsElement } from './expressions.js';
import { indentStep, lines } from './layout.js';
import { sitesOf } from './sites.js';
import type { Source } from './source.js';
import { typeSyntax } from './type-syntax.js';

/** Makes a function of the longest formula in each innermost loop, and in each repeated function without one. */
export function extractFormulas(source: Source): Change[] {
  const longest = new Map<Loop | FunctionDecl, Expr>();
  const size = ({ span }: Expr): number => span.end - span.start;
  for (const { stmt, fn, loop, repeats } of sitesOf(source)) {
    const home = loop ?? fn;
    if (!repeats || someNode(home.body, isLoop)) continue;
    const isFormula = (expr: Expr): boolean =>
      isScalar(expr) &&
      (isInfix(expr) || expr.kind === 'conditional' || readsElement(expr)) &&
      !acts(expr, source.env) &&
      canLeave(expr, fn, source);
    for (const formula of findOperands(stmt, source, isFormula)) {
      const rival = longest.get(home);
      if (rival === undefined || size(formula) > size(rival)) longest.set(home, formula);
    }
  }
  return [...longest.values()].flatMap((formula) => {
    const helper = helperFor(formula, source);
    if (helper === undefined) return [];
    const header = `${helper.header} -> ${typeSyntax(formula.type, source)}:`;
    const body = lines(indentStep, `Return ${source.slice(formula.span)}.`);
    return [
      [replace(formula.span, helper.call), insert(source.text.length, `\n${header}\n${body}`)],
    ];
  });
}

/** Makes a function of each innermost loop. What the loop writes becomes a `mutable` parameter. */
export function extractLoops(source: Source): Change[] {
  return sitesOf(source).flatMap(({ stmt, fn, ownsLine }) => {
    if (!ownsLine || !isLoop(stmt) || !canLeave(stmt, fn, source)) return [];
    if (someNode(stmt.body, (node) => isLoop(node) || node.kind === 'return')) return [];
    const helper = helperFor(stmt, source);
    if (helper === undefined) return [];
    const loop = source.statementAt(stmt.span.start);
    return [
      [
        replace(loop, lines(source.indentAt(loop.start), `${helper.call}.`)),
        insert(source.text.length, `\n${helper.header}:\n${source.reindented(loop, indentStep)}`),
      ],
    ];
  });
}

/** A helper has no type parameters, and takes no part in a recursion. */
function canLeave(node: Node, fn: FunctionDecl, source: Source): boolean {
  return !source.isGeneric(fn.symbol) && !reachedFrom(node, source.env).has(fn.symbol);
}

/** The call and the header of a function whose parameters are the node's free variables. */
function helperFor(node: Node, source: Source): { call: string; header: string } | undefined {
  const { env } = source;
  const free = new Set(mentionedVariables(node));
  walk(node, (inner) => bindingsOf(inner).forEach((symbol) => free.delete(symbol)));
  const written = writtenVariables(node, env);
  const names: string[] = [];
  const params: string[] = [];
  for (const symbol of free) {
    const { name, kind, type } = env.symbol(symbol);
    if (kind === 'function' || kind === 'native') continue;
    const syntax = typeSyntax(type, source);
    if (kind === 'temporary' || syntax === undefined) return undefined;
    names.push(name);
    params.push(`${name}: ${written.has(symbol) ? 'mutable ' : ''}${syntax}`);
  }
  const name = source.freshName('helper');
  return { call: `${name}(${names.join(', ')})`, header: `## To ${name} (${params.join(', ')})` };
}
