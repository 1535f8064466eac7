import { landmarksOf, objectsOf } from './landmarks.js';
import type { Reading } from './reading.js';

/** All that lowering takes from a source, positions aside, as a row of plain values. */
function* meaningOf({ text, document }: Reading): Generator {
  for (const object of objectsOf(document)) {
    for (const [key, value] of Object.entries(object) as [string, unknown][]) {
      yield key;
      yield typeof value === 'object' && value !== null ? '{}' : value;
    }
    yield '}';
  }
  for (const { start, end } of landmarksOf(document).quoted)
    yield text.slice(start, end).replace(/\s+/g, ' ');
}

const ink = (text: string): string => text.replace(/[\s\u200b\u2060]+/g, '');

/**
 * Whether two texts differ only in white space, and have one syntax tree. They then have one core
 * tree, whatever they import, or else the same type errors.
 */
export function haveSameMeaning(before: Reading, after: Reading): boolean {
  if (after.errors.length > 0 || ink(before.text) !== ink(after.text)) return false;
  const other = meaningOf(after);
  for (const value of meaningOf(before)) if (!Object.is(value, other.next().value)) return false;
  return other.next().done === true;
}
