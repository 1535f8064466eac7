import { foreignCodeOf, type SymbolId, walk } from '@tenure/ast';
import type { Facts } from './facts.js';
import { Spread } from './spread.js';

/** The variables that may be resized or replaced, here or by a callee. */
export function findResized(facts: Facts): Set<SymbolId> {
  const { env } = facts;
  const { named } = foreignCodeOf(facts.program);
  const resizes = new Spread();
  const seeds: SymbolId[] = [];
  for (const fn of facts.functions) {
    const { reassigned, changedInPlace, foreign } = facts.surveyOf(fn);
    for (const symbol of [...reassigned, ...foreign]) seeds.push(symbol);
    if (named.has(fn.symbol)) for (const { symbol } of fn.params) seeds.push(symbol);
    if (changedInPlace.size === 0) continue;
    walk(fn.body, (node) => {
      if (node.kind !== 'call') return;
      node.args.forEach((arg, position) => {
        if (arg.kind !== 'variable' || !env.mutatesArgument(node, position)) return;
        if (!env.signatureOf(node.callee))
          resizes.connect(facts.parameterOf(node.callee, position), arg.symbol);
        else if (!['swap', 'swapWhen'].includes(env.builtinOf(node.callee) ?? ''))
          seeds.push(arg.symbol);
      });
    });
  }
  return resizes.from(seeds);
}
