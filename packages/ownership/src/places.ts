import {
  type Expr,
  type Node,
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

/** A character of a text is made on the spot, so owning one is no copy. */
export function isCharacter(expr: Expr): boolean {
  return expr.kind === 'index' && expr.object.type.kind === 'text';
}

/** Whether running `node` may be visible to the outside, or may never end. */
export function isLoud(node: Node | readonly Node[], env: TypeEnv): boolean {
  return someNode(node, (part) => {
    if (part.kind !== 'call')
      return part.kind === 'invoke' || part.kind === 'opaque' || part.kind === 'while';
    return env.signatureOf(part.callee)?.effects.includes('io') ?? true;
  });
}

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
