import {
  allFunctions,
  bindingsOf,
  type Program,
  type SymbolId,
  TypeEnv,
  writtenVariables,
} from '@tenure/ast';
import type { Cfg, Point, Use } from '@tenure/cfg';
import { Liveness } from '@tenure/liveness';
import { checkLoans, type LoanCheck } from './check-loans.js';
import type { Access } from './facts.js';

export interface FunctionLoans extends LoanCheck {
  readonly cfg: Cfg;
}

/**
 * Checks every function, closures included, as if each costly value that it reads were borrowed
 * for as long as it is needed. Each conflict marks a read that has to be a copy or a move.
 */
export function checkProgram(
  program: Program,
  liveness = Liveness.analyze(program),
): Map<SymbolId, FunctionLoans> {
  return new Map(
    allFunctions(program).map(({ symbol }) => {
      const own = liveness.of(symbol);
      const { cfg } = own;
      return [symbol, { cfg, ...checkLoans(cfg, { ...borrowEverything(cfg), liveness: own }) }];
    }),
  );
}

function borrowEverything(cfg: Cfg): { accesses: Access[]; references: Set<SymbolId> } {
  const env = TypeEnv.of(cfg.program);
  const written = writtenVariables(cfg.fn.body, env);
  const canHold = (symbol: SymbolId): boolean =>
    !written.has(symbol) && !cfg.isShared(symbol) && !env.isCopy(env.lookup(symbol));

  const accessOf = ({ node, place }: Use, point: Point): Access => {
    if (node.intent === 'give') return { kind: 'move', point, place };
    const consumer = cfg.consumerOf(node.id);
    if (node.intent === 'copy' || env.isCopy(node.type) || consumer === undefined)
      return { kind: 'use', point, place };
    const holders = receiversAt(cfg, consumer);
    // What is stored in a variable that changes has to be the variable's own.
    const { kind } = cfg.eventAt(consumer);
    if (kind === 'assign' || (kind === 'define' && !holders.every(canHold)))
      return { kind: 'use', point, place };
    return {
      kind: 'borrow',
      mode: 'shared',
      point,
      place,
      holders: holders.filter(canHold),
      neededAt: [consumer],
    };
  };

  const accesses = cfg.events.flatMap((event, point) =>
    event.kind === 'use' ? [accessOf(event, point)] : [],
  );
  const holders = accesses.flatMap((access) => (access.kind === 'borrow' && access.holders) || []);
  return { accesses, references: new Set(holders) };
}

/** The variables that are bound to the value, or to parts of the value, taken at this point. */
function receiversAt(cfg: Cfg, point: Point): readonly SymbolId[] {
  const event = cfg.eventAt(point);
  if (event.kind === 'define') return [event.symbol];
  if (event.kind === 'operate') {
    if (event.node.kind === 'forEach') return bindingsOf(event.node);
    const closureGoesTo = event.node.kind === 'closure' ? cfg.consumerOf(event.node.id) : undefined;
    return closureGoesTo === undefined ? [] : receiversAt(cfg, closureGoesTo);
  }
  const { terminator } = cfg.blockOf(point);
  return event.kind === 'leave' && terminator.kind === 'match' ? bindingsOf(terminator.node) : [];
}
