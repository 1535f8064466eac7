/**
 * Finds what each call may run, by following functions and instances through variables, arguments
 * and results, without regard to order or context.
 *
 * A value that goes into an object or to unseen code has escaped, and what comes out of either is
 * `anything`. Invariant: an escaped function takes `anything`, and what it returns escapes, so a
 * call of `anything` needs no further constraints.
 */
import {
  allFunctions,
  argumentUse,
  bindingsOf,
  type Call,
  childrenOf,
  type Expr,
  type FunctionDecl,
  type MethodCall,
  type Node,
  type NodeId,
  type Opaque,
  type Program,
  type SymbolId,
  type Type,
  TypeEnv,
} from '@tenure/ast';
import type { ClassHierarchy } from './class-hierarchy.js';
import { publicSymbols } from './entry-points.js';
import { Fallbacks } from './fallbacks.js';
import { anything, dropped, escaped, type Slot, type Value, ValueGraph } from './value-graph.js';

/** A `call`, `invoke`, `methodCall`, `new` or `opaque` node, and what it may run. */
export interface CallSite {
  readonly node: NodeId;
  /** The innermost function that holds it. */
  readonly caller: SymbolId;
  /** For a call of a native: the native, then the functions that it is given to call. */
  readonly targets: readonly SymbolId[];
  /** It may also run unseen code, and so any function that has escaped. */
  readonly unresolved: boolean;
}

export interface Resolution {
  readonly sites: readonly CallSite[];
  readonly escaping: readonly SymbolId[];
}

export function resolveCalls(program: Program, classes: ClassHierarchy): Resolution {
  return new ValueFlow(program, classes).resolve();
}

interface OpenSite {
  readonly node: Expr;
  readonly caller: SymbolId;
  readonly targets: Set<SymbolId>;
  /** The types of the callees that may be `anything`. */
  readonly untracked: Type[];
  unresolved: boolean;
}

class ValueFlow {
  private readonly env: TypeEnv;
  private readonly graph: ValueGraph;
  private readonly fallbacks: Fallbacks;
  private readonly sites: OpenSite[] = [];
  private readonly pending: (readonly [Node, Slot])[] = [];

  constructor(
    private readonly program: Program,
    private readonly classes: ClassHierarchy,
  ) {
    this.env = TypeEnv.of(program);
    this.graph = new ValueGraph(program.symbols.length);
    this.fallbacks = new Fallbacks(program, classes);
  }

  resolve(): Resolution {
    for (const fn of allFunctions(this.program)) this.constrain(fn);
    this.constrainBoundary();
    this.graph.solve();
    // What nobody calls yet is judged as if anyone might.
    for (const { symbol } of allFunctions(this.program).flatMap((fn) => fn.params)) {
      if (this.graph.valuesOf(symbol).size === 0) this.graph.add(symbol, anything);
    }
    this.graph.solve();
    const escaping = [...this.graph.valuesOf(escaped)].flatMap((v) => this.functionOf(v) ?? []);
    this.fallbacks.index(escaping);
    return {
      sites: this.sites.map((site) => this.close(site)),
      escaping: escaping.map((fn) => fn.symbol),
    };
  }

  private close({ node, caller, targets, untracked, unresolved }: OpenSite): CallSite {
    for (const type of untracked) {
      const guess =
        node.kind === 'methodCall'
          ? this.fallbacks.methods(type, node.name)
          : this.fallbacks.functions(type);
      for (const target of guess.targets) targets.add(target);
      unresolved ||= !guess.complete;
    }
    if (node.kind === 'methodCall') unresolved ||= this.fallbacks.isAssigned(node.name);
    return { node: node.id, caller, targets: [...targets], unresolved };
  }

  private constrainBoundary(): void {
    const { graph, classes } = this;
    graph.listen(escaped, (value) => {
      const fn = this.functionOf(value);
      if (!fn) return;
      for (const param of fn.params) graph.add(param.symbol, anything);
      graph.connect(fn.symbol, escaped);
    });
    for (const symbol of publicSymbols(this.program)) this.read(symbol, escaped);
    const methods = new Set<SymbolId>();
    for (const decl of this.program.types) {
      if (decl.kind !== 'class') continue;
      const receivers = new Set(classes.instantiatedSubclasses(decl.symbol));
      // The methods of a class with no instances still get their edges.
      if (receivers.size === 0) receivers.add(decl.symbol);
      if (classes.isOpen(decl.symbol)) receivers.add(anything);
      const members = decl.methods.map((method) => method.function);
      for (const member of decl.initializer === null ? members : [decl.initializer, ...members]) {
        // A method is a part of every instance, and instances are not followed into objects.
        graph.add(escaped, member);
        methods.add(member);
        const receiver = this.functionOf(member)?.receiver;
        if (receiver !== undefined) for (const value of receivers) graph.add(receiver, value);
      }
    }
    for (const { symbol, receiver } of allFunctions(this.program)) {
      if (receiver !== undefined && !methods.has(symbol)) graph.add(receiver, anything);
    }
  }

  private constrain(fn: FunctionDecl): void {
    for (const param of fn.params) {
      if (param.rest) this.graph.add(param.symbol, anything);
      if (param.mutable) this.graph.connect(param.symbol, escaped);
    }
    this.sendAll(fn.body, dropped);
    for (let next = this.pending.pop(); next; next = this.pending.pop()) {
      const [node, into] = next;
      this.fallbacks.note(node);
      this.visit(node, into, fn.symbol);
    }
  }

  private visit(node: Node, into: Slot, caller: SymbolId): void {
    const { graph } = this;
    switch (node.kind) {
      case 'variable':
        return this.read(node.symbol, into);
      case 'literal':
        if (node.value !== null) graph.add(into, anything);
        return;
      case 'closure':
        for (const { symbol, value } of node.captures) this.send(value, symbol);
        return graph.add(into, node.function.symbol);
      case 'conditional':
        this.send(node.condition, dropped);
        return this.sendAll([node.whenTrue, node.whenFalse], into);
      case 'sequence':
        this.sendAll(node.body, dropped);
        return this.send(node.value, into);
      case 'call':
        return this.call(node, into, this.open(node, caller));
      case 'invoke': {
        const site = this.open(node, caller);
        const args = node.args.map((arg) => this.hold(arg));
        return graph.listen(this.hold(node.callee), (value) => {
          const fn = this.functionOf(value);
          if (fn) this.enter(site, fn, args, into);
          else this.loseTrack(site, node.callee.type, args, into);
        });
      }
      case 'methodCall':
        return this.dispatch(node, into, this.open(node, caller));
      case 'new': {
        const site = this.open(node, caller);
        const initializer = this.classes.initializerOf(node.class);
        if (typeof initializer === 'number') {
          site.targets.add(initializer);
          // An initializer may return another object in place of the new one.
          graph.connect(initializer, into);
        }
        site.unresolved = initializer === 'unknown';
        this.sendAll(node.args, escaped);
        return graph.add(into, node.class);
      }
      case 'opaque':
        return this.opaque(node, into, this.open(node, caller));
      case 'field':
      case 'index':
      case 'slice':
      case 'record':
      case 'list':
      case 'throw':
        this.sendAll(childrenOf(node), escaped);
        return graph.add(into, anything);
      case 'let':
        if (node.value) this.send(node.value, node.symbol);
        return;
      case 'assign':
        this.send(node.target, dropped);
        return this.send(
          node.value,
          node.target.kind === 'variable' ? node.target.symbol : escaped,
        );
      case 'return':
        if (node.value) this.send(node.value, caller);
        return;
      default:
        for (const symbol of bindingsOf(node)) graph.add(symbol, anything);
        this.sendAll(childrenOf(node), dropped);
        return graph.add(into, anything);
    }
  }

  private call(node: Call, into: Slot, site: OpenSite): void {
    const args = node.args.map((arg) => this.hold(arg));
    const signature = this.env.signatureOf(node.callee);
    site.targets.add(node.callee);
    node.args.forEach((arg, position) => {
      if (arg.kind === 'variable' && this.env.mutatesArgument(node, position))
        this.graph.add(arg.symbol, anything);
    });
    if (!signature) {
      const fn = this.functionOf(node.callee);
      if (fn) this.enter(site, fn, args, into);
      return;
    }
    this.graph.add(into, anything);
    node.args.forEach((arg, position) => {
      const slot = args[position] ?? dropped;
      this.graph.connect(slot, escaped);
      if (argumentUse(signature, position) !== 'called' || slot === dropped) return;
      this.graph.listen(slot, (value) => {
        if (this.functionOf(value)) site.targets.add(value);
        else site.untracked.push(arg.type);
      });
    });
  }

  private dispatch(node: MethodCall, into: Slot, site: OpenSite): void {
    const { graph, classes } = this;
    // Methods have escaped, so their arguments and results need not be followed.
    this.sendAll(node.args, escaped);
    graph.add(into, anything);
    const receiver = graph.fresh();
    this.send(node.receiver, receiver);
    graph.connect(receiver, escaped);
    graph.listen(receiver, (value) => {
      const method = classes.isClass(value) ? classes.resolveMethod(value, node.name) : undefined;
      if (method !== undefined) site.targets.add(method);
      else if (value === anything) site.untracked.push(node.receiver.type);
      else site.unresolved = true;
    });
  }

  private opaque(node: Opaque, into: Slot, site: OpenSite): void {
    site.unresolved = true;
    this.sendAll(node.operands, escaped);
    for (const symbol of node.writes) this.graph.add(symbol, anything);
    this.graph.add(into, anything);
  }

  private enter(site: OpenSite, fn: FunctionDecl, args: readonly Slot[], into: Slot): void {
    site.targets.add(fn.symbol);
    args.forEach((arg, position) => {
      const param = fn.params[position];
      this.graph.connect(arg, param && !param.rest ? param.symbol : escaped);
    });
    this.graph.connect(fn.symbol, into);
  }

  private loseTrack(site: OpenSite, type: Type, args: readonly Slot[], into: Slot): void {
    site.untracked.push(type);
    for (const arg of args) this.graph.connect(arg, escaped);
    this.graph.add(into, anything);
  }

  private read(symbol: SymbolId, into: Slot): void {
    const { kind } = this.env.symbol(symbol);
    if (kind === 'function') this.graph.add(into, symbol);
    else if (kind === 'native' || kind === 'type') this.graph.add(into, anything);
    else this.graph.connect(symbol, into);
  }

  /** A slot with the values of an operand. */
  private hold(expr: Expr): Slot {
    const slot = this.graph.fresh();
    this.send(expr, slot);
    return slot;
  }

  private send(node: Node, into: Slot): void {
    if ('type' in node && !this.isFollowed(node.type)) {
      if (node.type.kind !== 'unit') this.graph.add(into, anything);
      if (node.kind === 'variable' || node.kind === 'literal') return;
      into = dropped;
    }
    this.pending.push([node, into]);
  }

  private sendAll(nodes: readonly Node[], into: Slot): void {
    for (const node of nodes.toReversed()) this.send(node, into);
  }

  private isFollowed(type: Type): boolean {
    if (type.kind === 'named') return this.classes.isClass(type.symbol);
    return type.kind === 'function' || type.kind === 'reference' || type.kind === 'unknown';
  }

  private open(node: Expr, caller: SymbolId): OpenSite {
    const site = { node, caller, targets: new Set<SymbolId>(), untracked: [], unresolved: false };
    this.sites.push(site);
    return site;
  }

  private functionOf(value: Value): FunctionDecl | undefined {
    const isFunction = value !== anything && this.env.symbol(value).kind === 'function';
    return isFunction ? this.env.functionOf(value) : undefined;
  }
}
