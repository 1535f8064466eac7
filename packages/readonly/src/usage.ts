/**
 * How each variable's own value is used.
 *
 * Every expression sends its value to a sink, and a sink's flags make demands on what reaches it:
 *
 *     Let row be item 1 of grid.    grid --part--> row
 *     Return row.                   row --whole--> kept
 *
 * The flags run back along those edges, so `row` is kept and `grid` is part kept. A call is an edge
 * from the argument to the parameter, so one pass over the edges reaches the fixed point of the
 * whole program, cycles included: a sink changes at most once for each flag.
 */
import {
  allFunctions,
  argumentUse,
  type Call,
  childrenOf,
  type Closure,
  type Expr,
  type Invoke,
  type MethodCall,
  type New,
  type Node,
  type Program,
  rootOf,
  type SymbolId,
  type Type,
  TypeEnv,
} from '@tenure/ast';
import type { CallGraph } from '@tenure/callgraph';

export interface Usage {
  /** It is assigned or changed, whole or in part. */
  readonly mutated: boolean;
  /** Its whole value is returned, stored, or handed to something that keeps or mutates it. */
  readonly kept: boolean;
  /** The same holds for a field or element of it that is not free to copy. */
  readonly partKept: boolean;
  /** Its whole value reaches a `reused` argument of a native. */
  readonly reused: boolean;
}

/** A `Usage` as bits. */
export type UsageBits = number;
const mutated = 1;
const kept = 2;
const partKept = 4;
const reused = 8;

export function usageFromBits(bits: UsageBits): Usage {
  return {
    mutated: (bits & mutated) !== 0,
    kept: (bits & kept) !== 0,
    partKept: (bits & partKept) !== 0,
    reused: (bits & reused) !== 0,
  };
}

/** The usage of every symbol. */
export function findUsage(program: Program, callGraph: CallGraph): UsageBits[] {
  return new UsageGraph(program, callGraph).solve();
}

/** A variable, by its symbol, or a number past the symbols. */
type Sink = number;
const reading: Sink = -1;

interface Edge {
  readonly source: Sink;
  readonly carries: 'whole' | 'part';
}

function demandOn({ carries }: Edge, sink: UsageBits): UsageBits {
  if (carries === 'part') return sink & (mutated | kept | partKept) ? partKept : 0;
  return (sink & (mutated | kept) ? kept : 0) | (sink & (partKept | reused));
}

class UsageGraph {
  private readonly env: TypeEnv;
  private readonly bits: UsageBits[];
  private readonly edgesInto = new Map<Sink, Edge[]>();
  private readonly pending: (readonly [Node, Sink])[] = [];
  /** The temporaries that are declared without a value. The assignment on each path binds them. */
  private readonly joins = new Set<SymbolId>();
  private readonly keeping: Sink;
  private readonly reusing: Sink;

  constructor(
    private readonly program: Program,
    private readonly callGraph: CallGraph,
  ) {
    this.env = TypeEnv.of(program);
    this.bits = program.symbols.map(() => 0);
    this.keeping = this.fresh(kept);
    this.reusing = this.fresh(reused);
  }

  solve(): UsageBits[] {
    for (const fn of allFunctions(this.program)) this.sendAll(fn.body, reading);
    for (let next = this.pending.pop(); next; next = this.pending.pop()) this.visit(...next);
    const changed = [...this.edgesInto.keys()];
    for (let sink = changed.pop(); sink !== undefined; sink = changed.pop()) {
      for (const edge of this.edgesInto.get(sink) ?? []) {
        if (this.mark(edge.source, demandOn(edge, this.bits[sink] ?? 0))) changed.push(edge.source);
      }
    }
    return this.bits.slice(0, this.program.symbols.length);
  }

  private visit(node: Node, sink: Sink): void {
    if ('intent' in node && node.intent === 'copy') sink = reading;
    switch (node.kind) {
      case 'variable':
        return this.connect(node.symbol, 'whole', sink);
      case 'field':
      case 'index': {
        if (node.kind === 'index') this.send(node.index, reading);
        const sinks = this.env.isCopy(node.type) ? [] : [sink];
        return this.send(node.object, this.holderOf(node.object.type, sinks));
      }
      case 'conditional':
        this.send(node.condition, reading);
        return this.sendAll([node.whenTrue, node.whenFalse], sink);
      case 'sequence':
        this.sendAll(node.body, reading);
        return this.send(node.value, sink);
      case 'call':
        return this.call(node);
      case 'invoke':
        this.send(node.callee, reading);
        return this.callIndirectly(node);
      case 'methodCall':
        this.send(node.receiver, this.keeping);
        return this.callIndirectly(node);
      case 'new':
        return this.callIndirectly(node);
      case 'closure':
        return this.closure(node, sink);
      case 'opaque':
        for (const symbol of node.writes) this.mark(symbol, mutated);
        return this.sendAll(node.operands, this.keeping);
      case 'record':
      case 'list':
      case 'return':
      case 'throw':
        return this.sendAll(childrenOf(node), this.keeping);
      case 'let': {
        const isGlobal = this.env.symbol(node.symbol).kind === 'global';
        return this.sendAll(childrenOf(node), isGlobal ? this.keeping : node.symbol);
      }
      case 'assign':
        if (node.target.kind === 'variable' && this.joins.has(node.target.symbol))
          return this.send(node.value, node.target.symbol);
        this.write(node.target);
        if (node.target.kind === 'index' && node.target.object.type.kind === 'map') {
          // The store may add the key to the map.
          this.send(node.target.object, reading);
          this.send(node.target.index, this.keeping);
        } else this.send(node.target, reading);
        return this.send(node.value, this.keeping);
      case 'forEach':
        this.bindParts(
          node.collection,
          node.key === null ? [node.symbol] : [node.key, node.symbol],
        );
        return this.sendAll(node.body, reading);
      case 'match':
        this.bindParts(
          node.subject,
          node.arms.flatMap((arm) => arm.bindings.map((binding) => binding.symbol)),
        );
        return this.sendAll(childrenOf(node).slice(1), reading);
      default:
        return this.sendAll(childrenOf(node), reading);
    }
  }

  private call(node: Call): void {
    const signature = this.env.signatureOf(node.callee);
    node.args.forEach((arg, position) => {
      if (this.env.mutatesArgument(node, position)) {
        this.write(arg);
        this.send(arg, reading);
      } else if (signature) {
        const use = argumentUse(signature, position);
        this.send(arg, use === 'kept' ? this.keeping : use === 'reused' ? this.reusing : reading);
      } else this.send(arg, this.parameterOf(node.callee, position));
    });
  }

  private callIndirectly(node: Invoke | MethodCall | New): void {
    const { targets, unresolved } = this.callGraph.targetsOf(node);
    if (unresolved) return this.sendAll(node.args, this.keeping);
    node.args.forEach((arg, position) => {
      const params = targets.map((target) => this.parameterOf(target, position));
      this.send(arg, this.fork(params));
    });
  }

  private parameterOf(fn: SymbolId, position: number): Sink {
    const param = this.env.functionOf(fn)?.params[position];
    return param && !param.rest ? param.symbol : this.keeping;
  }

  /** A captured value goes to the body, and also wherever the closure goes. */
  private closure(node: Closure, sink: Sink): void {
    for (const { symbol, value } of node.captures) this.send(value, this.fork([symbol, sink]));
    for (const symbol of node.shares) this.connect(symbol, 'whole', sink);
  }

  private bindParts(whole: Expr, bindings: readonly SymbolId[]): void {
    const costly = bindings.filter((symbol) => !this.env.isCopy(this.env.lookup(symbol)));
    this.send(whole, this.holderOf(whole.type, costly));
  }

  private write(target: Expr): void {
    const root = rootOf(target);
    if (root !== undefined) this.mark(root, mutated);
  }

  /** A sink that stands for all of `sinks`. */
  private fork(sinks: readonly Sink[]): Sink {
    const source = this.fresh(0);
    for (const sink of sinks) this.connect(source, 'whole', sink);
    return source;
  }

  /** A sink for a value whose parts go to `sinks`. */
  private holderOf(type: Type, sinks: readonly Sink[]): Sink {
    // A character of a text is a new text, which shares no storage with it.
    if (type.kind === 'text' || sinks.every((sink) => sink === reading)) return reading;
    const source = this.fresh(0);
    for (const sink of sinks) this.connect(source, 'part', sink);
    return source;
  }

  private connect(source: Sink, carries: Edge['carries'], sink: Sink): void {
    if (sink === reading) return;
    const edges = this.edgesInto.get(sink);
    if (edges) edges.push({ source, carries });
    else this.edgesInto.set(sink, [{ source, carries }]);
  }

  /** Returns whether the sink gained a flag. */
  private mark(sink: Sink, bits: UsageBits): boolean {
    const before = this.bits[sink] ?? 0;
    this.bits[sink] = before | bits;
    return (before | bits) !== before;
  }

  private fresh(bits: UsageBits): Sink {
    return this.bits.push(bits) - 1;
  }

  private send(node: Node, sink: Sink): void {
    this.pending.push([node, sink]);
  }

  private sendAll(nodes: readonly Node[], sink: Sink): void {
    for (const node of nodes) {
      const isUnset = node.kind === 'let' && node.value === null;
      if (isUnset && this.env.symbol(node.symbol).kind === 'temporary') this.joins.add(node.symbol);
      this.send(node, sink);
    }
  }
}
