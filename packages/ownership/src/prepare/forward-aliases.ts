/**
 * A variable that only stands for a place can be replaced by that place, where borrowing it ends
 * in a copy:
 *
 *     Let account be item i of bank.             a borrowed value cannot be given away, but the
 *     Set item i of bank to post(account).       element can be taken
 *
 *     Let above be item (i - 1) of grid.         Rust cannot lend one row while another is
 *     Set item j of (item i of grid) to …above…  written, but it can look the row up again
 */
import { mayAlias } from '@tenure/alias';
import {
  baseOf,
  Builder,
  Cloner,
  type Expr,
  type FunctionDecl,
  mentionedVariables,
  type NodeId,
  type Place,
  placeOf,
  type Program,
  Rewriter,
  rootOf,
  subscriptsOf,
  type SymbolId,
} from '@tenure/ast';
import type { Facts } from '../facts.js';
import { isCharacter, isRepeatable } from '../places.js';
import type { Version } from '../version.js';

/** Returns the same program if no copy in `versions` can be avoided in this way. */
export function forwardAliases(facts: Facts, versions: readonly Version[]): Program {
  const { program } = facts;
  const replacements = new Map<NodeId, Expr>();
  for (const version of versions) {
    const { occurrences, loops, definitions } = version.decisions.survey;
    const replace = (uses: readonly Expr[], symbol: SymbolId): void => {
      const source = uses.length > 0 ? aliasedPlace(facts, version, symbol) : undefined;
      if (source) for (const use of uses) replacements.set(baseOf(use).id, source);
    };
    for (const { node, place } of occurrences) {
      if (
        !place ||
        version.actionAt(node.id) !== 'copy' ||
        version.storageOf(place.root) !== 'borrowed'
      )
        continue;
      const [definition] = definitions.get(place.root) ?? [];
      if (definition && loops.get(definition.id) === loops.get(node.id))
        replace([node], place.root);
    }
    for (const [symbol, { later }] of version.refusals) {
      const [source] = definitions.get(symbol) ?? [];
      if (source && rootOf(source) === later.place.root)
        replace(usesOf(facts, version.fn, symbol), symbol);
    }
  }
  if (replacements.size === 0) return program;
  const builder = new Builder(program);
  const rewriter = new Rewriter({
    expr: (expr) => {
      const source = replacements.get(expr.id);
      return source ? { ...new Cloner(builder).expr(source), span: expr.span } : expr;
    },
  });
  return builder.finish({ functions: program.functions.map((fn) => rewriter.function(fn)) });
}

function usesOf(facts: Facts, fn: FunctionDecl, symbol: SymbolId): Expr[] {
  const { cfg } = facts.livenessOf(fn);
  const { first = 0, last = -1 } = cfg.scopeOf(symbol) ?? {};
  return cfg.events
    .slice(first, last + 1)
    .flatMap((event) => (event.kind === 'use' && event.place.root === symbol ? [event.node] : []));
}

/** The place that a variable is bound to, if reading it again gives the same for as long as the variable is needed. */
function aliasedPlace(facts: Facts, version: Version, symbol: SymbolId): Expr | undefined {
  const { definitions, reassigned, changedInPlace, foreign, captors } = version.decisions.survey;
  const [source] = definitions.get(symbol) ?? [];
  const place = source && placeOf(source);
  if (!source || !place || isCharacter(source) || !isRepeatable(source, facts.env))
    return undefined;
  if ([reassigned, changedInPlace, foreign, captors].some((excluded) => excluded.has(symbol)))
    return undefined;
  const liveness = facts.livenessOf(version.fn);
  const { cfg } = liveness;
  const scope = cfg.scopeOf(symbol);
  if (!scope) return undefined;
  const inputs = mentionedVariables(subscriptsOf(place.path));
  const disturbs = (other: Place): boolean =>
    inputs.has(other.root) || mayAlias(other, place, { sameInstant: true });
  for (let point = scope.first; point <= scope.last; point++) {
    const event = cfg.eventAt(point);
    if (
      event.kind === 'leave' ||
      event.kind === 'operate' ||
      event.kind === 'define' ||
      !disturbs(event.place)
    )
      continue;
    const isLoss =
      event.kind !== 'use' || ['move', 'take'].includes(version.actionAt(event.node.id));

    if (isLoss && liveness.isLiveAt(point, symbol)) return undefined;
  }
  return source;
}
