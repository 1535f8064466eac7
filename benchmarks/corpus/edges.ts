import { allFunctions, type Span, walk } from '@tenure/ast';
import { CallGraph } from '@tenure/callgraph';
import { lowerProject } from '@tenure/estree';

/** For each call, the functions that it runs. Both are named by `placeOf`. */
export type Edges = Map<string, Set<string>>;

export interface Found {
  readonly edges: Edges;
  /** Of CPU time. */
  readonly seconds: number;
}

export const placeOf = (path: string, start: number, end: number): string =>
  `${path}:${start}-${end}`;

export function addEdge(edges: Edges, call: string, fn: string): void {
  edges.set(call, (edges.get(call) ?? new Set<string>()).add(fn));
}

/** Our call graph of a script and of all that it imports. An unresolved call earns nothing. */
export function findEdges(entry: string): Found {
  const before = process.cpuUsage();
  const { lowered, diagnostics } = lowerProject(entry);
  if (!lowered) throw new Error(`${entry}: ${diagnostics[0]?.message}`);
  const { program } = lowered;
  const graph = CallGraph.build(program);
  const name = ({ file, start, end }: Span): string =>
    placeOf(program.files[file]?.path ?? '', start, end);
  const functions = allFunctions(program);
  const written = functions.filter(({ symbol }) => lowered.declarationOf(symbol));
  const places = new Map(written.map(({ symbol, span }) => [symbol, name(span)]));
  const edges: Edges = new Map();
  for (const { body } of functions) {
    walk(body, (node) => {
      for (const target of 'type' in node ? graph.targetsOf(node).targets : []) {
        const place = places.get(target);
        if (place) addEdge(edges, name(node.span), place);
      }
    });
  }
  const { user, system } = process.cpuUsage(before);
  return { edges, seconds: (user + system) / 1e6 };
}

export interface Score {
  /** The edges that a run took. */
  readonly recorded: number;
  readonly found: number;
  /** The calls that ran a function of the program. */
  readonly sites: number;
  /** The edges that the analysis gives those calls. */
  readonly claimed: number;
  /** The calls for which it gives any, and the sum of the share of them that was taken. */
  readonly answered: number;
  readonly shares: number;
}

export function score(recorded: Edges, claimed: Edges): Score {
  const total = { recorded: 0, found: 0, sites: 0, claimed: 0, answered: 0, shares: 0 };
  for (const [call, taken] of recorded) {
    const targets = claimed.get(call) ?? new Set();
    const found = [...taken].filter((fn) => targets.has(fn)).length;
    total.recorded += taken.size;
    total.found += found;
    total.sites++;
    total.claimed += targets.size;
    if (targets.size === 0) continue;
    total.answered++;
    total.shares += found / targets.size;
  }
  return total;
}
