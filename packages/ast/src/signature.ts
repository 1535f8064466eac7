/**
 * What a native does with an argument.
 * - `measured`: looks at its size or its keys, and at no element.
 * - `read`: looks at it during the call.
 * - `reused`: reads it, and builds the result in its storage if nobody else needs that.
 * - `kept`: stores it in the result or in a mutated argument.
 * - `mutated`: changes it. Under value semantics the argument is a place.
 * - `called`: calls it during the call, with elements of the other arguments.
 */
export type ArgumentUse = 'measured' | 'read' | 'reused' | 'kept' | 'mutated' | 'called';

/**
 * - `io`: does something visible, or consumes input.
 * - `environment`: depends on something besides its arguments, such as the clock.
 * - `throws`: may fail.
 * - `diverges`: never returns.
 */
export type NativeEffect = 'io' | 'environment' | 'throws' | 'diverges';

/** What an analysis of numbers may assume about a native, with `a`, `b`, `c` its arguments. */
export type NativeLaw =
  /** The result is the number of elements of `a`. */
  | 'length'
  /** `a` gains the element `b` at its end. */
  | 'append'
  /** `a` gains `c` times the element `b`, or nothing if `c` is below 1. A bool is 0 or 1. */
  | 'appendMany'
  /** `a` loses its last element if it has one, and any result is that element. */
  | 'removeLast'
  /** `a` keeps its length and its elements, in some order. */
  | 'permute'
  /** The result has no elements. */
  | 'empty'
  /** The result has the elements of `a`, then those of `b`. */
  | 'join'
  /** The result has the elements of `a`, `b` times over. */
  | 'repeat'
  /** The result is the same number as `a`, if both are integers. */
  | 'convert'
  | 'min'
  | 'max'
  | 'abs';

/**
 * A value around a call of a native: an argument (`rest` is each one past `params`) or the result,
 * and then steps from it. `element` is anything that it holds directly, `returned` is what calling
 * it gives, and a number is that argument of such a call.
 */
export interface Port {
  readonly root: number | 'rest' | 'result';
  readonly path: readonly ('element' | 'returned' | number)[];
}

/** The native hands the reference at `from` on to `to`. */
export interface Transfer {
  readonly from: Port;
  readonly to: Port;
}

export interface Signature {
  readonly params: readonly ArgumentUse[];
  /** The use of any further arguments. */
  readonly rest?: ArgumentUse;
  readonly effects: readonly NativeEffect[];
  readonly law?: NativeLaw;
  /**
   * Everywhere that references go, in more detail than `kept` and `called`. The result is a new
   * object unless something goes to it.
   */
  readonly transfers?: readonly Transfer[];
}

export function argumentUse(signature: Signature, position: number): ArgumentUse {
  return signature.params[position] ?? signature.rest ?? 'read';
}
