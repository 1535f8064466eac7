import type { Program } from '@tenure/ast';

/**
 * Whether two core trees differ in nothing but places and one name. That name may also differ inside
 * a text, since lowering quotes the source in the label of `{x=}` and in the message of a check.
 */
export function isRenamed(before: Program, after: Program, from: string, to: string): boolean {
  const neutral = (text: string): string =>
    text.normalize().replace(/\p{ID_Continue}+/gu, (word) => (word === to ? from : word));
  const pending: [unknown, unknown][] = [[before, after]];
  for (let pair; (pair = pending.pop());) {
    const [a, b] = pair;
    if (Object.is(a, b)) continue;
    if (typeof a === 'string' && typeof b === 'string' && neutral(a) === neutral(b)) continue;
    if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
    const [ours, theirs] = [a as Record<string, unknown>, b as Record<string, unknown>];
    const keys = Object.keys(ours);
    if (keys.length !== Object.keys(theirs).length) return false;
    for (const key of keys)
      if (key !== 'span' && key !== 'files') pending.push([ours[key], theirs[key]]);
  }
  return true;
}
