import { defined, type FunctionDecl, type Program, type SymbolId } from '@tenure/ast';
import type { CallGraph } from '@tenure/callgraph';
import { Graph, stronglyConnectedComponents } from '@tenure/dataflow';
import { Calls, followedTargets } from './calls.js';
import type { Chain } from './chain.js';
import { Constraints } from './constraints.js';
import { Frame } from './frame.js';
import { inputsOf, Outline } from './outline.js';
import type { Depth } from './points-to.js';
import { factsOf, Summary } from './summary.js';

/** What may become of the objects that a parameter or receiver refers to. */
export interface Finding {
  /** They may be changed, or get to where code that is not followed could change them. */
  atRisk: boolean;
  readonly proofs: Partial<Record<Depth, Chain>>;
}

/** A finding for each parameter and receiver that is a reference. */
export function followReferences(program: Program, callGraph: CallGraph): Map<SymbolId, Finding> {
  const findings = new Map<SymbolId, Finding>();
  if (!program.symbols.some(({ type }) => type.kind === 'reference')) return findings;
  const outline = new Outline(program);
  for (const [fn, summary] of summarize(outline, callGraph)) {
    const own = inputsOf(fn).filter((symbol) => outline.env.isShared(outline.env.lookup(symbol)));
    for (const symbol of own) findings.set(symbol, { atRisk: false, proofs: {} });
    for (const fact of summary.facts) {
      if (fact.kind !== 'mutates' && fact.kind !== 'exposes') continue;
      const finding = own.includes(fact.object.symbol) && findings.get(fact.object.symbol);
      if (!finding) continue;
      finding.atRisk = true;
      if (fact.kind === 'mutates' && fact.proof) finding.proofs[fact.object.depth] = fact.proof;
    }
  }
  return findings;
}

/** Callees and closures first. Only within a cycle is a function analysed again. */
function summarize(outline: Outline, callGraph: CallGraph): Map<FunctionDecl, Summary> {
  const { functions } = outline;
  const indices = new Map(functions.map((fn, index) => [fn.symbol, index]));
  const summaries = new Map(functions.map((fn) => [fn, new Summary()]));
  const functionAt = (index: number | undefined): FunctionDecl =>
    defined(functions[index ?? -1], 'function');
  const summaryAt = (index: number | undefined): Summary =>
    defined(summaries.get(functionAt(index)), 'summary');

  const needs = functions.map(({ symbol }) => {
    const used = callGraph.sitesIn(symbol).flatMap((site) => followedTargets(site, outline.env));
    const needed = new Set([
      ...used.map((fn) => fn.symbol),
      ...(outline.closures.get(symbol) ?? []),
    ]);
    return [...needed].flatMap((other) => indices.get(other) ?? []);
  });
  const graph = Graph.of(needs);
  const { components, componentOf } = stronglyConnectedComponents(graph);
  for (const component of components) {
    const waiting = new Set(component.toReversed());
    for (const index of waiting) {
      waiting.delete(index);
      const frame = new Frame(outline, functionAt(index));
      const calls = new Calls(frame, callGraph, (fn) => summaryAt(indices.get(fn)));
      new Constraints(frame, calls).generate();
      frame.heap.solve();
      if (!summaryAt(index).merge(factsOf(frame))) continue;
      for (const user of graph.predecessorsOf(index)) {
        if (componentOf[user] === componentOf[index]) waiting.add(user);
      }
    }
  }
  return summaries;
}
