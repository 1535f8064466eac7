import {
  type Expr,
  type Node,
  type Nodes,
  type Place,
  type Projection,
  placeOf,
  sameExpr,
  someNode,
  type TypeEnv,
} from '@tenure/ast';

/** The place that `expr` reads, if its value is not free to copy. */
export function costlyPlaceOf(expr: Expr, env: TypeEnv): Place | undefined {
  return env.isCopy(expr.type) ? undefined : placeOf(expr);
}

export function isSubscripted(path: readonly Projection[]): boolean {
  return path.some((step) => step.kind !== 'field');
}

/** What rustc takes an access to cover: it tells fields apart, but not elements. */
export function asRustSeesIt({ root, path }: Place): Place {
  const end = path.findIndex((step) => step.kind !== 'field');
  return { root, path: end < 0 ? path : path.slice(0, end) };
}

export function overlapsInRust(a: Place, b: Place): boolean {
  const others = asRustSeesIt(b).path;
  return (
    a.root === b.root &&
    asRustSeesIt(a).path.every((step, i) => {
      const other = others[i];
      return step.kind !== 'field' || other?.kind !== 'field' || other.name === step.name;
    })
  );
}

/** Whether `code` names a place that rustc cannot tell from `place`. */
export function mayTouch(code: Nodes, place: Place): boolean {
  const inner = new Set<Node>();
  return someNode(code, (node) => {
    const other = 'type' in node && !inner.has(node) ? placeOf(node) : undefined;
    for (const step of other?.path ?? []) inner.add(step.object);
    return other !== undefined && overlapsInRust(other, place);
  });
}

/** The same, for the places that `code` assigns or mutates. It does not see into foreign code. */
export function mayWrite(code: Nodes, place: Place, env: TypeEnv): boolean {
  const overlaps = (target: Expr): boolean => {
    const other = placeOf(target);
    return other !== undefined && overlapsInRust(other, place);
  };
  return someNode(code, (node) =>
    node.kind === 'call'
      ? node.args.some((arg, i) => env.mutatesArgument(node, i) && overlaps(arg))
      : node.kind === 'assign' && overlaps(node.target),
  );
}

export function isJump({ kind }: Node): boolean {
  return kind === 'return' || kind === 'break' || kind === 'continue';
}

/** A character of a text is made on the spot, so owning one is no copy. */
export function isCharacter(expr: Expr): boolean {
  return expr.kind === 'index' && expr.object.type.kind === 'text';
}

/** Longer sequences stay off the stack, so that deep recursion does not eat it. */
const longestOnStack = 32;

/** Whether a value is a sequence that is small enough for the stack. */
export function fitsStack(value: Expr, env: TypeEnv): boolean {
  if (value.kind !== 'list' || value.type.kind !== 'seq') return false;
  const { element } = value.type;
  return (
    value.elements.length <= longestOnStack && (env.isCopy(element) || element.kind === 'text')
  );
}

/** Whether a value is made of literals alone. */
export function isConstant(value: Expr): boolean {
  return !someNode(value, (node) =>
    node.kind === 'unary'
      ? node.operator !== '-' || node.operand.kind !== 'literal'
      : node.kind !== 'literal' && node.kind !== 'list' && node.kind !== 'record',
  );
}

/** A value that Rust can lend from the program's own image: a literal, `[]` or a bare variant. */
export function isStatic(expr: Expr): boolean {
  if (expr.kind === 'list') return expr.type.kind === 'seq' && expr.elements.length === 0;
  return expr.kind === 'record' ? expr.fields.length === 0 : expr.kind === 'literal';
}

/** Whether running `node` may be visible to the outside, or may never end. */
export function isLoud(node: Node | readonly Node[], env: TypeEnv): boolean {
  return someNode(node, (part) => {
    if (part.kind !== 'call')
      return part.kind === 'invoke' || part.kind === 'opaque' || part.kind === 'while';
    return env.signatureOf(part.callee)?.effects.includes('io') ?? true;
  });
}

/** Whether `node` has an operation of a kind that can stop the program. */
export function mayFail(node: Nodes): boolean {
  return someNode(node, ({ kind }) => failingKinds.has(kind));
}

const failingKinds = new Set<Node['kind']>(['index', 'slice', 'unary', 'binary', 'call']);

/** Whether `node` gives the same value again as long as its variables stay unchanged. */
export function isRepeatable(node: Node, env: TypeEnv): boolean {
  return !someNode(node, (part) => {
    if (part.kind !== 'call')
      return part.kind === 'invoke' || part.kind === 'opaque' || part.kind === 'sequence';
    const signature = env.signatureOf(part.callee);
    return (
      !signature?.effects.every((effect) => effect === 'throws') ||
      signature.params.includes('mutated')
    );
  });
}

/** Whether two expressions name one place, if no variable changes between them. */
export function isSamePlace(a: Expr, b: Expr, env: TypeEnv): boolean {
  return placeOf(a) !== undefined && sameExpr(a, b) && isRepeatable(a, env);
}
