import type { Expr, Node, NodeId, SymbolId } from '@tenure/ast';

/** `record` covers an enum's variant, `list` a sequence, set or map, and `object` a class's instance. */
export type SiteKind = 'record' | 'tuple' | 'list' | 'closure' | 'object' | 'native';

export type EscapeReason =
  | 'returned'
  | 'stored-in-mutable-parameter'
  | 'thrown'
  | 'stored-in-global'
  /** In a variable that a closure shares with the function around it. */
  | 'stored-in-shared-variable'
  | 'stored-through-reference'
  /** Passed to a function, or captured by a closure, that lets it escape other than by returning. */
  | 'kept-by-callee'
  | 'passed-to-unknown-code';

/** How a value leaves, and the statement or expression where it does. */
export interface Exit {
  readonly reason: EscapeReason;
  readonly node: Node;
}

export interface Site {
  readonly node: Expr;
  /** The innermost function that holds it. */
  readonly function: SymbolId;
  readonly kind: SiteKind;
  /** The fields, elements, entries or captures that it starts with; null if only a run can tell. */
  readonly size: number | null;
  /** Null if it does not escape. */
  readonly escape: Exit | null;
  /** The innermost loop that runs it again, if there is one. */
  readonly loop: NodeId | null;
  /** Whether it may still be held when the pass of `loop` that made it has ended. */
  readonly outlivesIteration: boolean;
}
