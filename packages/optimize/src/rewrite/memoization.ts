import type { Program, Type } from '@tenure/ast';
import type { Context } from '../context.js';
import { isMultiplyRecursive, subproblemsMayOverlap } from '../queries/overlap.js';
import { isScalar } from '../queries/values.js';

/** Sets `memoize` on the pure functions of scalars that would solve a subproblem many times. */
export function memoization(context: Context): Program {
  return context.mapFunctions(
    ({ callees }, fn) =>
      callees.has(fn.symbol) &&
      !fn.memoize &&
      fn.params.length > 0 &&
      fn.params.every(({ symbol, mutable }) => !mutable && isKey(context.env.lookup(symbol))) &&
      isKey(fn.result) &&
      isMultiplyRecursive(fn) &&
      subproblemsMayOverlap(fn, context.env) &&
      context.effects().isPure(fn.symbol),
    (fn) => {
      const name = context.quote(fn.symbol);
      context.note(fn.span, `${name} is pure and its recursive calls overlap, so it keeps a table`);
      return { ...fn, memoize: true };
    },
  );
}

function isKey(type: Type): boolean {
  return (isScalar(type) && type.kind !== 'byte') || type.kind === 'bigint';
}
