import {
  allFunctions,
  bindingsOf,
  childrenOf,
  type FunctionDecl,
  type Node,
  type Nodes,
  type Overflow,
  type Program,
  type SymbolId,
  TypeEnv,
  walk,
} from '@tenure/ast';
import { CallGraph } from '@tenure/callgraph';
import {
  callsArguments,
  effectsOfNative,
  isCallSite,
  ofStandardMethods,
  operationOf,
  writesOf,
} from './operations.js';
import {
  changes,
  effect,
  type EffectBits,
  type EffectSummary,
  hiddenInputs,
  summaryFromBits,
  unknownCall,
} from './summary.js';
import { findVariableFacts, type VariableFacts } from './variables.js';

export interface EffectsOptions {
  readonly callGraph?: CallGraph;
  /** Under `check`, the default, integer arithmetic may throw. */
  readonly overflow?: Overflow;
}

/** A function, by its symbol, or some code in one. */
type Subject = SymbolId | Nodes;

interface FunctionEffects {
  readonly symbol: SymbolId;
  readonly bits: EffectBits;
  /** The outer variables that its own body names. */
  readonly reads: readonly SymbolId[];
  readonly writes: readonly SymbolId[];
}

/** Plain data, which survives `structuredClone` and JSON. */
export interface EffectsData {
  readonly overflow: Overflow;
  readonly variables: VariableFacts;
  readonly functions: readonly FunctionEffects[];
}

/** What functions, statements and expressions may do. A jump is not an effect. */
export class Effects {
  private readonly env: TypeEnv;
  private readonly shared: ReadonlySet<SymbolId>;
  private readonly constant: ReadonlySet<SymbolId>;
  private readonly fresh: ReadonlySet<SymbolId>;
  private readonly functions: Map<SymbolId, FunctionEffects>;
  /** By identity, since a rewritten node keeps its id. */
  private readonly nodes = new WeakMap<Node, EffectBits>();

  private constructor(
    program: Program,
    private readonly callGraph: CallGraph,
    private readonly overflow: Overflow,
    private readonly variables: VariableFacts,
    functions?: readonly FunctionEffects[],
  ) {
    this.env = TypeEnv.of(program);
    this.shared = new Set(variables.shared);
    this.constant = new Set(variables.constant);
    this.fresh = new Set(variables.fresh);
    const known = functions ?? allFunctions(program).map((fn) => this.ofBody(fn));
    this.functions = new Map(known.map((fn) => [fn.symbol, fn]));
    if (!functions) this.propagate();
    Object.freeze(this);
  }

  static analyze(program: Program, options: EffectsOptions = {}): Effects {
    const { callGraph = CallGraph.build(program), overflow = 'check' } = options;
    return new Effects(program, callGraph, overflow, findVariableFacts(program));
  }

  static fromData(data: EffectsData, program: Program, callGraph: CallGraph): Effects {
    return new Effects(program, callGraph, data.overflow, data.variables, data.functions);
  }

  /** A copy of the result, to post to a worker or to store. */
  toData(): EffectsData {
    const { overflow, variables } = this;
    const data = { overflow, variables, functions: [...this.functions.values()] };
    return JSON.parse(JSON.stringify(data)) as EffectsData;
  }

  /** A node may be newer than the analysis; a call of a function that is newer is unknown. */
  of(subject: Subject): EffectSummary {
    return summaryFromBits(this.bitsOf(subject));
  }

  /** Changes nothing, and depends only on its arguments or operands. It may still throw or loop. */
  isPure(subject: Subject): boolean {
    return (this.bitsOf(subject) & (changes | hiddenInputs)) === 0;
  }

  /** Changes nothing, though it may read globals or the environment. */
  isReadOnly(subject: Subject): boolean {
    return (this.bitsOf(subject) & changes) === 0;
  }

  mayThrow(subject: Subject): boolean {
    return (this.bitsOf(subject) & effect.mayThrow) !== 0;
  }

  mayNotTerminate(subject: Subject): boolean {
    return (this.bitsOf(subject) & effect.mayNotTerminate) !== 0;
  }

  /** The globals and shared locals that `fn` or its callees read by name. */
  outerReads(fn: SymbolId): Set<SymbolId> {
    return new Set(this.withCallees(fn).flatMap((callee) => callee.reads));
  }

  /** The globals and shared locals that `fn` or its callees assign or change by name. */
  outerWrites(fn: SymbolId): Set<SymbolId> {
    return new Set(this.withCallees(fn).flatMap((callee) => callee.writes));
  }

  private withCallees(fn: SymbolId): FunctionEffects[] {
    const found = new Set([fn]);
    for (const next of found) for (const callee of this.calledBy(next)) found.add(callee);
    return [...found].flatMap((symbol) => this.functions.get(symbol) ?? []);
  }

  /** Making a closure runs nothing, so the calls inside one are left out. */
  private calledBy(fn: SymbolId): SymbolId[] {
    return this.callGraph.sitesIn(fn).flatMap((site) => site.targets);
  }

  private bitsOf(subject: Subject): EffectBits {
    if (typeof subject === 'number')
      return this.functions.get(subject)?.bits ?? effectsOfNative(subject, this.env);
    const roots = 'kind' in subject ? [subject] : subject;
    return roots.reduce((bits, root) => bits | this.ofTree(root), 0);
  }

  private ofTree(root: Node): EffectBits {
    const unseen = this.nodes.has(root) ? [] : [root];
    for (const node of unseen) {
      for (const child of childrenOf(node)) if (!this.nodes.has(child)) unseen.push(child);
    }
    for (const node of unseen.reverse()) {
      let bits = this.ofNode(node);
      for (const child of childrenOf(node)) bits |= this.nodes.get(child) ?? 0;
      this.nodes.set(node, bits);
    }
    return this.nodes.get(root) ?? 0;
  }

  private ofNode(node: Node): EffectBits {
    let bits = operationOf(node, this.env, this.overflow) | this.ofCall(node);
    if (node.kind === 'variable' && this.isOuter(node.symbol) && !this.constant.has(node.symbol))
      bits |= effect.readsOuter;
    for (const { root, indirections } of writesOf(node, this.env)) {
      if (root === undefined || indirections > 0) bits |= effect.mutatesObjects;
      else bits |= this.isOuter(root) ? effect.writesOuter : effect.writesVariables;
    }
    return bits;
  }

  private ofCall(node: Node): EffectBits {
    if (!isCallSite(node)) return 0;
    const isPlain = node.kind === 'call' && !callsArguments(node.callee, this.env);
    const { targets, unresolved } = isPlain
      ? { targets: [node.callee], unresolved: false }
      : this.callGraph.targetsOf(node);
    const own = unresolved ? unknownCall : ofStandardMethods(node, targets, this.env);
    const bits = targets.reduce((all, fn) => all | this.bitsOf(fn), own);
    return bits & ~effect.writesVariables;
  }

  /** Whether code outside the variable's function may name it. */
  private isOuter(symbol: SymbolId): boolean {
    return this.shared.has(symbol) || this.env.program.symbols[symbol]?.kind === 'global';
  }

  /** What the callers of `fn` see of its own body, without the functions that it calls. */
  private ofBody(fn: FunctionDecl): FunctionEffects {
    const own = new Set<SymbolId | undefined>([fn.receiver, ...fn.params.map((p) => p.symbol)]);
    const isForeign = (symbol: SymbolId): boolean =>
      this.isOuter(symbol) && (!own.has(symbol) || this.env.symbol(symbol).kind === 'global');
    const reads = new Set<SymbolId>();
    const writes = new Set<SymbolId>();
    const storedTo = new Set<Node>();
    let bits = this.callGraph.isRecursive(fn.symbol) ? effect.mayNotTerminate : 0;
    walk(fn.body, (node) => {
      for (const symbol of bindingsOf(node)) own.add(symbol);
      bits |= operationOf(node, this.env, this.overflow);
      if (node.kind === 'methodCall')
        bits |= ofStandardMethods(node, this.callGraph.targetsOf(node).targets, this.env);
      if (node.kind === 'let' && isForeign(node.symbol)) writes.add(node.symbol);
      if (node.kind === 'assign') storedTo.add(node.target);
      if (node.kind === 'variable' && isForeign(node.symbol) && !storedTo.has(node))
        reads.add(node.symbol);
      for (const { root, indirections } of writesOf(node, this.env)) {
        if (root !== undefined && isForeign(root)) writes.add(root);
        if (fn.params.some((param) => param.mutable && param.symbol === root))
          bits |= effect.writesVariables;
        const isPrivate = root !== undefined && this.fresh.has(root) && !isForeign(root);
        if (indirections > (isPrivate ? 1 : 0)) bits |= effect.mutatesObjects;
      }
    });
    if ([...reads].some((symbol) => !this.constant.has(symbol))) bits |= effect.readsOuter;
    if (writes.size > 0) bits |= effect.writesOuter;
    if (this.callGraph.sitesIn(fn.symbol).some((site) => site.unresolved)) bits |= unknownCall;
    return { symbol: fn.symbol, bits, reads: [...reads], writes: [...writes] };
  }

  /** Passes effects from callees to callers. A function changes at most once for each effect. */
  private propagate(): void {
    const callers = new Map([...this.functions.keys()].map((fn) => [fn, new Set<SymbolId>()]));
    for (const fn of this.functions.keys()) {
      for (const callee of this.calledBy(fn)) callers.get(callee)?.add(fn);
    }
    const changed = this.callGraph.components.flat().reverse();
    for (let callee = changed.pop(); callee !== undefined; callee = changed.pop()) {
      const visible = this.bitsOf(callee) & ~effect.writesVariables;
      for (const symbol of callers.get(callee) ?? []) {
        const caller = this.functions.get(symbol);
        if (!caller || (caller.bits | visible) === caller.bits) continue;
        this.functions.set(symbol, { ...caller, bits: caller.bits | visible });
        changed.push(symbol);
      }
    }
  }
}
