import { concurrencyOf, foreignCodeOf, type SymbolId } from '@tenure/ast';
import type { Facts } from './facts.js';
import type { Demand } from './occurrences.js';
import { Spread } from './spread.js';

/**
 * The function-valued variables that need a closure on the heap. A borrowed function can never be
 * made an owned one, so a variable may do without only if it is just called or lent onwards.
 */
export function findBoxedFunctions(facts: Facts): Set<SymbolId> {
  const { env } = facts;
  const foreign = foreignCodeOf(facts.program);
  const needs = new Spread();
  const seeds: SymbolId[] = [];
  for (const fn of facts.functions) {
    const { occurrences, reassigned, changedInPlace, captors, closures } = facts.surveyOf(fn);
    for (const symbol of [...reassigned, ...changedInPlace, ...facts.surveyOf(fn).foreign])
      seeds.push(symbol);
    for (const closure of closures)
      for (const { symbol } of closure.function.params) seeds.push(symbol);
    const isFixed = foreign.holders.has(fn.symbol) || foreign.named.has(fn.symbol);
    const isTask = concurrencyOf(facts.program)?.tasks.has(fn.symbol);
    if (isFixed || isTask || !facts.enabled('borrow-parameters'))
      for (const { symbol } of fn.params) seeds.push(symbol);

    /** The variables that a value is lent to, or undefined if it is given away. */
    const borrowers = (demand: Demand): SymbolId[] | undefined => {
      if (demand.kind === 'look') return [];
      if (demand.kind === 'argument' && demand.call.kind === 'call') {
        return [facts.parameterOf(demand.call.callee, demand.position)];
      }
      const captor = demand.kind === 'bind' ? captors.get(demand.symbol) : undefined;
      return demand.kind === 'bind' && captor !== undefined && facts.enabled('borrow')
        ? [demand.symbol, captor]
        : undefined;
    };

    for (const { node, demand } of occurrences) {
      if (node.kind === 'closure' && demand.kind === 'bind') {
        const staysHere = facts.enabled('unbox-closures') && !facts.escape.escapes(node.id);
        if (!staysHere) seeds.push(demand.symbol);
      }
      if (node.kind !== 'variable' || env.lookup(node.symbol).kind !== 'function') continue;
      const onwards = borrowers(demand);
      if (!onwards) seeds.push(node.symbol);
      for (const borrower of onwards ?? []) needs.connect(borrower, node.symbol);
    }
  }
  return needs.from(seeds);
}
