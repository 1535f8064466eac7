import {
  Cloner,
  type Diagnostic,
  type Expr,
  type Span,
  type Stmt,
  type SymbolId,
  type Type,
} from '@tenure/ast';
import { limits } from '../limits.js';
import type { Defined } from '../modules.js';
import { Refusal } from '../problems.js';
import type {
  Block,
  Expression,
  FunctionSyntax,
  Name,
  Statement,
  TypeSyntax,
} from '../syntax/tree.js';
import { type Hole, holesIn, isHole, measure } from '../types/structure.js';
import type { TypeScope } from '../types/type-table.js';
import { newHole, refuseHugeType } from '../types/unifier.js';
import { coerce, requireKnown } from './coercion.js';
import type { DraftBuilder } from './draft-builder.js';
import type { FunctionInstance, ProgramLowering } from './program.js';
import { Scopes } from './scopes.js';

/** The entries through which the rules for expressions and statements recurse into one another. */
export interface Rules {
  expression(cx: Draft, node: Expression, hint: Type | undefined): Expr;
  statement(cx: Draft, node: Statement): Stmt | readonly Stmt[];
  callLibrary(cx: Draft, name: string, first: Expr, ...rest: Expr[]): Expr;
  callDefinition(cx: Draft, definition: Defined<FunctionSyntax>, args: readonly Expr[]): Expr;
}

/** The statements of such a block save what they change. */
const holdsBlock = new Set<Statement['kind']>([
  'if',
  'while',
  'forRange',
  'forEach',
  'inspect',
  'zone',
  'together',
  'await',
]);

/**
 * One attempt at lowering a function, with the closures in it.
 *
 * Types are checked and the core tree is built in the same walk. Where a type is not known yet, as
 * for the elements of `[]`, a hole stands in, and a later statement solves it. A draft that met an
 * open hole is discarded. The holes outlive it, so the next draft finds their solutions, and the
 * one that is kept has exact types throughout.
 */
export class Draft {
  readonly b: DraftBuilder;
  readonly scopes: Scopes;
  readonly diagnostics: Diagnostic[] = [];
  /** The holes that were open when this draft met them. */
  readonly open = new Set<Hole>();
  /** Those among them that a statement could not do without. */
  readonly blocking = new Set<Hole>();
  /** The variables that are assigned or mutated. */
  readonly written = new Set<SymbolId>();
  /** What follows each write to a variable: the check of its refinement, or its store into a shared map. */
  readonly followUps = new Map<SymbolId, readonly Stmt[]>();
  /** For each mounted variable, the statement that saves it. */
  readonly mounts = new Map<SymbolId, Stmt>();
  /** For each type of agent that has no handler, the type of what it was last sent. */
  readonly mailboxes = new Map<string, Type>();
  /** How many statements or parts of statements are missing from the tree. */
  refusals = 0;
  /** How deep the operator chains around the expression in hand make the tree. */
  chainDepth = 0;

  constructor(
    readonly program: ProgramLowering,
    readonly instance: FunctionInstance,
    private readonly rules: Rules,
  ) {
    this.b = program.builder;
    this.scopes = new Scopes(this.b, instance.isMain ? null : instance.result);
  }

  get scope(): TypeScope {
    return this.instance.scope;
  }

  /** Lowers a value. `hint` is the type that its context would like, and is not enforced. */
  expression(node: Expression, hint?: Type): Expr {
    return requireKnown(this.foreignExpression(node, hint));
  }

  /** Like `expression`, for the few uses that an unannotated `Escape to Rust` value has. */
  foreignExpression(node: Expression, hint?: Type): Expr {
    const outer = this.b.span;
    this.b.at(node.span);
    const wanted = hint && this.resolve(hint);
    const expr = this.rules.expression(this, node, wanted && !isHole(wanted) ? wanted : undefined);
    this.b.at(outer);
    if (measure(expr.type).size > limits.typeSize) refuseHugeType(node.span);
    this.program.onTyped?.(node, expr.type, this.instance);
    return expr;
  }

  /** Calls a function of the library, or one of its helpers, for the code in hand. */
  callLibrary(name: string, first: Expr, ...rest: Expr[]): Expr {
    return this.rules.callLibrary(this, name, first, ...rest);
  }

  callDefinition(definition: Defined<FunctionSyntax>, args: readonly Expr[]): Expr {
    return this.rules.callDefinition(this, definition, args);
  }

  /** Lowers a value that must have `type`, which `origin` asks for. */
  check(node: Expression, type: Type, origin?: Span | null): Expr {
    return coerce(this, this.expression(node, type), type, origin);
  }

  /** Lowers statements in the scope in hand. One that is refused is left out. */
  statements(block: Block): Stmt[] {
    const outer = this.b.span;
    const body: Stmt[] = [];
    for (const node of block) {
      this.b.at(node.span);
      const mounted = this.mounts.size === 0 ? [] : [...this.mounts];
      for (const [symbol] of mounted) this.written.delete(symbol);
      const lowered = this.attempt(() => this.rules.statement(this, node)) ?? [];
      if ('kind' in lowered) body.push(lowered);
      else for (const stmt of lowered) body.push(stmt);
      for (const [symbol, save] of mounted) {
        if (this.written.has(symbol) && !holdsBlock.has(node.kind))
          body.push(new Cloner(this.b).stmt(save));
        this.written.add(symbol);
      }
    }
    this.b.at(outer);
    return body;
  }

  block(block: Block): Stmt[] {
    return this.scopes.within(() => this.statements(block));
  }

  /** Runs `action`; if it refuses, records why and gives undefined. */
  attempt<T>(action: () => T): T | undefined {
    const { span } = this.b;
    try {
      return action();
    } catch (thrown) {
      if (!(thrown instanceof Refusal)) throw thrown;
      if (thrown.diagnostic) this.diagnostics.push(thrown.diagnostic);
      this.refusals++;
      this.b.at(span);
      return undefined;
    }
  }

  /** A name that starts with a space is one that no source can spell. */
  declare(name: Name, type: Type, kind: 'local' | 'parameter' = 'local'): SymbolId {
    const symbol = this.b.declare(name.text.trimStart(), type, kind, name.span);
    this.scopes.bind(name.text, symbol);
    this.program.onTyped?.(name, type, this.instance);
    return symbol;
  }

  readType(syntax: TypeSyntax): Type {
    return this.program.table.read(syntax, this.scope);
  }

  resolve(type: Type): Type {
    return this.program.unifier.resolve(type);
  }

  unify(a: Type, b: Type): boolean {
    return this.program.unifier.unify(a, b);
  }

  /** The type of `expr`, whose outermost form the caller cannot do without. */
  shapeOf(expr: Expr): Type {
    const type = this.resolve(expr.type);
    if (!isHole(type)) return type;
    this.blocking.add(type);
    throw new Refusal(null);
  }

  /** The unknown type number `position` of a piece of syntax, as far as it is solved. */
  hole(node: object, position = 0, fallback?: Type): Type {
    const { holes } = this.instance;
    let own = holes.get(node);
    if (!own) holes.set(node, (own = []));
    return this.admit((own[position] ??= newHole(fallback)));
  }

  /** Every type that may have holes enters a draft through here. */
  admit(type: Type): Type {
    const resolved = this.resolve(type);
    for (const hole of holesIn(resolved)) this.open.add(hole);
    return resolved;
  }
}
