import { constantInt, type Index, type Place, type Projection, type Slice } from '@tenure/ast';
import { type AliasResult, compareSubscripts } from './subscripts.js';

export interface OverlapOptions {
  /** No variable changed between the evaluation of one place's subscripts and the other's. */
  readonly sameInstant?: boolean;
}

const isThroughReference = (step: Projection): boolean => step.object.type.kind === 'reference';

/**
 * Whether two places share storage. The answer is symmetric.
 *
 *     p.a     p.a.b    must   one holds the other
 *     p.a     p.b      no
 *     xs[1]   xs[2]    no
 *     xs[i]   xs[j]    may
 *     xs[i].a xs[j].b  no     even if the elements are one, the fields are two
 *     xs[i]   xs[i]    may    must at the same instant, when xs[i] and xs[i + 1] are no
 *     r.a     s.a      may    if r and s are references; else no
 */
export function overlapOf(a: Place, b: Place, options: OverlapOptions = {}): AliasResult {
  const sameInstant = options.sameInstant ?? false;
  const direct = a.root === b.root ? comparePaths(a.path, b.path, sameInstant) : 'no';
  if (direct !== 'no') return direct;

  // Different references may have one target, and then only the steps within it tell them apart.
  const lastInA = a.path.findLastIndex(isThroughReference);
  const lastInB = b.path.findLastIndex(isThroughReference);
  if (lastInA < 0 || lastInB < 0) return 'no';
  const within = comparePaths(a.path.slice(lastInA), b.path.slice(lastInB), sameInstant);
  return within === 'no' ? 'no' : 'may';
}

export function mayAlias(a: Place, b: Place, options?: OverlapOptions): boolean {
  return overlapOf(a, b, options) !== 'no';
}

/** Walks two paths from one object in step. */
function comparePaths(
  a: readonly Projection[],
  b: readonly Projection[],
  sameInstant: boolean,
): AliasResult {
  let isCertain = true;
  for (let i = 0; i < a.length || i < b.length; i++) {
    const left = a[i];
    const right = b[i];
    if (!left || !right) {
      // A slice may be empty, and what is behind a reference is not inside its holder.
      const step = left ?? right;
      if (step && (step.kind === 'slice' || isThroughReference(step))) return 'may';
      continue;
    }
    const result = compareSteps(left, right, sameInstant);
    if (result === 'no') return 'no';
    // A slice renumbers its elements, so later steps cannot be compared.
    if (left.kind === 'slice' || right.kind === 'slice') return 'may';
    isCertain &&= result === 'must';
  }
  return isCertain ? 'must' : 'may';
}

function compareSteps(a: Projection, b: Projection, sameInstant: boolean): AliasResult {
  if (a.kind === 'field' && b.kind === 'field') return a.name === b.name ? 'must' : 'no';
  // Where both apply to one object, a key can spell a field's name.
  if (a.kind === 'field' || b.kind === 'field') return 'may';
  if (a.kind === 'index' && b.kind === 'index')
    return compareSubscripts(a.index, b.index, sameInstant);
  return endsBefore(a, b) || endsBefore(b, a) ? 'no' : 'may';
}

function endsBefore(a: Index | Slice, b: Index | Slice): boolean {
  const end = constantInt(a.kind === 'index' ? a.index : a.to);
  const start = constantInt(b.kind === 'index' ? b.index : b.from);
  return end !== undefined && start !== undefined && end < start;
}
