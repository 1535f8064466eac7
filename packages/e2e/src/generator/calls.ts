import { defineFunction } from './functions.js';
import { argumentsFor } from './arguments.js';
import type { Callable, Scope } from './scope.js';
import type { Type } from './types.js';

/** A function that passes `test`: an old one, or one defined now to give `result`. */
export function callable(
  s: Scope,
  result: Type | null,
  test: (fn: Callable) => boolean = () => true,
): Callable | null {
  const known = s.draft.callables.filter((fn) => fn.result?.name === result?.name && test(fn));
  if (s.draft.functionsLeft <= 0 || (known.length > 0 && s.dice.chance(0.7))) {
    return s.dice.pickIfAny(known);
  }
  const fresh = defineFunction(s, result);
  return test(fresh) ? fresh : null;
}

/** A call whose arguments have at most `size`. */
export function callGiving(s: Scope, result: Type | null, size: number): string | null {
  const fn = callable(s, result);
  const args = fn && argumentsFor(s, fn.params, size);
  return args && `${fn.name}(${args.join(', ')})`;
}
