import {
  type Closure,
  defined,
  type Expr,
  type NodeId,
  rootOf,
  type Stmt,
  type SymbolId,
  walk,
  writtenVariables,
} from '@tenure/ast';
import type { FunctionPlan } from '@tenure/ownership';
import type { CompileContext } from './context.js';
import type { Doc } from './doc.js';
import { labelsOf } from './labels.js';
import type { Grids } from './layout/grids.js';
import { roomyVariables } from './layout/room.js';
import type { Code } from './syntax.js';
import type { Variants } from './variants.js';

/** What a Rust variable is, for a source variable of type `T`. */
export type Form =
  /** A `T`. */
  | 'value'
  /** An array for a sequence, or a closure's own type for a function. */
  | 'inline'
  /** A `&T` or a `&mut T`. */
  | 'pointer'
  /** The borrowed type of `T`: `&[E]`, `&str`, `&dyn Fn`, or else `&T`. */
  | 'view'
  /** A `&mut [E]`. */
  | 'slice'
  /** An `rt::Str`. */
  | 'characters';

export interface Binding {
  readonly name: string;
  readonly form: Form;
}

/** A box whose contents a pattern has moved out. */
export interface EmptyBox {
  readonly name: string;
  /** The struct that it is for. */
  readonly payload: string;
}

/** The state of printing one function or closure. */
export class Scope {
  readonly labels: ReadonlyMap<NodeId, string>;
  /** The sequences that are declared ahead of their loop. */
  readonly buffers = new Set<SymbolId>();
  /** The additions and subtractions whose overflow is noted in a variable, and reported after their loop. */
  readonly overflowFlags = new Map<NodeId, string>();
  /** The names of the steps of the loops that check their positions in advance. */
  readonly rounds = new Map<NodeId, Code>();
  /** The offsets of the accesses that were checked so. */
  readonly swept = new Map<NodeId, () => Code>();
  /** The operations that a sweep has checked for all rounds. */
  readonly checkedEarly = new Set<NodeId>();
  /** The operations on data in the loops that can use vector instructions. */
  readonly inLanes = new Set<NodeId>();
  /** The variables that hold a length and never change. */
  readonly lengths = new Set<SymbolId>();
  /** The values of the temporaries that planning made, about which the ranges know nothing. */
  readonly temporaries = new Map<SymbolId, Expr>();
  /** For a borrowed text that serves as a key, the variable that holds it packed. */
  readonly sought = new Map<SymbolId, string>();
  /** The reads of a map whose value a test has found already, with the reference to it. */
  readonly found = new Map<NodeId, string>();
  /** Those of the arms around the statement at hand. */
  readonly emptyBoxes: EmptyBox[] = [];
  /** The sequences that may have much more room than elements. */
  readonly roomy: ReadonlySet<SymbolId>;
  readonly grids: Grids;
  /** The grids that have a row out on loan, each with its own binding. */
  readonly lendingGrids: [SymbolId, Binding][] = [];
  readonly written: ReadonlySet<SymbolId>;
  private readonly bindings = new Map<SymbolId, Binding>();

  constructor(
    readonly cx: CompileContext,
    readonly variants: Variants,
    readonly plan: FunctionPlan,
    /** Statements hold expressions and expressions hold statements; this ties the knot. */
    readonly nested: Nested,
  ) {
    this.labels = labelsOf(plan.fn.body);
    this.roomy = roomyVariables(plan, cx.env);
    this.grids = cx.layout.gridsOf(plan);
    const written = writtenVariables(plan.fn.body, cx.env);
    walk(plan.fn.body, (node) => {
      const root = 'type' in node && plan.actionAt(node.id) === 'take' ? rootOf(node) : undefined;
      if (root !== undefined) written.add(root);
    });
    this.written = written;
  }

  bindingOf(symbol: SymbolId): Binding {
    return (
      this.bindings.get(symbol) ??
      defined<Binding>(undefined, `variable ${this.cx.env.nameOf(symbol)}`)
    );
  }

  bind(symbol: SymbolId, binding: Binding): void {
    this.bindings.set(symbol, binding);
  }

  /** Names a variable, and returns the pattern that declares it. */
  declare(symbol: SymbolId, form: Form): string {
    const name = this.cx.names.claim(this.cx.env.nameOf(symbol));
    this.bind(symbol, { name, form });
    return this.patternOf(symbol);
  }

  patternOf(symbol: SymbolId): string {
    const { name } = this.bindingOf(symbol);
    return this.written.has(symbol) && this.plan.storageOf(symbol) !== 'mutable'
      ? `mut ${name}`
      : name;
  }

  /** The form of a variable whose storage is `borrowed`. */
  borrowedForm(symbol: SymbolId): Form {
    return this.cx.env.lookup(symbol).kind === 'text' ? this.cx.layout.textFormOf(symbol) : 'view';
  }
}

export interface Nested {
  statements(scope: Scope, body: readonly Stmt[]): Doc[];
  closure(scope: Scope, closure: Closure, isBoxed: boolean): Code;
}
