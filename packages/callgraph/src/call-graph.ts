import { allFunctions, type Expr, type NodeId, type Program, type SymbolId } from '@tenure/ast';
import { Graph, stronglyConnectedComponents } from '@tenure/dataflow';
import { type CallSite, PointsTo } from '@tenure/points-to';
import { ClassHierarchy, type ClassHierarchyData } from './class-hierarchy.js';

/** Plain data, which survives `structuredClone` and JSON. */
export interface CallGraphData {
  /** Closures included, each after the function that holds it. */
  readonly functions: readonly { readonly symbol: SymbolId; readonly holder: SymbolId | null }[];
  readonly natives: readonly SymbolId[];
  readonly sites: readonly CallSite[];
  readonly escaping: readonly SymbolId[];
  readonly classes: ClassHierarchyData;
}

interface Vertex {
  readonly callees: Set<SymbolId>;
  readonly callers: Set<SymbolId>;
  readonly sites: CallSite[];
  unresolved: boolean;
}

/** Who may call whom. A call inside a closure also counts for the functions that hold it. */
export class CallGraph {
  /** Named functions, methods and closures. */
  readonly functions: readonly SymbolId[];
  readonly natives: readonly SymbolId[];
  /** The strongly connected components of `functions`, each after those that it calls. */
  readonly components: readonly (readonly SymbolId[])[];
  readonly classes: ClassHierarchy;
  private readonly vertices = new Map<SymbolId, Vertex>();
  private readonly sites = new Map<NodeId, CallSite>();
  private readonly nativeSet: ReadonlySet<SymbolId>;
  private readonly escaping: ReadonlySet<SymbolId>;
  private readonly recursive: ReadonlySet<SymbolId>;
  /** Filled on first use. */
  private readonly cache: { surelyRecursive?: ReadonlySet<SymbolId> } = {};

  private constructor(private readonly data: CallGraphData) {
    this.functions = Object.freeze(data.functions.map((fn) => fn.symbol));
    this.natives = Object.freeze([...data.natives]);
    this.classes = ClassHierarchy.fromData(data.classes);
    this.nativeSet = new Set(data.natives);
    this.escaping = new Set(data.escaping);
    this.addEdges();
    const components = componentsOf(this.functions, (fn) => this.calleesOf(fn));
    this.components = Object.freeze(components.map((component) => Object.freeze(component)));
    this.recursive = this.findRecursive();
    Object.freeze(this);
  }

  static build(program: Program, pointsTo = PointsTo.analyze(program)): CallGraph {
    return new CallGraph({
      functions: allFunctions(program).map(({ symbol }) => ({
        symbol,
        holder: pointsTo.holderOf(symbol) ?? null,
      })),
      natives: program.natives.map((native) => native.symbol),
      sites: pointsTo.sites,
      escaping: pointsTo.escaping,
      classes: ClassHierarchy.build(program).toData(),
    });
  }

  static fromData(data: CallGraphData): CallGraph {
    return new CallGraph(data);
  }

  /** A copy of the result, to post to a worker or to store. */
  toData(): CallGraphData {
    return JSON.parse(JSON.stringify(this.data)) as CallGraphData;
  }

  /** The functions and natives that `fn` may call. */
  calleesOf(fn: SymbolId): SymbolId[] {
    return [...(this.vertices.get(fn)?.callees ?? [])];
  }

  callersOf(fn: SymbolId): SymbolId[] {
    return [...(this.vertices.get(fn)?.callers ?? [])];
  }

  calls(caller: SymbolId, callee: SymbolId): boolean {
    return this.vertices.get(caller)?.callees.has(callee) ?? false;
  }

  /** Whether `fn` may also call something that is not among its callees. */
  hasUnresolvedCalls(fn: SymbolId): boolean {
    return this.vertices.get(fn)?.unresolved ?? false;
  }

  isNative(symbol: SymbolId): boolean {
    return this.nativeSet.has(symbol);
  }

  /** Whether `fn` may be called where no site shows it: by unseen code, or as an accessor. */
  escapes(fn: SymbolId): boolean {
    return this.escaping.has(fn);
  }

  /** What one or more edges lead to. It has `fn` itself only if a cycle does. */
  reachableFrom(fn: SymbolId): Set<SymbolId> {
    const found = new Set(this.calleesOf(fn));
    for (const next of found) for (const callee of this.calleesOf(next)) found.add(callee);
    return found;
  }

  /** Whether `fn` may call itself: directly, through others, or through an unresolved call. */
  isRecursive(fn: SymbolId): boolean {
    return this.recursive.has(fn);
  }

  /**
   * Whether `fn` is on a cycle of calls that can each run just one function. As everywhere,
   * conditions are not evaluated.
   */
  isSurelyRecursive(fn: SymbolId): boolean {
    if (!this.cache.surelyRecursive) {
      const sureCallees = (caller: SymbolId): SymbolId[] =>
        this.sitesIn(caller).flatMap(({ targets, unresolved }) => {
          const functions = targets.filter((target) => !this.isNative(target));
          return functions.length === 1 && !unresolved ? functions : [];
        });
      const onCycles = componentsOf(this.functions, sureCallees).flatMap((members) =>
        members.filter((member) => members.length > 1 || sureCallees(member).includes(member)),
      );
      this.cache.surelyRecursive = new Set(onCycles);
    }
    return this.cache.surelyRecursive.has(fn);
  }

  /** What a call may run. A node that the graph was not built from is unresolved. */
  targetsOf(call: Expr): Pick<CallSite, 'targets' | 'unresolved'> {
    return this.sites.get(call.id) ?? { targets: [], unresolved: true };
  }

  /** The calls in the body of `fn`, without those in its closures. */
  sitesIn(fn: SymbolId): CallSite[] {
    return [...(this.vertices.get(fn)?.sites ?? [])];
  }

  private addEdges(): void {
    const { functions, sites } = this.data;
    for (const site of sites) {
      Object.freeze(Object.freeze(site).targets);
      this.sites.set(site.node, site);
      const vertex = this.vertex(site.caller);
      vertex.sites.push(site);
      vertex.unresolved ||= site.unresolved;
      for (const target of site.targets) vertex.callees.add(target);
    }
    for (const { symbol, holder } of functions.toReversed()) {
      const { callees, unresolved } = this.vertex(symbol);
      for (const callee of callees) this.vertex(callee).callers.add(symbol);
      if (holder === null) continue;
      const outer = this.vertex(holder);
      outer.unresolved ||= unresolved;
      for (const callee of callees) outer.callees.add(callee);
    }
  }

  /** Finds cycles with one more vertex, which stands for all unseen code. */
  private findRecursive(): Set<SymbolId> {
    const unseen = -1;
    const successors = (fn: SymbolId): readonly SymbolId[] => {
      if (fn === unseen) return this.data.escaping;
      return this.hasUnresolvedCalls(fn) ? [...this.calleesOf(fn), unseen] : this.calleesOf(fn);
    };
    const components = this.data.sites.some((site) => site.unresolved)
      ? componentsOf([...this.functions, unseen], successors)
      : this.components;
    return new Set(
      components.flatMap((members) =>
        members.filter((fn) => members.length > 1 || this.calls(fn, fn)),
      ),
    );
  }

  private vertex(symbol: SymbolId): Vertex {
    let vertex = this.vertices.get(symbol);
    if (!vertex) {
      vertex = { callees: new Set(), callers: new Set(), sites: [], unresolved: false };
      this.vertices.set(symbol, vertex);
    }
    return vertex;
  }
}

/** The components of the graph on `symbols`. Edges that leave them are ignored. */
function componentsOf(
  symbols: readonly SymbolId[],
  successors: (symbol: SymbolId) => readonly SymbolId[],
): SymbolId[][] {
  const indices = new Map(symbols.map((symbol, index) => [symbol, index]));
  const graph = symbols.map((symbol) => successors(symbol).flatMap((s) => indices.get(s) ?? []));
  return stronglyConnectedComponents(Graph.of(graph)).components.map((members) =>
    members.flatMap((index) => symbols[index] ?? []),
  );
}
