import type {
  Assign,
  FunctionDecl,
  FunctionType,
  NodeId,
  Program,
  Span,
  SymbolId,
  Type,
} from '@tenure/ast';
import type { CallGraph } from '@tenure/callgraph';
import type { OwnershipStep } from './steps.js';

/**
 * What becomes of a value that is read out of a place and is not free to copy.
 * - `move`: it changes owner, and the place is never read again.
 * - `take`: the same, but a placeholder stays behind, because Rust cannot leave a hole there.
 */
export type Action = 'borrow' | 'move' | 'take' | 'copy';

/** How an argument reaches a parameter. `value` is for types that are free to copy. */
export type Passing = 'value' | 'borrowed' | 'owned' | 'mutable';

/** What a variable holds: its own value, a shared reference, or a caller's place. */
export type Storage = 'owned' | 'borrowed' | 'mutable';

/**
 * One version of a function. A function has several if some callers can give it an argument and
 * others can only lend it.
 */
export interface FunctionPlan {
  readonly fn: FunctionDecl;
  /** One for each parameter. A `borrowed` one whose storage is `owned` is copied on entry. */
  readonly passing: readonly Passing[];
  /** For parameters, locals, and the captures of the closures made here. */
  storageOf(symbol: SymbolId): Storage;
  /**
   * For a place expression. A `match` whose subject is borrowed copies those of its bindings
   * whose storage is `owned`.
   */
  actionAt(node: NodeId): Action;
  /** The version that a call of a declared function runs, or the plan of a closure's body. */
  targetAt(node: NodeId): FunctionPlan;
  /** Whether a closure or a sequence lives in this variable itself, and not on the heap. */
  isOnStack(symbol: SymbolId): boolean;
  /** Whether an assignment of an empty value should empty the old one, and so keep its storage. */
  clears(assignment: Assign): boolean;
  /** The sequences that are declared inside this loop, and keep their storage between rounds. */
  buffersOf(loop: NodeId): readonly SymbolId[];
}

export interface OwnershipPlan {
  /** The program that the plan is for: the given one, with its operands put in Rust's order. */
  readonly program: Program;
  readonly callGraph: CallGraph;
  /** Every version of a named function that can run. The entry's comes first. */
  readonly functions: readonly FunctionPlan[];
  /** How any function value of this type takes its arguments. */
  passingOf(type: FunctionType): readonly Passing[];
  /** Whether planning made this variable, to hold an operand. */
  isTemporary(symbol: SymbolId): boolean;
  /** Whether a `mutable` sequence parameter is never resized or replaced. */
  keepsLength(param: SymbolId): boolean;
  /** Every copy that remains, with its reason. */
  copies(): Copy[];
  /** What happens at each read of a source variable whose value is not free to copy. Copies come first. */
  uses(): { readonly span: Span; readonly action: Action }[];
  /** What was done about allocations. */
  notes(): {
    readonly optimization: OwnershipStep;
    readonly span: Span;
    readonly message: string;
  }[];
}

export interface Copy {
  readonly span: Span;
  readonly function: SymbolId;
  readonly type: Type;
  /** It may run again and again: in a loop, in a recursion, or in a function that one calls. */
  readonly inLoop: boolean;
  /** The author asked for it. */
  readonly explicit: boolean;
  readonly reason: string;
  /** The later use or write that forces it. */
  readonly cause: Span | null;
  readonly hint: string;
}
