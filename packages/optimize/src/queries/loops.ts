import {
  constantInt,
  type Expr,
  type ForRange,
  type Jump,
  type Loop,
  type NodeId,
  type Return,
  sameExpr,
  someNode,
  type Span,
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
    repeats(condition.left, loop.from) &&
    repeats(condition.right, end);
  return guards ? loop : undefined;
}

/**
 * Whether one evaluation can stand for both. A bound that an author wrote twice may have effects
 * twice, or fail on either line; a rewrite copies only a bound that it knows to be invariant.
 */
function repeats(tested: Expr, bound: Expr): boolean {
  if (!sameExpr(tested, bound)) return false;
  const onlyReads = !someNode(
    bound,
    ({ kind }) => !['literal', 'variable', 'field'].includes(kind),
  );
  return onlyReads || isSameText(tested.span, bound.span);
}

function isSameText(a: Span, b: Span): boolean {
  return a.start < a.end && a.file === b.file && a.start === b.start && a.end === b.end;
}
