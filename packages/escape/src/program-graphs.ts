import { defined, type FunctionDecl, type Program, type SymbolId, TypeEnv } from '@tenure/ast';
import type { CallGraph } from '@tenure/callgraph';
import type { Cfg } from '@tenure/cfg';
import { Ssa } from '@tenure/ssa';
import { hasGrown, summarize, type Summary } from './summary.js';
import { trace } from './trace.js';
import type { ValueGraph } from './value-graph.js';

export interface ProgramGraphs {
  readonly graphs: ReadonlyMap<SymbolId, ValueGraph>;
  readonly summaries: ReadonlyMap<SymbolId, Summary>;
}

const keepsNothing: Summary = new Map();

/**
 * Traces every function, callees first. Summaries start from "keeps nothing", and a function is
 * traced again whenever one that it relied on grows, which settles recursion.
 */
export function traceProgram(
  program: Program,
  callGraph: CallGraph,
  cfgOf: (fn: FunctionDecl) => Cfg,
): ProgramGraphs {
  const env = TypeEnv.of(program);
  const forms = new Map<SymbolId, Ssa>();
  const graphs = new Map<SymbolId, ValueGraph>();
  const summaries = new Map<SymbolId, Summary>();
  const dependents = new Map<SymbolId, Set<SymbolId>>();

  // A set's iterator also visits what is added again after its turn.
  const pending = new Set(callGraph.components.flat());
  for (const fn of pending) {
    pending.delete(fn);
    const ssa = forms.get(fn) ?? Ssa.of(cfgOf(defined(env.functionOf(fn), 'function')));
    forms.set(fn, ssa);
    const graph = trace(ssa, {
      env,
      callGraph,
      summaryOf(callee) {
        dependents.set(callee, (dependents.get(callee) ?? new Set<SymbolId>()).add(fn));
        return summaries.get(callee) ?? keepsNothing;
      },
    });
    graphs.set(fn, graph);
    const summary = summarize(graph);
    if (!hasGrown(summaries.get(fn) ?? keepsNothing, summary)) continue;
    summaries.set(fn, summary);
    for (const dependent of dependents.get(fn) ?? []) pending.add(dependent);
  }
  return { graphs, summaries };
}
