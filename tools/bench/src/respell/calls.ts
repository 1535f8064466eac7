import { type Node, type Nodes, someNode, type SymbolId, type TypeEnv, walk } from '@tenure/ast';

/** The program's own functions that the nodes call, directly or not. */
export function reachedFrom(nodes: Nodes, env: TypeEnv): Set<SymbolId> {
  const reached = new Set<SymbolId>();
  const visit = (node: Node): void => {
    if (node.kind !== 'call' || reached.has(node.callee)) return;
    const callee = env.functionOf(node.callee);
    if (callee === undefined) return;
    reached.add(node.callee);
    walk(callee.body, visit);
  };
  walk(nodes, visit);
  return reached;
}

/** Whether running the nodes may change a variable or meet the world outside. Failing is no act. */
export function acts(nodes: Nodes, env: TypeEnv): boolean {
  const writes = (node: Node): boolean =>
    node.kind === 'call' && node.args.some((_, position) => env.mutatesArgument(node, position));
  const isVisible = (node: Node): boolean =>
    node.kind === 'call'
      ? (env.signatureOf(node.callee)?.effects ?? []).some(
          (effect) => effect === 'io' || effect === 'environment',
        )
      : node.kind === 'invoke' || node.kind === 'opaque';
  return (
    someNode(nodes, (node) => writes(node) || isVisible(node)) ||
    [...reachedFrom(nodes, env)].some((callee) =>
      someNode(env.functionOf(callee)?.body ?? [], isVisible),
    )
  );
}
