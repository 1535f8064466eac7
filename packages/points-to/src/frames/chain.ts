import type { Span, SymbolId } from '@tenure/ast';

/**
 * One step on the way from a parameter to a change.
 * - `alias`: it, or a part of it, is bound to the variable `symbol`.
 * - `call`: it is passed to the function `symbol`.
 * - `return`: it comes back from the function `symbol`.
 * - `capture`: the closure `symbol` uses it.
 * - `write`: it is changed, by the native `symbol` or else by an assignment.
 */
export interface Step {
  readonly kind: 'alias' | 'call' | 'return' | 'capture' | 'write';
  readonly span: Span;
  readonly symbol: SymbolId | null;
  /** Set for a call of one of its own methods, or of one of a part's. */
  readonly asReceiver?: true;
}

/** A linked list, so that all the callers of a function share its part of the way. */
export interface Chain {
  readonly step: Step;
  readonly rest: Chain | null;
}

/** Whether an object changes itself, in a method. Any other proof tells more. */
export function isSelfInflicted(chain: Chain): boolean {
  for (let at: Chain | null = chain; at; at = at.rest) if (at.step.asReceiver) return true;
  return false;
}
