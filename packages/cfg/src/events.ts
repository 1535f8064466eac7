import type { Assign, Expr, ForEach, ForRange, Place, Stmt, SymbolId } from '@tenure/ast';

/** A moment in a function. Points are dense, and numbered in the order of evaluation as written. */
export type Point = number;

/** What happens at a point. */
export type Event = Use | Mutate | Store | Define | Operate | Leave;

/** A whole place expression is read, after its subscripts: `p.a[i]` is one use of `p`. */
export interface Use {
  readonly kind: 'use';
  readonly node: Expr;
  readonly place: Place;
}

/** A call that may read and change a place is about to start. Its `operate` follows. */
export interface Mutate {
  readonly kind: 'mutate';
  /** The argument, or the opaque operation that writes the variable. */
  readonly node: Expr;
  readonly place: Place;
}

/** A place is assigned, after its subscripts and the value. */
export interface Store {
  readonly kind: 'assign';
  readonly node: Assign;
  readonly place: Place;
}

/** A variable starts a new life. */
export interface Define {
  readonly kind: 'define';
  /** A `let`, loop, `match` or `try`; null for a receiver, parameter or capture. */
  readonly node: Stmt | null;
  readonly symbol: SymbolId;
}

/**
 * An operation runs, after its operands. Besides calls, operators and constructors, this is a
 * projection of or an assignment into something that is no place, and a `for` loop's head.
 */
export interface Operate {
  readonly kind: 'operate';
  readonly node: Expr | Assign | ForRange | ForEach;
}

/** The last point of every block, where its terminator acts. */
export interface Leave {
  readonly kind: 'leave';
}
