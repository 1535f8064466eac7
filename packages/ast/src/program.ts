import type { Expr } from './expressions.js';
import type { Signature } from './signature.js';
import type { SourceFile, Span } from './source.js';
import type { Stmt } from './statements.js';
import type { Type } from './types.js';

/** Unique in a program, and below its `nodeCount`. No node stands in two places. */
export type NodeId = number;
/** An index into `Program.symbols`. Every binding has its own, so nothing is shadowed. */
export type SymbolId = number;

export type Node = Expr | Stmt;

export interface SymbolInfo {
  readonly name: string;
  /** A `temporary` is a local that the source does not name. */
  readonly kind: 'local' | 'temporary' | 'parameter' | 'global' | 'function' | 'native' | 'type';
  readonly type: Type;
  readonly span: Span;
}

export interface Parameter {
  readonly symbol: SymbolId;
  /** The argument is a place, and the caller sees what the callee does to it. */
  readonly mutable: boolean;
  /** Gathers the remaining arguments. */
  readonly rest?: boolean;
}

export interface FunctionDecl {
  readonly symbol: SymbolId;
  readonly span: Span;
  /** The object that a method is called on. A `call` of a method passes on the caller's own. */
  readonly receiver?: SymbolId;
  readonly params: readonly Parameter[];
  readonly result: Type;
  readonly body: readonly Stmt[];
  /** A proof that the result depends on the arguments alone, and advice to remember it. */
  readonly memoize?: boolean;
}

/** A function with no body. Analyses trust its signature. */
export interface NativeDecl {
  readonly symbol: SymbolId;
  readonly signature: Signature;
}

export interface FieldDecl {
  readonly name: string;
  readonly type: Type;
  /** Records that differ only in such fields are equal, and are one key. */
  readonly incidental?: boolean;
}

export interface VariantDecl {
  readonly name: string;
  readonly fields: readonly FieldDecl[];
}

export interface RecordDecl {
  readonly kind: 'record';
  readonly symbol: SymbolId;
  readonly fields: readonly FieldDecl[];
}

export interface EnumDecl {
  readonly kind: 'enum';
  readonly symbol: SymbolId;
  readonly variants: readonly VariantDecl[];
}

export interface MethodDecl {
  readonly name: string;
  readonly function: SymbolId;
  readonly final: boolean;
}

export interface ClassDecl {
  readonly kind: 'class';
  readonly symbol: SymbolId;
  /** `unknown` if it extends something that the program does not declare. */
  readonly parent: SymbolId | 'unknown' | null;
  readonly final: boolean;
  /** Code that the program does not show may instantiate or extend it. */
  readonly open?: boolean;
  /** Null if it runs its parent's. */
  readonly initializer: SymbolId | null;
  readonly methods: readonly MethodDecl[];
}

export type TypeDecl = RecordDecl | EnumDecl | ClassDecl;

/** If a symbol of kind `type` has the same span, the import is of types alone, and runs nothing. */
export interface Import {
  readonly specifier: string;
  readonly span: Span;
  /** An index into `Program.modules`, or null for a module outside the program. */
  readonly module: number | null;
  /** The exports that it asks for, or `all`. */
  readonly names: readonly string[] | 'all';
}

export type Export =
  | { readonly kind: 'local'; readonly name: string; readonly symbol: SymbolId }
  /** Passes on the export `imported` of the module's import number `from`. */
  | {
      readonly kind: 'forward';
      readonly name: string;
      readonly from: number;
      readonly imported: string;
    }
  | { readonly kind: 'forwardAll'; readonly from: number };

export interface Module {
  /** An index into `Program.files`. */
  readonly file: number;
  readonly imports: readonly Import[];
  readonly exports: readonly Export[];
  /** The function that holds the module's top-level statements. */
  readonly initializer: SymbolId | null;
}

/** A resolved, typed program. It is plain data, and no pass writes to it. */
export interface Program {
  readonly files: readonly SourceFile[];
  readonly symbols: readonly SymbolInfo[];
  readonly types: readonly TypeDecl[];
  readonly natives: readonly NativeDecl[];
  /** Named functions and methods. A closure's function stands in its expression. */
  readonly functions: readonly FunctionDecl[];
  readonly modules: readonly Module[];
  /** The function that running the program calls; null for a library. */
  readonly entry: SymbolId | null;
  readonly nodeCount: number;
}

/** What an `int` operation does when its result does not fit: fail, or keep the low 64 bits. */
export type Overflow = 'check' | 'wrap';

/** The same, or with `grow`, give the exact result. No analysis takes that: ints are made bigints first. */
export type IntegerMode = Overflow | 'grow';
