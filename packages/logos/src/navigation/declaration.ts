import type { Span } from '@tenure/ast';

export type DeclarationKind =
  | 'variable'
  | 'parameter'
  | 'constant'
  | 'function'
  | 'struct'
  | 'enum'
  | 'typeParameter'
  | 'field'
  | 'variant';

/** Something that a name can stand for. */
export interface Declaration {
  readonly kind: DeclarationKind;
  readonly name: string;
  /** Of its name. Null if it is built in, or part of the library. */
  readonly span: Span | null;
  /** In LOGOS, with the types that were inferred. */
  readonly signature: string;
  /** The comment that opens its body. */
  readonly documentation?: string;
}

/** A word of the source that is a name. */
export interface Occurrence {
  readonly span: Span;
  /** It differs from the declared name for `it`, and for `the document`. */
  readonly text: string;
  /** Null if nothing is known to have that name there. */
  readonly declaration: Declaration | null;
  readonly isDeclaration: boolean;
  /** Whether it follows `'s` or a dot. */
  readonly isMember?: boolean;
  /** The `x` of `When Point (x):` names a field and declares a variable, so it occurs twice. */
  readonly isShorthand?: boolean;
}

export function isLocal({ kind }: Declaration): boolean {
  return kind === 'variable' || kind === 'parameter' || kind === 'typeParameter';
}
