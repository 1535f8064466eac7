import { defined, type Expr, type FunctionDecl, type SymbolId } from '@tenure/ast';
import { Graph, stronglyConnectedComponents } from '@tenure/dataflow';
import { type Callees, followedTargets } from './calls.js';
import { Frame } from './frame.js';
import type { Input } from './heap.js';
import { FrameModel } from './model.js';
import type { CallTargets, Outline } from './outline.js';
import { flagsOf, specialize } from './specialize.js';
import { factsOf, Summary } from './summary.js';

/** What a call gives to an input that the callee may change: its caller's inputs, or worse. */
export interface Loan {
  readonly to: SymbolId;
  readonly from: readonly (Input | 'outside')[];
}

/** How many calls deep a flag is followed. */
const deepestFlag = 4;

/** The summary of every function: callees and closures first, and again only within a cycle. */
export class Summaries implements Callees {
  readonly loans = new Map<SymbolId, readonly Loan[]>();
  private readonly summaries: ReadonlyMap<SymbolId, Summary>;
  private readonly finished = new Set<SymbolId>();
  private readonly specialized = new Map<string, Summary>();
  private depth = 0;

  constructor(
    private readonly outline: Outline,
    readonly targets: CallTargets,
  ) {
    const { functions, env, closures } = outline;
    this.summaries = new Map(functions.map(({ symbol }) => [symbol, new Summary()]));
    const indices = new Map(functions.map((fn, index) => [fn.symbol, index]));
    const needs = functions.map(({ symbol }) => {
      const used = targets.sitesIn(symbol).flatMap((site) => followedTargets(site, env));
      const needed = new Set([...used.map((fn) => fn.symbol), ...(closures.get(symbol) ?? [])]);
      return [...needed].flatMap((other) => indices.get(other) ?? []);
    });
    const graph = Graph.of(needs);
    const { components, componentOf } = stronglyConnectedComponents(graph);
    const functionAt = (index: number): FunctionDecl => defined(functions[index], 'function');
    for (const component of components) {
      const waiting = new Set(component.toReversed());
      for (const index of waiting) {
        waiting.delete(index);
        if (!this.update(functionAt(index))) continue;
        for (const user of graph.predecessorsOf(index))
          if (componentOf[user] === componentOf[index]) waiting.add(user);
      }
      for (const index of component) this.finished.add(functionAt(index).symbol);
    }
  }

  summaryOf(fn: SymbolId): Summary {
    return defined(this.summaries.get(fn), 'summary');
  }

  summaryAt(fn: FunctionDecl, args: readonly Expr[]): Summary {
    const whole = this.summaryOf(fn.symbol);
    if (!whole.hasProof || !this.finished.has(fn.symbol) || this.depth >= deepestFlag) return whole;
    const flags = flagsOf(fn, args, this.outline);
    if (flags.size === 0) return whole;
    const key = [...flags].join();
    let summary = this.specialized.get(key);
    if (!summary) {
      this.depth++;
      summary = new Summary();
      summary.merge(factsOf(this.solve(specialize(fn, flags, this.outline))));
      this.specialized.set(key, summary);
      this.depth--;
    }
    return summary;
  }

  /** Returns whether the summary has grown. */
  private update(fn: FunctionDecl): boolean {
    const frame = this.solve(fn);
    const loans = frame.lent.map(([to, { objects }]) => ({
      to,
      from: objects.flatMap(({ input, held }) => input ?? (held ? 'outside' : [])),
    }));
    this.loans.set(fn.symbol, loans);
    return this.summaryOf(fn.symbol).merge(factsOf(frame));
  }

  private solve(fn: FunctionDecl): Frame {
    const frame = new Frame(this.outline, fn);
    new FrameModel(frame, this).solve();
    return frame;
  }
}
