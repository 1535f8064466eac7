import type { Place, SymbolId } from '@tenure/ast';
import type { Point } from '@tenure/cfg';
import type { FunctionLiveness } from '@tenure/liveness';

export type Access = Loan | PlainAccess;

/** With no holder and no later need, it is over as soon as it is made. */
export interface Loan {
  readonly kind: 'borrow';
  readonly mode: 'shared' | 'unique';
  readonly point: Point;
  readonly place: Place;
  /**
   * Variables that are next given the reference, or something that holds it. The loan lasts until
   * they are, and then while any is live. A loan of a place in a holder prolongs it too, so
   * passing a holder on, to a call or to another variable, must be stated as a borrow of it.
   */
  readonly holders?: readonly SymbolId[];
  /** Later points that need the reference: an argument's call, the head of a `forEach`. */
  readonly neededAt?: readonly Point[];
}

export interface PlainAccess {
  /** `use` reads or copies. `drop` is like `move`, but is allowed on what has moved already. */
  readonly kind: 'use' | 'move' | 'reassign' | 'drop';
  readonly point: Point;
  readonly place: Place;
}

export interface LoanFacts {
  /**
   * In any order of points; those at one point happen in the order given. An event that these do
   * not account for counts as itself: a `use` as a use, a `mutate` as a unique loan for the call,
   * an `assign` or `define` as a reassignment. A variable is dropped where its scope ends.
   */
  readonly accesses: readonly Access[];
  /** Of the same function, if the caller has it already. */
  readonly liveness?: FunctionLiveness;
  /**
   * Variables that are themselves references. Reassigning one as a whole, or leaving its scope,
   * does not disturb what was borrowed through it.
   */
  readonly references?: ReadonlySet<SymbolId>;
  /**
   * `together`, the default, is Rust's rule for its collections: to borrow or move one element is
   * to take them all. With `apart`, elements conflict only if they may be the same.
   */
  readonly elements?: 'together' | 'apart';
}

export type ConflictKind =
  | 'conflicting-borrow'
  | 'use-while-borrowed'
  | 'write-while-borrowed'
  | 'move-while-borrowed'
  | 'drop-while-borrowed'
  | 'use-after-move';

/** An access that the client gave appears here as the same object. */
export interface Conflict {
  readonly kind: ConflictKind;
  /** The loan or the move. Around a loop, its point may be the higher of the two. */
  readonly earlier: Access;
  readonly later: Access;
}
