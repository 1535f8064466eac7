import { returnEarly } from './early-returns.js';
import { applyChanges } from './edits.js';
import { extractFormulas, extractLoops } from './extract-helpers.js';
import { foldTemporaries } from './fold-temporaries.js';
import { mirrorComparisons } from './mirror-comparisons.js';
import { nameTemporaries } from './name-temporaries.js';
import { Source } from './source.js';
import { useWhile } from './while-loops.js';

const rewrites = {
  named: nameTemporaries,
  folded: foldTemporaries,
  helper: extractFormulas,
  loop_helper: extractLoops,
  while: useWhile,
  mirrored: mirrorComparisons,
  early_return: returnEarly,
};

export type Way = keyof typeof rewrites;
export const ways = Object.keys(rewrites) as readonly Way[];

/**
 * The program, respelled in one way at every place where that fits; nothing if it fits nowhere.
 * A program that does not fail prints the same as before, and does about the same work.
 */
export function respell(text: string, way: Way): string | undefined {
  const source = new Source(text);
  const respelled = applyChanges(source.text, rewrites[way](source));
  return respelled === source.text ? undefined : respelled;
}
