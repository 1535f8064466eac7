import type { Expr, FunctionDecl, NodeId, Program, SymbolId } from '@tenure/ast';
import { CallGraph } from '@tenure/callgraph';
import { Cfg, type Point } from '@tenure/cfg';
import { LocalHeap } from '@tenure/points-to';
import { anywhere, type Cell, Demand, same } from './cells.js';
import { innermostLoops } from './loops.js';
import { traceProgram } from './program-graphs.js';
import type { Exit, Site } from './sites.js';
import type { InputSummary } from './summary.js';
import { goesToCaller, type Leak, type ValueGraph } from './value-graph.js';

/**
 * What a value must outlive to escape. `frame`: the call that made it. `request`: the outermost
 * call, so that going back to a caller is an escape only if some caller then lets it go.
 */
export type Policy = 'frame' | 'request';

export interface EscapeOptions {
  readonly policy?: Policy;
  readonly callGraph?: CallGraph;
  /** For a caller that has the graphs already. */
  readonly cfgOf?: (fn: FunctionDecl) => Cfg;
}

/** Every allocation site of a program, and how far its value can get. */
export class Escape {
  /** By function, and then in order of evaluation. */
  readonly sites: readonly Site[];
  private readonly byNode: ReadonlyMap<NodeId, Site>;

  private constructor(
    private readonly byFunction: ReadonlyMap<SymbolId, readonly Site[]>,
    private readonly inputs: ReadonlyMap<SymbolId, InputSummary>,
  ) {
    this.sites = [...byFunction.values()].flat();
    this.byNode = new Map(this.sites.map((site) => [site.node.id, site]));
  }

  static analyze(program: Program, options: EscapeOptions = {}): Escape {
    const { callGraph = CallGraph.build(program), cfgOf = (fn) => Cfg.build(program, fn) } =
      options;
    const { graphs, summaries } = traceProgram(program, callGraph, cfgOf);
    const all = callGraph.functions.flatMap((fn) => graphs.get(fn) ?? []);
    const inFrames = all.map((graph) => [graph.cfg.fn.symbol, sitesOf(graph)] as const);
    const inputs = new Map([...summaries.values()].flatMap((summary) => [...summary]));
    if (options.policy !== 'request') return new Escape(new Map(inFrames), inputs);

    const exits = exitsFromRequest(graphs);
    const widen = (site: Site): Site => ({
      ...site,
      escape: site.escape && (exits.get(site.node.id) ?? null),
    });
    return new Escape(new Map(inFrames.map(([fn, sites]) => [fn, sites.map(widen)])), inputs);
  }

  /** Undefined if the node allocates nothing. */
  siteOf(node: NodeId): Site | undefined {
    return this.byNode.get(node);
  }

  /** Without those in its closures. */
  sitesIn(fn: SymbolId): readonly Site[] {
    return this.byFunction.get(fn) ?? [];
  }

  /** True, to be safe, for a node that is no site. */
  escapes(node: NodeId): boolean {
    return this.siteOf(node)?.escape !== null;
  }

  /** Whether the value of a parameter, receiver or capture may itself outlive the call. */
  keeps(input: SymbolId): boolean {
    const summary = this.inputs.get(input);
    if (!summary) return false;
    const passedOn = [...summary.outputs].some(([to, flow]) => to !== input && flow[0] === 0);
    return summary.leaked === 0 || passedOn;
  }

  /** Whether the value of a parameter, receiver or capture may itself be in the result. */
  returns(input: SymbolId): boolean {
    return this.inputs.get(input)?.outputs.get('result')?.[0] === 0;
  }
}

/** For each cell that is wanted whole, the first of `leaks` that wants it. */
function blame(leaks: readonly Leak[]): Map<Cell, Exit> {
  const demand = new Demand();
  const exits = new Map<Cell, Exit>();
  for (const { cell, depth, reason, node } of leaks) {
    const exit = { reason, node };
    demand.want(cell, depth, (whole) => exits.set(whole, exit));
  }
  return exits;
}

function sitesOf(graph: ValueGraph): Site[] {
  const { cfg, allocations } = graph;
  if (allocations.length === 0) return [];
  const exits = blame(graph.leaks);

  // Taken in order of declaration, the first variable to hold a value is the outermost that does.
  const outermost = new Map<Cell, Point>();
  const holding = new Demand();
  for (const { cell, declared } of graph.held.toSorted((a, b) => a.declared - b.declared))
    holding.want(cell, 0, (whole) => outermost.set(whole, declared));

  const loops = innermostLoops(
    cfg,
    allocations.map(({ point }) => point),
  );
  let heap: LocalHeap | undefined;
  // Values are traced up to a store through a reference. Where that leads, the heap knows.
  const isConfined = (node: Expr, { reason }: Exit): boolean =>
    reason === 'stored-through-reference' &&
    node.type.kind === 'reference' &&
    (heap ??= LocalHeap.analyze(cfg.program, cfg.fn)).confines(node);
  return allocations.map(({ node, kind, size, cell }, position) => {
    const escape = exits.get(cell) ?? null;
    const loop = loops[position];
    return {
      node,
      function: cfg.fn.symbol,
      kind,
      size,
      escape: escape && isConfined(node, escape) ? null : escape,
      loop: loop?.id ?? null,
      outlivesIteration:
        loop !== undefined && (escape !== null || (outermost.get(cell) ?? Infinity) < loop.first),
    };
  });
}

/** Joins the graphs into one, in which a caller's values lead back into its callees. */
function exitsFromRequest(
  graphs: ReadonlyMap<SymbolId, ValueGraph>,
): Map<NodeId, Exit | undefined> {
  const all = [...graphs.values()];
  for (const { cell, callee, output, isInside } of all.flatMap((graph) => graph.receipts))
    cell.takes(graphs.get(callee)?.outputs.get(output), isInside ? anywhere(0) : same);
  const exits = blame(all.flatMap((graph) => graph.leaks).filter((leak) => !goesToCaller(leak)));
  return new Map(
    all.flatMap((graph) => graph.allocations).map(({ node, cell }) => [node.id, exits.get(cell)]),
  );
}
