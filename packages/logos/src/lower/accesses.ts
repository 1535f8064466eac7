// What a piece of code does to the variables around it.

import {
  bindingsOf,
  type Call,
  childrenOf,
  type Expr,
  type Node,
  pathOf,
  rootOf,
  type Stmt,
  subscriptsOf,
  type SymbolId,
  walk,
} from '@tenure/ast';

export interface Access {
  readonly root: SymbolId;
  /** The steps into the variable that are the same on every run: fields, and literal positions. */
  readonly steps: readonly string[];
  /** The expression for just those steps. */
  readonly place: Expr;
  readonly writes: boolean;
}

function stepOf(expr: Expr): string | undefined {
  if (expr.kind === 'field') return `.${expr.name}`;
  const isFixed =
    expr.kind === 'index' && expr.object.type.kind === 'seq' && expr.index.kind === 'literal';
  return isFixed ? `[${expr.index.value}]` : undefined;
}

export function accessOf(expr: Expr, writes = false): Access | undefined {
  const root = rootOf(expr);
  if (root === undefined) return undefined;
  const path = pathOf(expr);
  const steps: string[] = [];
  for (const step of path.map(stepOf)) {
    if (step === undefined) break;
    steps.push(step);
  }
  return { root, steps, place: path[steps.length]?.object ?? expr, writes };
}

/** Whether the place of `inner` is that of `outer`, or a part of it. */
export function covers(outer: Access, inner: Access): boolean {
  return outer.root === inner.root && outer.steps.every((step, i) => step === inner.steps[i]);
}

/** The accesses to the variables that `body` does not declare, in the order of the code. */
export function freeAccesses(
  body: readonly Stmt[],
  mutates: (call: Call, position: number) => boolean,
): Access[] {
  const own = new Set<SymbolId>();
  walk(body, (node) => bindingsOf(node).forEach((symbol) => own.add(symbol)));
  const found: Access[] = [];
  const visit = (node: Node, writes = false): void => {
    const access = 'type' in node ? accessOf(node, writes) : undefined;
    if (access && !own.has(access.root)) found.push(access);
    const children = access && 'type' in node ? subscriptsOf(pathOf(node)) : childrenOf(node);
    children.forEach((child, position) => {
      const isForeign =
        node.kind === 'opaque' && child.kind === 'variable' && node.writes.includes(child.symbol);
      const isTarget = node.kind === 'assign' && child === node.target;
      visit(child, isForeign || isTarget || (node.kind === 'call' && mutates(node, position)));
    });
  };
  for (const stmt of body) visit(stmt);
  return found;
}
