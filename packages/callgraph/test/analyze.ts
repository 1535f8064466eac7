import { type Program, TypeEnv } from '@tenure/ast';
import { CallGraph } from '../src/index.js';

/** A program's call graph, with names in place of symbols. */
export function analyze({ program, diagnostics }: { program: Program | null; diagnostics }) {
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  const env = TypeEnv.of(program);
  // Every query is put to a copy, as a worker would get it.
  const graph = CallGraph.fromData(structuredClone(CallGraph.build(program).toData()));
  const id = (name: string) => env.find(name);
  const names = (symbols: Iterable<number>) =>
    [...symbols]
      .filter((symbol) => !graph.isNative(symbol))
      .map((symbol) => env.nameOf(symbol))
      .sort();
  /** With `?` last if a call is unresolved. */
  const callees = (name: string) => [
    ...names(graph.calleesOf(id(name))),
    ...(graph.hasUnresolvedCalls(id(name)) ? ['?'] : []),
  ];
  return { env, graph, id, names, callees };
}
