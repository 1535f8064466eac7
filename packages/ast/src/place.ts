import type { Expr, Field, Index, Slice } from './expressions.js';
import type { SymbolId } from './program.js';
import type { TypeEnv } from './type-env.js';
import { type Nodes, walk } from './walk.js';

export type Projection = Field | Index | Slice;

/** A variable and the steps into it: `grid[i].name` is `grid`, then an index, then a field. */
export interface Place {
  readonly root: SymbolId;
  /** From the root outwards. */
  readonly path: readonly Projection[];
}

export function isProjection(expr: Expr): expr is Projection {
  return expr.kind === 'field' || expr.kind === 'index' || expr.kind === 'slice';
}

/** What is left of an expression without its projections. */
export function baseOf(expr: Expr): Expr {
  while (isProjection(expr)) expr = expr.object;
  return expr;
}

/** The variable that a place starts at, or undefined if the expression is no place. */
export function rootOf(expr: Expr): SymbolId | undefined {
  const base = baseOf(expr);
  return base.kind === 'variable' ? base.symbol : undefined;
}

/** An expression's projections, from its base outwards. */
export function pathOf(expr: Expr): Projection[] {
  const path: Projection[] = [];
  for (; isProjection(expr); expr = expr.object) path.push(expr);
  return path.reverse();
}

export function placeOf(expr: Expr): Place | undefined {
  const root = rootOf(expr);
  return root === undefined ? undefined : { root, path: pathOf(expr) };
}

/** The indices, keys and bounds along a path, in evaluation order. */
export function subscriptsOf(path: readonly Projection[]): Expr[] {
  const subscripts: Expr[] = [];
  for (const step of path) {
    if (step.kind === 'index') subscripts.push(step.index);
    if (step.kind === 'slice') subscripts.push(step.from, step.to);
  }
  return subscripts;
}

/** The variables that appear in `roots`, as reads or as targets. */
export function mentionedVariables(roots: Nodes): Set<SymbolId> {
  const found = new Set<SymbolId>();
  walk(roots, (node) => {
    if (node.kind === 'variable') found.add(node.symbol);
    if (node.kind === 'closure') for (const symbol of node.shares) found.add(symbol);
  });
  return found;
}

/**
 * The variables that `roots` assigns or mutates by name, whole or in part. It does not see writes
 * through another reference, or by a callee to a global or a shared local.
 */
export function writtenVariables(roots: Nodes, env: TypeEnv): Set<SymbolId> {
  const found = new Set<SymbolId>();
  const write = (target: Expr): void => {
    const root = rootOf(target);
    if (root !== undefined) found.add(root);
  };
  walk(roots, (node) => {
    switch (node.kind) {
      case 'assign':
        return write(node.target);
      case 'opaque':
        return node.writes.forEach((symbol) => found.add(symbol));
      case 'call':
        return node.args.forEach((arg, i) => env.mutatesArgument(node, i) && write(arg));
    }
  });
  return found;
}
