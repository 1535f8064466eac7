import type { FunctionDecl, NodeId, SymbolId } from './program.js';
import type { Span } from './source.js';
import type { Stmt } from './statements.js';
import type { Type } from './types.js';

/**
 * Operands run left to right, with two refinements about places:
 * - a place is read after its subscripts have run, so `xs[grow(xs)]` sees the grown `xs`;
 * - an argument for a mutated parameter runs its subscripts in turn, and is reached when the
 *   call starts.
 */
export type Expr =
  | Literal
  | Variable
  | Field
  | Index
  | Slice
  | Unary
  | Binary
  | Conditional
  | Call
  | Invoke
  | MethodCall
  | New
  | RecordExpr
  | List
  | Closure
  | Sequence
  | Opaque;

interface ExprNode<Kind extends string> {
  readonly kind: Kind;
  readonly id: NodeId;
  readonly span: Span;
  readonly type: Type;
  /**
   * What the author said about this value: `copy` asks for a copy, `give` promises not to use the
   * place again. Neither changes the result.
   */
  readonly intent?: 'copy' | 'give';
}

/** A bigint for `int` and `byte`, a number for `float`, a string for `text` and `char`, else null. */
export interface Literal extends ExprNode<'literal'> {
  readonly value: bigint | number | string | boolean | null;
}

export interface Variable extends ExprNode<'variable'> {
  readonly symbol: SymbolId;
}

export interface Field extends ExprNode<'field'> {
  readonly object: Expr;
  readonly name: string;
}

/**
 * An element of a sequence or a one-character text of a text, counted from 1, or a map's value.
 * It fails if there is none, except that assigning to a map's missing key adds it.
 * A read from a text whose type is `char` gives that character, and one of `byte` a byte of UTF-8.
 */
export interface Index extends ExprNode<'index'> {
  readonly object: Expr;
  readonly index: Expr;
}

/**
 * Elements or characters `from` through `to`, counted from 1. Empty if `from > to`; otherwise it
 * fails unless both exist. Never the target of a write.
 */
export interface Slice extends ExprNode<'slice'> {
  readonly object: Expr;
  readonly from: Expr;
  readonly to: Expr;
}

export interface Unary extends ExprNode<'unary'> {
  readonly operator: '-' | '!';
  readonly operand: Expr;
}

/**
 * On two ints or two floats. `/` and `%` truncate and `//` floors. For ints they fail on a zero
 * divisor, `**` on a negative exponent, and all on overflow.
 */
export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%' | '//' | '**';
/** On two ints (`&`, `|` and `^` also on two bools). A shift takes its count modulo 64. */
export type BitwiseOperator = '&' | '|' | '^' | '<<' | '>>';
/**
 * On two values of one type, or exactly between an int and a float. Equality is structural, and
 * ignores the order of a set or map. Only primitives are ordered, texts by code point.
 */
export type ComparisonOperator = '==' | '!=' | '<' | '<=' | '>' | '>=';
export type BinaryOperator = ArithmeticOperator | BitwiseOperator | ComparisonOperator;

export interface Binary extends ExprNode<'binary'> {
  readonly operator: BinaryOperator;
  readonly left: Expr;
  readonly right: Expr;
}

/** Also spells the short circuits: `a and b` is `a ? b : false`. */
export interface Conditional extends ExprNode<'conditional'> {
  readonly condition: Expr;
  readonly whenTrue: Expr;
  readonly whenFalse: Expr;
}

/** A call of a declared function or native. */
export interface Call extends ExprNode<'call'> {
  readonly callee: SymbolId;
  readonly args: readonly Expr[];
}

/** A call of a function value. It has no `mutable` parameters. */
export interface Invoke extends ExprNode<'invoke'> {
  readonly callee: Expr;
  readonly args: readonly Expr[];
}

/** A call that the receiver's class decides. */
export interface MethodCall extends ExprNode<'methodCall'> {
  readonly receiver: Expr;
  readonly name: string;
  readonly args: readonly Expr[];
}

/** Makes an instance of a declared class and runs its initializer. */
export interface New extends ExprNode<'new'> {
  readonly class: SymbolId;
  readonly args: readonly Expr[];
}

/** A record, a tuple or an enum's variant, as `type` says. Every field is given, in any order. */
export interface RecordExpr extends ExprNode<'record'> {
  readonly variant: string | null;
  readonly fields: readonly { readonly name: string; readonly value: Expr }[];
}

/** A sequence, set or map, as `type` says. A map's elements alternate between key and value. */
export interface List extends ExprNode<'list'> {
  readonly elements: readonly Expr[];
}

/** Binds `symbol`, which the closure's body reads and never writes, to a snapshot of `value`. */
export interface Capture {
  readonly symbol: SymbolId;
  readonly value: Expr;
}

export interface Closure extends ExprNode<'closure'> {
  readonly function: FunctionDecl;
  readonly captures: readonly Capture[];
  /** Locals of enclosing functions that the body, or a closure in it, reads or writes directly. */
  readonly shares: readonly SymbolId[];
}

/** Runs `body`, which does not jump out of it, and then gives `value`. */
export interface Sequence extends ExprNode<'sequence'> {
  readonly body: readonly Stmt[];
  readonly value: Expr;
}

/**
 * An operation that no analysis sees into. It may read and keep its operands, write those that
 * `writes` lists, mutate what any of them refers to, do input and output, and throw.
 */
export interface Opaque extends ExprNode<'opaque'> {
  /** What it stands for, such as `rust`. */
  readonly label: string;
  /**
   * Foreign code for a back end to paste. It names the operands, which are then variables, and it
   * may return from the function.
   */
  readonly code: string | null;
  readonly operands: readonly Expr[];
  readonly writes: readonly SymbolId[];
}

const comparisons: ReadonlySet<string> = new Set(['==', '!=', '<', '<=', '>', '>=']);

export function isComparison(operator: BinaryOperator): operator is ComparisonOperator {
  return comparisons.has(operator);
}

/** The value of an integer literal, or undefined for any other expression. */
export function constantInt(expr: Expr): bigint | undefined {
  return expr.kind === 'literal' && typeof expr.value === 'bigint' ? expr.value : undefined;
}
