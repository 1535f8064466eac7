import {
  type Expr,
  type If,
  mentionedVariables,
  type Node,
  rootOf,
  sameExpr,
  someNode,
  type TypeEnv,
  walk,
  writtenVariables,
} from '@tenure/ast';
import type { FunctionPlan } from '@tenure/ownership';

/** A test that a map has a key, and the reads of its value before either can have changed. */
export interface Lookup {
  readonly map: Expr;
  readonly key: Expr;
  readonly reads: readonly Expr[];
}

export function lookupOf(test: If, plan: FunctionPlan, env: TypeEnv): Lookup | undefined {
  const { condition } = test;
  const isTest = condition.kind === 'call' && env.builtinOf(condition.callee) === 'has';
  const [map, key] = isTest ? condition.args : [];
  if (map?.type.kind !== 'map' || !key) return undefined;
  // A temporary in the head of an `if let` would live, and borrow, through both branches.
  const isPlain = (node: Node): boolean =>
    ['variable', 'field', 'index'].includes(node.kind) ||
    ((node.kind === 'literal' || node.kind === 'binary') && env.isCopy(node.type));
  if (someNode([map, key], (node) => !isPlain(node))) return undefined;

  const inputs = mentionedVariables([map, key]);
  const givesAway = (node: Node): boolean =>
    'type' in node &&
    !env.isCopy(node.type) &&
    inputs.has(rootOf(node) ?? -1) &&
    ['move', 'take'].includes(plan.actionAt(node.id));
  const disturbs = (code: Node): boolean =>
    [...writtenVariables(code, env)].some((symbol) => inputs.has(symbol)) ||
    someNode(code, (node) => givesAway(node) || node.kind === 'opaque');
  const reads: Expr[] = [];
  const collect = (code: Node): void =>
    walk(code, (node) => {
      if (node.kind === 'index' && sameExpr(node.object, map) && sameExpr(node.index, key))
        reads.push(node);
    });
  for (const stmt of test.then) {
    if (disturbs(stmt)) break;
    collect(stmt);
  }
  return reads.length > 0 ? { map, key, reads } : undefined;
}
