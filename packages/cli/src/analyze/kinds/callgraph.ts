import { CallGraph } from '@tenure/callgraph';
import type { Picture } from '../picture.js';
import type { Entry, Report } from '../report.js';
import type { Subject } from '../subject.js';

export function callgraph(subject: Subject): Report {
  const graph = CallGraph.build(subject.program);
  const components = new Map(
    graph.components.flatMap((members, number) => members.map((fn) => [fn, number])),
  );
  const entries = subject.entries(({ symbol }) => {
    const callees = graph.calleesOf(symbol);
    return {
      calls: subject.names(callees.filter((callee) => !graph.isNative(callee))),
      natives: subject.names(callees.filter((callee) => graph.isNative(callee))),
      calledBy: subject.names(graph.callersOf(symbol)),
      recursive: graph.isRecursive(symbol),
      surelyRecursive: graph.isSurelyRecursive(symbol),
      unresolvedCalls: graph.hasUnresolvedCalls(symbol),
      component: components.get(symbol) ?? null,
    };
  });
  const inWords = ({ surelyRecursive, ...entry }: Entry): Entry => ({
    ...entry,
    recursive: entry.recursive && !surelyRecursive ? 'maybe' : !!entry.recursive,
  });
  return { of: 'functions', entries, inWords, picture: () => draw(subject, graph) };
}

/** The chosen functions and their neighbours, with those that recurse marked. */
function draw(subject: Subject, graph: CallGraph): Picture {
  const neighbourhood = subject.functions.flatMap(({ symbol }) => [
    symbol,
    ...graph.calleesOf(symbol),
    ...graph.callersOf(symbol),
  ]);
  const shown = [...new Set(neighbourhood)].filter((symbol) => !graph.isNative(symbol));
  return {
    boxes: shown.map((fn) => ({
      id: `${fn}`,
      title: subject.name(fn),
      tone: graph.isRecursive(fn) ? 'marked' : undefined,
    })),
    arrows: shown.flatMap((fn) =>
      graph
        .calleesOf(fn)
        .filter((callee) => !graph.isNative(callee))
        .map((callee) => ({ from: `${fn}`, to: `${callee}` })),
    ),
  };
}
