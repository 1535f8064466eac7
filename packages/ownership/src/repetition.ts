import { type NodeId, type SymbolId } from '@tenure/ast';
import type { Facts } from './facts.js';
import type { Version } from './version.js';

/** The versions that may run again and again: recursive ones, and whatever a loop calls. */
export function findRepeated(facts: Facts, versions: readonly Version[]): Set<Version> {
  const { callGraph } = facts;
  const byFunction = new Map<SymbolId, Version>(
    versions.map((version) => [version.fn.symbol, version]),
  );
  const callees = (version: Version, counts: (call: NodeId) => boolean): Version[] =>
    version.decisions.survey.calls
      .filter((call) => counts(call.id))
      .flatMap((call) =>
        call.kind === 'call'
          ? [version.targetAt(call.id)]
          : callGraph.targetsOf(call).targets.flatMap((target) => byFunction.get(target) ?? []),
      );
  const repeated = new Set(
    versions.flatMap((version) => [
      ...(callGraph.isRecursive(version.fn.symbol) ? [version] : []),
      ...callees(version, (call) => version.decisions.survey.loops.has(call)),
    ]),
  );
  for (const version of repeated)
    for (const callee of callees(version, () => true)) repeated.add(callee);
  return repeated;
}
