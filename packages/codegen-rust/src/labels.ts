import { childrenOf, isLoop, type Node, type NodeId, type Stmt } from '@tenure/ast';

/** Labels for the loops and blocks that a bare `break` or `continue` would not reach. */
export function labelsOf(body: readonly Stmt[]): Map<NodeId, string> {
  const labels = new Map<NodeId, string>();
  const visit = (node: Node, bareTarget: NodeId | null): void => {
    if (
      (node.kind === 'break' || node.kind === 'continue') &&
      node.target !== bareTarget &&
      !labels.has(node.target)
    ) {
      labels.set(node.target, labels.size === 0 ? "'outer" : `'outer_${labels.size + 1}`);
    }
    // Rust wants a label on any jump that passes out of a labelled block.
    const inner = isLoop(node) ? node.id : node.kind === 'block' ? null : bareTarget;
    for (const child of childrenOf(node)) visit(child, inner);
  };
  for (const stmt of body) visit(stmt, null);
  return labels;
}
