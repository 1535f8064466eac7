import type { BinaryOperator, ComparisonOperator, Diagnostic, Span } from '@tenure/ast';
import type { Fraction } from '../catalogues/units.js';
import type { Crate } from './requires.js';

export interface Name {
  readonly text: string;
  readonly span: Span;
  /** The `Shapes` of `Shapes::area`. */
  readonly module?: string;
}

export type TypeSyntax = { readonly span: Span } & (
  | { readonly kind: 'named'; readonly name: Name; readonly args: readonly TypeSyntax[] }
  | { readonly kind: 'tuple'; readonly elements: readonly TypeSyntax[] }
  | {
      readonly kind: 'function';
      readonly params: readonly TypeSyntax[];
      readonly result: TypeSyntax | null;
    }
);

export type Operator =
  | Exclude<BinaryOperator, ComparisonOperator>
  | 'and'
  | 'or'
  | 'combined with'
  | 'followed by'
  | 'copies of'
  | 'union'
  | 'intersection'
  | 'without'
  | 'contains'
  | 'in'
  | 'divisible by'
  | 'approximately';

export interface Format {
  readonly span: Span;
  readonly currency: boolean;
  readonly alignment: string | null;
  readonly zeros: boolean;
  readonly width: number | null;
  readonly precision: number | null;
}

export interface Interpolation {
  readonly value: Expression;
  readonly format: Format | null;
}

export interface Param {
  readonly name: Name;
  /** Only a closure may leave it out. */
  readonly type: TypeSyntax | null;
  readonly mutable: boolean;
  readonly refinement: Expression | null;
}

export interface Initializer {
  readonly name: Name;
  readonly value: Expression;
}

interface Expressions {
  int: { value: bigint };
  float: { value: number };
  bool: { value: boolean };
  char: { value: string };
  text: { parts: readonly (string | Interpolation)[] };
  /** The exact value of the number in a literal of money or of a quantity. */
  fraction: { value: Fraction };
  unit: { name: string };
  /** With `the` before it, a name may also be that of a variable's type. */
  name: { name: Name; hasArticle?: boolean };
  unary: { operator: '-' | '~' | 'not' | 'even' | 'odd'; operand: Expression };
  binary: { operator: Operator; left: Expression; right: Expression };
  /** `a < b <= c` has two links. */
  comparison: {
    first: Expression;
    links: readonly { readonly operator: ComparisonOperator; readonly operand: Expression }[];
    /** It is spelled with a bare `is`, and so may ask a policy. */
    isWorded?: boolean;
  };
  /** `user can edit document` */
  permission: { subject: Expression; verb: Name; object: Expression };
  between: { value: Expression; low: Expression; high: Expression };
  field: { object: Expression; name: Name };
  /** `p?.a?.b` has two names. */
  optionalField: { object: Expression; names: readonly Name[] };
  conditional: { condition: Expression; whenTrue: Expression; whenFalse: Expression };
  /** What a comprehension stands for: statements in a scope of their own, and then a value. */
  block: { body: Block; value: Expression };
  /** A call of the library's function, whatever the program has of that name. */
  phrase: { name: Name; args: readonly Expression[] };
  index: { object: Expression; index: Expression };
  /** Without `to`, it runs to the end. */
  slice: { object: Expression; from: Expression; to: Expression | null };
  length: { operand: Expression };
  copy: { operand: Expression };
  give: { operand: Expression };
  some: { operand: Expression };
  call: { callee: Expression; args: readonly Expression[] };
  list: { elements: readonly Expression[] };
  set: { elements: readonly Expression[] };
  /** Its elements alternate between key and value. */
  map: { elements: readonly Expression[] };
  tuple: { elements: readonly Expression[] };
  new: { name: Name; args: readonly TypeSyntax[]; fields: readonly Initializer[] };
  /** `[] of Int`, or with `{}`, a set or a map. */
  empty: { collection: 'seq' | 'set' | 'map'; args: readonly TypeSyntax[] };
  withCapacity: { operand: Expression; capacity: Expression };
  closure: { params: readonly Param[]; body: Block };
  escape: { code: string };
  launch: { call: Expression<'call'> };
}

export type Pattern =
  | { readonly kind: 'name'; readonly name: Name }
  | { readonly kind: 'tuple'; readonly elements: readonly Pattern[]; readonly span: Span };

export interface Branch {
  readonly condition: Expression;
  readonly body: Block;
}

export interface When {
  readonly variant: Name;
  /** Without a `field`, a binding takes the field at its position. */
  readonly bindings: readonly { readonly field: Name | null; readonly name: Name }[];
  readonly body: Block;
}

/** An arm of `Await the first of`. */
export interface Waiting {
  readonly name: Name;
  readonly pipe: Expression;
  readonly body: Block;
}

interface Statements {
  let: {
    pattern: Pattern;
    type: TypeSyntax | null;
    refinement: Expression | null;
    value: Expression;
  };
  /** With `declares`, a name that is not in scope is bound: `x = 5`. */
  set: { target: Expression; value: Expression; declares: boolean };
  update: { target: Expression; operator: Operator; value: Expression };
  push: { values: readonly Expression[]; target: Expression };
  pop: { target: Expression; into: Name | null };
  add: { value: Expression; target: Expression };
  remove: { value: Expression; target: Expression };
  show: { value: Expression };
  evaluate: { value: Expression };
  if: { branches: readonly Branch[]; otherwise: Block };
  while: { condition: Expression; body: Block };
  forRange: {
    name: Name;
    from: Expression;
    to: Expression;
    isDown: boolean;
    step: Expression | null;
    body: Block;
  };
  forEach: { pattern: Pattern; collection: Expression; body: Block };
  inspect: { subject: Expression; arms: readonly When[]; otherwise: Block | null };
  jump: { keyword: 'break' | 'continue' };
  return: { value: Expression | null };
  assert: { condition: Expression; reason: string | null; isTrusted: boolean; isCheck: boolean };
  /** With a `path`, it is mapped from that file. */
  zone: { name: string; path: Expression | null; body: Block };
  /** From the console if there is no path. */
  read: { name: Name; path: Expression | null };
  write: { value: Expression; path: Expression };
  sleep: { time: Expression };
  merge: { value: Expression; target: Expression };
  /** With `declares`, it makes the variable, of `type` if that is given. */
  mount: { name: Name; declares: boolean; type: TypeSyntax | null; path: Expression };
  together: { body: Block };
  stop: { task: Expression };
  send: { value: Expression; pipe: Expression; waits: boolean };
  receive: { name: Name; pipe: Expression; waits: boolean };
  await: {
    arms: readonly Waiting[];
    timeout: { readonly time: Expression; readonly body: Block } | null;
  };
  spawn: { type: Name; agent: Expression };
  /** `Send value to agent` */
  tell: { value: Expression; agent: Expression };
  /** `Await response from agent into name` */
  hear: { agent: Expression; name: Name };
  /** A function that is defined among statements. It belongs to the file, and does nothing here. */
  definition: { function: FunctionSyntax };
}

type Nodes<Table> = {
  [Kind in keyof Table]: Readonly<{ kind: Kind; span: Span } & Table[Kind]>;
};

export type Expression<Kind extends keyof Expressions = keyof Expressions> =
  Nodes<Expressions>[Kind];
export type Statement<Kind extends keyof Statements = keyof Statements> = Nodes<Statements>[Kind];
export type Block = readonly Statement[];

export interface FunctionSyntax {
  readonly name: Name;
  readonly typeParams: readonly Name[];
  readonly params: readonly Param[];
  readonly result: TypeSyntax | null;
  /** Whether a `Return` of its own has a value. */
  readonly returnsValue: boolean;
  /** How deeply its body nests. */
  readonly depth: number;
  /** A constant is a function that returns its value. */
  readonly isConstant?: true;
  readonly isExported?: boolean;
  readonly body: Block;
}

export interface FieldSyntax {
  readonly name: Name;
  readonly type: TypeSyntax;
}

export interface VariantSyntax {
  readonly name: Name;
  readonly fields: readonly FieldSyntax[];
}

/** A struct has `fields` and no `variants`; an enum has at least one variant. */
export interface TypeDefinition {
  readonly name: Name;
  readonly typeParams: readonly Name[];
  readonly fields: readonly FieldSyntax[];
  readonly variants: readonly VariantSyntax[];
  readonly isShared?: boolean;
}

export interface Link {
  readonly name: string;
  readonly target: string;
  readonly span: Span;
}

export interface Document {
  readonly links: Link[];
  readonly types: TypeDefinition[];
  /** With the rules of its policies. */
  functions: FunctionSyntax[];
  readonly natives: FunctionSyntax[];
  readonly constants: FunctionSyntax[];
  /** These count only if a constant is used, since the section may be prose. */
  readonly constantErrors: Diagnostic[];
  readonly tests: Test[];
  readonly crates: Crate[];
  readonly spawns: Statement<'spawn'>[];
  main: FunctionSyntax | null;
}

export interface Test {
  readonly name: string;
  readonly syntax: FunctionSyntax;
  /** These count only if the tests are run. */
  readonly errors: readonly Diagnostic[];
}

export function emptyDocument(): Document {
  return {
    links: [],
    types: [],
    functions: [],
    natives: [],
    constants: [],
    constantErrors: [],
    tests: [],
    crates: [],
    spawns: [],
    main: null,
  };
}
