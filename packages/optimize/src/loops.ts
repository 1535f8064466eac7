import {
  constantInt,
  type Expr,
  type ForRange,
  type Jump,
  type Loop,
  type NodeId,
  type Return,
  sameExpr,
  type Stmt,
  type Throw,
  walk,
} from '@tenure/ast';

/** The statements that end a round of `loop` before the end of its body. */
export function earlyExitsOf(loop: Loop): (Jump | Return | Throw)[] {
  const inside = new Set<NodeId>();
  const exits: (Jump | Return | Throw)[] = [];
  walk(loop.body, (node) => {
    if (node.kind === 'return' || node.kind === 'throw') exits.push(node);
    else if (node.kind === 'break' || node.kind === 'continue') {
      if (!inside.has(node.target)) exits.push(node);
    } else if ('body' in node) inside.add(node.id);
  });
  return exits;
}

/** `n`, if the loop counts through `n - 1`. */
export function exclusiveEndOf({ to }: ForRange): Expr | undefined {
  const isPredecessor = to.kind === 'binary' && to.operator === '-' && constantInt(to.right) === 1n;
  return isPredecessor ? to.left : undefined;
}

/**
 * The loop in `if from < n { for from through n - 1 { … } … }`. With nothing after the loop, this
 * is a half-open range: the test only keeps `n - 1` from overflowing.
 */
export function guardedLoopOf(stmt: Stmt): ForRange | undefined {
  if (stmt.kind !== 'if' || stmt.otherwise.length > 0) return undefined;
  const { condition } = stmt;
  const [loop] = stmt.then;
  if (loop?.kind !== 'forRange' || condition.kind !== 'binary') return undefined;
  const end = exclusiveEndOf(loop);
  const guards =
    end !== undefined &&
    condition.operator === '<' &&
    sameExpr(condition.left, loop.from) &&
    sameExpr(condition.right, end);
  return guards ? loop : undefined;
}
