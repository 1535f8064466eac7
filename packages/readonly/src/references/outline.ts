import {
  allFunctions,
  bindingsOf,
  type FunctionDecl,
  type Program,
  type SymbolId,
  type Type,
  TypeEnv,
  walk,
} from '@tenure/ast';

/** What the analysis of one function needs to know about variables and functions at large. */
export class Outline {
  readonly env: TypeEnv;
  readonly functions: readonly FunctionDecl[];
  /** The function that binds each parameter and local. A capture has none. */
  readonly owners = new Map<SymbolId, SymbolId>();
  /** The closures that each function makes. */
  readonly closures = new Map<SymbolId, SymbolId[]>();
  /** Variables that get a value in more than one place. */
  readonly reassigned = new Set<SymbolId>();
  readonly shared = new Set<SymbolId>();
  private readonly defined = new Set<SymbolId>();
  private readonly tracked = new Map<Type, boolean>();

  constructor(program: Program) {
    this.env = TypeEnv.of(program);
    this.functions = allFunctions(program);
    for (const fn of this.functions) this.scan(fn);
  }

  /** Whether a value of this type is, or may hold, a reference. */
  tracks(type: Type): boolean {
    if (this.env.isShared(type)) return true;
    let tracks = this.tracked.get(type);
    if (tracks === undefined) {
      tracks = type.kind === 'function' || this.env.holds(type, (part) => this.env.isShared(part));
      this.tracked.set(type, tracks);
    }
    return tracks;
  }

  private scan(fn: FunctionDecl): void {
    const closures: SymbolId[] = [];
    this.closures.set(fn.symbol, closures);
    for (const symbol of inputsOf(fn)) {
      this.owners.set(symbol, fn.symbol);
      this.define(symbol);
    }
    walk(fn.body, (node) => {
      for (const symbol of bindingsOf(node)) {
        this.owners.set(symbol, fn.symbol);
        if (node.kind !== 'let' || node.value) this.define(symbol);
      }
      if (node.kind === 'assign' && node.target.kind === 'variable')
        this.define(node.target.symbol);
      if (node.kind === 'opaque') for (const symbol of node.writes) this.define(symbol);
      if (node.kind === 'closure') {
        closures.push(node.function.symbol);
        for (const symbol of node.shares) this.shared.add(symbol);
      }
    });
  }

  private define(symbol: SymbolId): void {
    (this.defined.has(symbol) ? this.reassigned : this.defined).add(symbol);
  }
}

/** The receiver and the parameters. */
export function inputsOf(fn: FunctionDecl): SymbolId[] {
  const params = fn.params.map((param) => param.symbol);
  return fn.receiver === undefined ? params : [fn.receiver, ...params];
}
