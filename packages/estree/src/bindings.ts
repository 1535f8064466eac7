import { defined, type Expr, type NodeId, type Stmt, type SymbolId, type Type } from '@tenure/ast';
import { Annotations } from './annotations.js';
import type { DeclaredClass } from './declared-class.js';
import type { Emitter } from './emitter.js';
import { isConstant, type Scope, type Scopes, valueDefinitions, type Variable } from './scopes.js';
import type { ES } from './syntax.js';
import { anyValue, custom } from './types.js';

export interface JumpTarget {
  readonly labels: readonly string[];
  /** Whether a `break` with no label stops here. */
  readonly takesBreak: boolean;
  readonly break: NodeId;
  /** Makes a `continue`, if this is a loop. */
  readonly continue?: () => Stmt;
}

/** A function that is being lowered. */
export class Frame {
  readonly shares = new Set<SymbolId>();
  readonly jumps: JumpTarget[] = [];
  /** Set by the first use of `this`. */
  receiver: SymbolId | undefined;
  /** In a generator, the list of all that it yields. */
  yielded: SymbolId | undefined;

  constructor(
    readonly parent: Frame | null,
    /** An arrow function, like a file's top level, has no `this` of its own. */
    readonly hasThis: boolean /** The class that it is a method or the constructor of. */,
    readonly home: DeclaredClass | null = null,
  ) {}
}

/** Where `super` looks, in the class member or the object literal that is being lowered. */
export interface Home {
  /** The object that has the member. */
  owner(): Expr;
  /** The class, whose parent `super(…)` calls. */
  class(): Expr;
}

export interface Binding {
  readonly symbol: SymbolId;
  /** Null for what any function can name. */
  readonly frame: Frame | null;
  readonly class?: DeclaredClass;
  /** For a function that is called by its symbol. */
  readonly arity?: number;
}

interface Region {
  readonly frame: Frame;
  /** Declarations of the variables that are needed before their own statement has run. */
  readonly hoisted: Stmt[];
}

/** Gives the variables of one file their symbols, and finds what closures share. */
export class Bindings {
  frame = new Frame(null, false);
  /** Counts assignments to variables, so that a caller can tell whether an operand has one. */
  assignments = 0;
  home: Home | null = null;
  private readonly bindings = new Map<Variable, Binding>();
  private readonly regions = new Map<ES.Node, Region>();
  private readonly expected = new Map<ES.Node, Type>();
  private readonly annotations: Annotations;

  constructor(
    private readonly emit: Emitter,
    private readonly scopes: Scopes,
    private readonly checked: (node: ES.Node) => Type | undefined,
  ) {
    this.annotations = new Annotations(scopes);
  }

  within<T>(frame: Frame, lower: () => T): T {
    const outer = this.frame;
    this.frame = frame;
    const lowered = lower();
    this.frame = outer;
    return lowered;
  }

  atHome<T>(home: Home, lower: () => T): T {
    const outer = this.home;
    this.home = home;
    const lowered = lower();
    this.home = outer;
    return lowered;
  }

  /** A variable of the current function that the source does not name, and closures may share. */
  hidden(name: string): Binding {
    return { symbol: this.emit.declare(name, anyValue, 'temporary'), frame: this.frame };
  }

  /** The statements that `lower` appends, after the declarations that the scope at `node` hoists. */
  region(node: ES.Node, lower: (out: Stmt[]) => void): Stmt[] {
    const hoisted: Stmt[] = [];
    const out: Stmt[] = [];
    this.regions.set(node, { frame: this.frame, hoisted });
    lower(out);
    return hoisted.length === 0 ? out : hoisted.concat(out);
  }

  find(variable: Variable): Binding | undefined {
    return this.bindings.get(variable);
  }

  set(variable: Variable, binding: Binding): void {
    this.bindings.set(variable, binding);
  }

  /** The binding of a variable, hoisted to the top of its scope if it has none yet. */
  of(variable: Variable): Binding {
    const known = this.bindings.get(variable);
    if (known) return known;
    const { frame, hoisted } = this.regionOf(variable);
    const binding = { symbol: this.newSymbol(variable, 'local'), frame };
    hoisted.push(this.emit.let(binding.symbol, null));
    this.bindings.set(variable, binding);
    return binding;
  }

  use({ symbol, frame: owner }: Binding): Expr {
    if (owner) {
      for (let frame: Frame | null = this.frame; frame && frame !== owner; frame = frame.parent)
        frame.shares.add(symbol);
    }
    return this.emit.variable(symbol);
  }

  assign(variable: Variable, name: ES.Node, value: Expr): Stmt {
    this.assignments++;
    return this.emit.assign(
      this.emit.from(name, () => this.use(this.of(variable))),
      value,
    );
  }

  /** Gives a variable its first value. A `let` does so where nothing earlier has needed it. */
  initialize(variable: Variable, name: ES.Node, value: Expr | null): Stmt {
    const { emit } = this;
    const isInPlace = !this.bindings.has(variable) && isBlockScoped(variable);
    if (isInPlace)
      this.set(variable, { symbol: this.newSymbol(variable, 'local'), frame: this.frame });
    const { symbol, frame } = this.of(variable);
    if (
      value &&
      isConstant(variable) &&
      emit.info(symbol).type === anyValue &&
      !this.annotations.of(name)
    )
      emit.redeclare(symbol, {
        type: value.kind === 'literal' && value.value === null ? anyValue : value.type,
      });
    if (isInPlace || (frame === null && isBlockScoped(variable))) return emit.let(symbol, value);
    return this.assign(variable, name, value ?? emit.nothing());
  }

  newSymbol(variable: Variable, kind: 'local' | 'global'): SymbolId {
    const name = valueDefinitions(variable)[0]?.name ?? variable.scope.block;
    return this.emit.declareAt(name, variable.name, this.typeOf(name), kind);
  }

  /** The type of a name or a pattern, from the checker, its annotation or else from where it stands. */
  typeOf(node: ES.Node): Type {
    return this.checked(node) ?? this.annotations.of(node) ?? this.expected.get(node) ?? anyValue;
  }

  /** Says what a callback's parameter is given, before the callback is lowered. */
  expect(parameter: ES.Node, type: Type): void {
    this.expected.set(parameter, type);
  }

  this(): Expr {
    let frame: Frame | null = this.frame;
    while (frame && !frame.hasThis) frame = frame.parent;
    if (!frame) return this.emit.external('this');
    frame.receiver ??= this.emit.declare('this', custom, 'parameter');
    return this.use({ symbol: frame.receiver, frame });
  }

  private regionOf(variable: Variable): Region {
    let region: Region | undefined;
    for (let scope: Scope | null = variable.scope; scope && !region; scope = scope.upper) {
      // The name of a function expression lives just outside the function.
      if (scope.type !== 'function-expression-name') region = this.regions.get(scope.block);
    }
    return defined(region, `scope of ${variable.name}`);
  }
}

/** Declared once, by a statement that all its later uses are nested in or follow. */
function isBlockScoped(variable: Variable): boolean {
  const [definition, ...others] = valueDefinitions(variable);
  if (!definition || others.length > 0 || variable.scope.type === 'switch') return false;
  return definition.type !== 'Variable' || definition.parent.kind !== 'var';
}
