import type { Expr } from './expressions.js';
import type { NodeId, SymbolId } from './program.js';
import type { Span } from './source.js';

/** Each list of statements is a scope. */
export type Stmt =
  | Let
  | Assign
  | Evaluate
  | If
  | While
  | ForRange
  | ForEach
  | Match
  | Block
  | Jump
  | Return
  | Throw
  | Try;

export type Loop = While | ForRange | ForEach;

interface StmtNode<Kind extends string> {
  readonly kind: Kind;
  readonly id: NodeId;
  readonly span: Span;
}

export interface Let extends StmtNode<'let'> {
  readonly symbol: SymbolId;
  /** Null declares the variable and stores nothing. */
  readonly value: Expr | null;
}

/** Runs the target's subscripts, then `value`, then stores. */
export interface Assign extends StmtNode<'assign'> {
  /** A variable, field or index. Its base is a variable, unless it passes through a reference. */
  readonly target: Expr;
  readonly value: Expr;
}

export interface Evaluate extends StmtNode<'evaluate'> {
  readonly value: Expr;
}

export interface If extends StmtNode<'if'> {
  readonly condition: Expr;
  readonly then: readonly Stmt[];
  readonly otherwise: readonly Stmt[];
}

export interface While extends StmtNode<'while'> {
  readonly condition: Expr;
  readonly body: readonly Stmt[];
}

/** Counts up from `from` through `to`, both evaluated once. The body never writes `symbol`. */
export interface ForRange extends StmtNode<'forRange'> {
  readonly symbol: SymbolId;
  readonly from: Expr;
  readonly to: Expr;
  readonly body: readonly Stmt[];
}

/**
 * Walks a snapshot of `collection`: a sequence's or set's elements, a map's entries, or a text's
 * characters as one-character texts. A variable of type `char` or `byte` takes a text as `Index` does.
 */
export interface ForEach extends StmtNode<'forEach'> {
  /** Bound to the key if the collection is a map, and null otherwise. */
  readonly key: SymbolId | null;
  readonly symbol: SymbolId;
  readonly collection: Expr;
  readonly body: readonly Stmt[];
}

export interface Arm {
  readonly variant: string;
  /** The fields that the arm names, each bound to a snapshot. */
  readonly bindings: readonly { readonly field: string; readonly symbol: SymbolId }[];
  readonly body: readonly Stmt[];
}

export interface Match extends StmtNode<'match'> {
  readonly subject: Expr;
  readonly arms: readonly Arm[];
  /** Null if the arms cover every variant that the subject can be. */
  readonly otherwise: readonly Stmt[] | null;
}

/** A scope that `break` can leave. With a `region`, it is also a named lifetime for allocations. */
export interface Block extends StmtNode<'block'> {
  readonly region: string | null;
  readonly body: readonly Stmt[];
}

export interface Jump extends StmtNode<'break' | 'continue'> {
  /** An enclosing loop or, for `break`, block. */
  readonly target: NodeId;
}

/** A function whose result is not `unit` returns a value on every path that ends. */
export interface Return extends StmtNode<'return'> {
  readonly value: Expr | null;
}

export interface Throw extends StmtNode<'throw'> {
  readonly value: Expr;
}

export interface Try extends StmtNode<'try'> {
  readonly body: readonly Stmt[];
  readonly handler: { readonly symbol: SymbolId; readonly body: readonly Stmt[] } | null;
  readonly finalizer: readonly Stmt[];
}

export function isLoop(node: Stmt | Expr): node is Loop {
  return node.kind === 'while' || node.kind === 'forRange' || node.kind === 'forEach';
}
