import {
  bindingsOf,
  type Call,
  type Expr,
  type FunctionDecl,
  type SymbolId,
  type Type,
  type TypeEnv,
  walk,
} from '@tenure/ast';
import type { CallSite } from '../program/points-to.js';

/** What the whole-program analysis has found out about calls. */
export interface CallTargets {
  targetsOf(call: Expr): Pick<CallSite, 'targets' | 'unresolved'>;
  sitesIn(fn: SymbolId): readonly CallSite[];
  escapes(fn: SymbolId): boolean;
}

interface Settings {
  /** Whether a value of this type is, or may hold, a reference. */
  readonly tracks: (type: Type) => boolean;
  readonly cautious: boolean;
  /** Whether a variable has only the values that reach it, and not all that it ever gets. */
  readonly isOrdered: boolean;
}

/** What the analysis of one function needs to know about variables and functions at large. */
export class Outline implements Settings {
  readonly tracks: Settings['tracks'];
  readonly cautious: boolean;
  readonly isOrdered: boolean;
  /** The function that binds each parameter and local. A capture has none. */
  readonly owners = new Map<SymbolId, SymbolId>();
  /** The closures that each function makes. */
  readonly closures = new Map<SymbolId, SymbolId[]>();
  /** Variables that get a value in more than one place. */
  readonly reassigned = new Set<SymbolId>();
  /** Variables that may be given a reference. The others, such as counters, need no order. */
  readonly filled = new Set<SymbolId>();
  readonly shared = new Set<SymbolId>();
  readonly setByClosures = new Set<SymbolId>();
  /** The methods and initializers of the declared classes. */
  readonly members = new Set<SymbolId>();
  /** How many declared classes have a method of each name. */
  readonly methodCounts = new Map<string, number>();
  /** The calls that name each function. */
  readonly directCalls = new Map<SymbolId, Call[]>();
  /** The functions that are also used as values. */
  readonly functionValues = new Set<SymbolId>();
  private readonly initialValues = new Map<SymbolId, Expr>();
  private readonly defined = new Set<SymbolId>();

  /** `functions` has each closure after the function that makes it. */
  constructor(
    readonly env: TypeEnv,
    readonly functions: readonly FunctionDecl[],
    settings: Settings,
  ) {
    ({ tracks: this.tracks, cautious: this.cautious, isOrdered: this.isOrdered } = settings);
    for (const fn of functions) this.scan(fn);
    for (const decl of settings.isOrdered ? env.program.types : []) {
      if (decl.kind !== 'class') continue;
      if (decl.initializer !== null) this.members.add(decl.initializer);
      for (const { name, function: method } of decl.methods) {
        this.members.add(method);
        this.methodCounts.set(name, (this.methodCounts.get(name) ?? 0) + 1);
      }
    }
  }

  /** The one value that a variable is given. */
  valueOf(symbol: SymbolId): Expr | undefined {
    return this.reassigned.has(symbol) ? undefined : this.initialValues.get(symbol);
  }

  isClosure(fn: SymbolId): boolean {
    return this.owners.has(fn);
  }

  private scan(fn: FunctionDecl): void {
    const closures: SymbolId[] = [];
    this.closures.set(fn.symbol, closures);
    for (const symbol of inputsOf(fn)) {
      this.owners.set(symbol, fn.symbol);
      this.define(symbol);
    }
    const set = (symbol: SymbolId, value?: Expr): void => {
      this.define(symbol, value);
      if (this.owners.get(symbol) !== fn.symbol) this.setByClosures.add(symbol);
    };
    walk(fn.body, (node) => {
      for (const symbol of bindingsOf(node)) {
        this.owners.set(symbol, fn.symbol);
        if (node.kind !== 'let') this.define(symbol);
        else if (node.value) this.define(symbol, node.value);
      }
      switch (node.kind) {
        case 'let':
          if (node.value) this.initialValues.set(node.symbol, node.value);
          return;
        case 'assign':
          if (node.target.kind !== 'variable') return;
          this.initialValues.set(node.target.symbol, node.value);
          return set(node.target.symbol, node.value);
        case 'opaque':
          return node.writes.forEach((symbol) => set(symbol));
        case 'variable':
          if (this.env.symbol(node.symbol).kind === 'function')
            this.functionValues.add(node.symbol);
          return;
        case 'call':
          if (this.directCalls.get(node.callee)?.push(node) === undefined)
            this.directCalls.set(node.callee, [node]);
          return;
        case 'closure':
          closures.push(node.function.symbol);
          this.owners.set(node.function.symbol, fn.symbol);
          for (const symbol of node.shares) this.shared.add(symbol);
          return;
        default:
          return;
      }
    });
  }

  private define(symbol: SymbolId, value?: Expr): void {
    if (!value || this.tracks(value.type)) this.filled.add(symbol);
    (this.defined.has(symbol) ? this.reassigned : this.defined).add(symbol);
  }
}

/** The receiver and the parameters. */
export function inputsOf(fn: FunctionDecl): SymbolId[] {
  const params = fn.params.map((param) => param.symbol);
  return fn.receiver === undefined ? params : [fn.receiver, ...params];
}
