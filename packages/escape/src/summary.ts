import type { SymbolId } from '@tenure/ast';
import { Demand, type Depth, depths, type Flow, nothing } from './cells.js';
import { goesToCaller, type Output, type ValueGraph } from './value-graph.js';

/** What a function does with one parameter, receiver or capture. */
export interface InputSummary {
  /** The depth from which it escapes, whatever the caller does. */
  readonly leaked: Depth;
  readonly outputs: ReadonlyMap<Output, Flow>;
}

/** An input that is missing goes nowhere. */
export type Summary = ReadonlyMap<SymbolId, InputSummary>;

export function summarize(graph: ValueGraph): Summary {
  const summary = new Map<SymbolId, InputSummary>();
  if (graph.inputs.size === 0) return summary;

  const leaks = new Demand();
  for (const leak of graph.leaks) if (!goesToCaller(leak)) leaks.want(leak.cell, leak.depth);
  const probes = Array.from(graph.outputs, ([output, cell]) => ({
    output,
    demands: depths.map((depth) => new Demand().want(cell, depth)),
  }));

  for (const [symbol, input] of graph.inputs) {
    const outputs = new Map<Output, Flow>();
    for (const { output, demands } of probes) {
      const flow = demands.map((demand) => demand.depthOf(input));
      if (flow[0] !== nothing) outputs.set(output, flow);
    }
    const leaked = leaks.depthOf(input);
    if (leaked !== nothing || outputs.size > 0) summary.set(symbol, { leaked, outputs });
  }
  return summary;
}

/** Whether `next`, which says at least as much as `previous`, says more. */
export function hasGrown(previous: Summary, next: Summary): boolean {
  return [...next].some(([symbol, { leaked, outputs }]) => {
    const before = previous.get(symbol);
    return (
      before?.leaked !== leaked ||
      [...outputs].some(([output, flow]) =>
        flow.some((depth, at) => depth !== before.outputs.get(output)?.[at]),
      )
    );
  });
}
