import {
  argumentUse,
  bindingsOf,
  type Call,
  childrenOf,
  type Closure,
  type Expr,
  type ForEach,
  type FunctionDecl,
  type Invoke,
  isLoop,
  type Loop,
  type Match,
  type Node,
  type NodeId,
  pathOf,
  type Place,
  placeOf,
  type Stmt,
  subscriptsOf,
  type SymbolId,
  type TypeEnv,
} from '@tenure/ast';

/** What the code around a value wants of it. */
export type Demand =
  /** `measure` looks at no element. `reuse` would like to own it, but can do without. */
  | { readonly kind: 'look' | 'measure' | 'reuse' | 'own' }
  | { readonly kind: 'argument'; readonly call: Call | Invoke; readonly position: number }
  | { readonly kind: 'bind'; readonly symbol: SymbolId }
  | { readonly kind: 'iterate'; readonly loop: ForEach }
  | { readonly kind: 'inspect'; readonly match: Match };

/** The variables that get the value, or a part of it. */
export function variablesBoundBy(demand: Demand): readonly SymbolId[] {
  if (demand.kind === 'bind') return [demand.symbol];
  if (demand.kind === 'iterate') return bindingsOf(demand.loop);
  return demand.kind === 'inspect' ? bindingsOf(demand.match) : [];
}

/** An expression that gives a value that is not free to copy. */
export interface Occurrence {
  readonly node: Expr;
  readonly place: Place | undefined;
  readonly demand: Demand;
}

/** What ownership needs to know about one function's body, outside its closures. */
export interface Survey {
  /** In evaluation order: every place, and whatever else is bound or passed to a function. */
  readonly occurrences: readonly Occurrence[];
  /** The values that each variable is given as a whole. */
  readonly definitions: ReadonlyMap<SymbolId, readonly Expr[]>;
  readonly reassigned: ReadonlySet<SymbolId>;
  /** The variables that are declared without a value, and get one on each path. */
  readonly unset: ReadonlySet<SymbolId>;
  /** The variables that are written in part, or by a call. */
  readonly changedInPlace: ReadonlySet<SymbolId>;
  /** The variables that foreign code names. */
  readonly foreign: ReadonlySet<SymbolId>;
  readonly calls: readonly (Call | Invoke)[];
  readonly closures: readonly Closure[];
  /** The variables that belong to the closures made here. */
  readonly captures: ReadonlySet<SymbolId>;
  /** For each capture of a closure that a `let` binds, that variable. */
  readonly captors: ReadonlyMap<SymbolId, SymbolId>;
  /** The outermost loop that repeats an occurrence, a call or a closure. */
  readonly loops: ReadonlyMap<NodeId, Loop>;
}

export function survey(fn: FunctionDecl, env: TypeEnv): Survey {
  const surveyor = new Surveyor(env);
  for (const stmt of fn.body) surveyor.stmt(stmt);
  return surveyor;
}

/** Whether a variable is ever pointed at a slice, which costs nothing only if it borrows. */
export function isSlicedDown({ definitions }: Survey, symbol: SymbolId): boolean {
  return definitions.get(symbol)?.some((value) => value.kind === 'slice') ?? false;
}

const look: Demand = { kind: 'look' };
const own: Demand = { kind: 'own' };

class Surveyor implements Survey {
  readonly occurrences: Occurrence[] = [];
  readonly definitions = new Map<SymbolId, Expr[]>();
  readonly reassigned = new Set<SymbolId>();
  readonly unset = new Set<SymbolId>();
  readonly changedInPlace = new Set<SymbolId>();
  readonly foreign = new Set<SymbolId>();
  readonly calls: (Call | Invoke)[] = [];
  readonly closures: Closure[] = [];
  readonly captures = new Set<SymbolId>();
  readonly captors = new Map<SymbolId, SymbolId>();
  readonly loops = new Map<NodeId, Loop>();
  private loop: Loop | undefined;

  constructor(private readonly env: TypeEnv) {}

  stmt(stmt: Stmt): void {
    if (isLoop(stmt)) return this.loopStmt(stmt);
    switch (stmt.kind) {
      case 'let':
        if (stmt.value?.kind === 'closure') {
          for (const { symbol } of stmt.value.captures) this.captors.set(symbol, stmt.symbol);
        }
        if (stmt.value) this.bind(stmt.symbol, stmt.value);
        else this.unset.add(stmt.symbol);
        return;
      case 'assign': {
        const { target, value } = stmt;
        if (target.kind === 'variable') {
          this.reassigned.add(target.symbol);
          return this.bind(target.symbol, value);
        }
        const storesKey = target.kind === 'index' && target.object.type.kind === 'map';
        this.change(storesKey ? target.object : target);
        if (storesKey) this.expr(target.index, own);
        return this.expr(value, own);
      }
      case 'match':
        this.expr(stmt.subject, { kind: 'inspect', match: stmt });
        return this.nodes(childrenOf(stmt).slice(1), look);
      default:
        return this.nodes(childrenOf(stmt), stmt.kind === 'return' ? own : look);
    }
  }

  private loopStmt(loop: Loop): void {
    if (loop.kind === 'forEach') this.expr(loop.collection, { kind: 'iterate', loop });
    if (loop.kind === 'forRange') this.nodes([loop.from, loop.to], look);
    const outer = this.loop;
    this.loop ??= loop;
    this.nodes(loop.kind === 'while' ? childrenOf(loop) : loop.body, look);
    this.loop = outer;
  }

  private nodes(nodes: readonly Node[], demand: Demand): void {
    for (const node of nodes) {
      if ('type' in node) this.expr(node, demand);
      else this.stmt(node);
    }
  }

  private bind(symbol: SymbolId, value: Expr): void {
    const known = this.definitions.get(symbol);
    if (known) known.push(value);
    else this.definitions.set(symbol, [value]);
    this.expr(value, { kind: 'bind', symbol });
  }

  private change(target: Expr): void {
    const place = placeOf(target);
    if (place) this.changedInPlace.add(place.root);
    this.nodes(subscriptsOf(pathOf(target)), look);
  }

  private expr(node: Expr, demand: Demand): void {
    const place = placeOf(node);
    if (place) this.nodes(subscriptsOf(place.path), look);
    else this.operands(node);
    const isCostly = !this.env.isCopy(node.type);
    if (isCostly) this.occurrences.push({ node, place, demand });
    if (this.loop && (isCostly || node.kind === 'call' || node.kind === 'invoke'))
      this.loops.set(node.id, this.loop);
  }

  private operands(node: Expr): void {
    switch (node.kind) {
      case 'call':
        return this.call(node);
      case 'invoke':
        this.calls.push(node);
        this.expr(node.callee, look);
        return node.args.forEach((arg, position) =>
          this.expr(arg, { kind: 'argument', call: node, position }),
        );
      case 'closure':
        this.closures.push(node);
        for (const { symbol } of node.captures) this.captures.add(symbol);
        return node.captures.forEach(({ symbol, value }) => this.bind(symbol, value));
      case 'opaque':
        for (const operand of node.operands)
          if (operand.kind === 'variable') this.foreign.add(operand.symbol);
        for (const symbol of node.writes) this.changedInPlace.add(symbol);
        return this.nodes(node.operands, look);
      case 'record':
      case 'list':
      case 'conditional':
      case 'sequence':
        return this.nodes(childrenOf(node), own);
      default:
        return this.nodes(childrenOf(node), look);
    }
  }

  private call(call: Call): void {
    const signature = this.env.signatureOf(call.callee);
    if (!signature) this.calls.push(call);
    call.args.forEach((arg, position) => {
      if (this.env.mutatesArgument(call, position)) return this.change(arg);
      if (!signature) return this.expr(arg, { kind: 'argument', call, position });
      const use = argumentUse(signature, position);
      if (use === 'kept') return this.expr(arg, own);
      if (use === 'reused' && arg.type.kind === call.type.kind)
        return this.expr(arg, { kind: 'reuse' });
      this.expr(arg, use === 'measured' ? { kind: 'measure' } : look);
    });
  }
}
