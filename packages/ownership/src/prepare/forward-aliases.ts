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
  walk,
} from '@tenure/ast';
import type { Event } from '@tenure/cfg';
import type { Facts } from '../facts.js';
import { isCharacter, isRepeatable } from '../places.js';
import type { Version } from '../version.js';

/** A variable that is live at more points keeps its copy, so that planning stays linear. */
const longestLife = 4000;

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
    let keys: ReadonlySet<Expr> | undefined;
    for (const { node, place } of occurrences) {
      if (
        !place ||
        version.actionAt(node.id) !== 'copy' ||
        version.storageOf(place.root) !== 'borrowed'
      )
        continue;
      const [definition] = definitions.get(place.root) ?? [];
      // A part of a text is lent as a key, and copied only if the key is new.
      if (definition?.kind === 'slice' && (keys ??= keysIn(facts, version.fn)).has(node)) continue;
      if (definition && loops.get(definition.id) === loops.get(node.id))
        replace([node], place.root);
    }
    let uses: Map<SymbolId, Expr[]> | undefined;
    for (const [symbol, { later }] of version.refusals) {
      const [source] = definitions.get(symbol) ?? [];
      if (source && rootOf(source) === later.place.root)
        replace((uses ??= usesByVariable(facts, version.fn)).get(symbol) ?? [], symbol);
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

function keysIn({ env }: Facts, fn: FunctionDecl): Set<Expr> {
  const keys = new Set<Expr>();
  walk(fn.body, (node) => {
    if (node.kind === 'index') keys.add(node.index);
    else if (node.kind === 'call' && env.builtinOf(node.callee) === 'add')
      for (const key of node.args.slice(1)) keys.add(key);
  });
  return keys;
}

function usesByVariable(facts: Facts, fn: FunctionDecl): Map<SymbolId, Expr[]> {
  const uses = new Map<SymbolId, Expr[]>();
  for (const event of facts.livenessOf(fn).cfg.events) {
    if (event.kind !== 'use') continue;
    const known = uses.get(event.place.root);
    if (known) known.push(event.node);
    else uses.set(event.place.root, [event.node]);
  }
  return uses;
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
  const isLoss = (event: Event): boolean => {
    if (event.kind === 'leave' || event.kind === 'operate' || event.kind === 'define') return false;
    if (!disturbs(event.place)) return false;
    return event.kind !== 'use' || ['move', 'take'].includes(version.actionAt(event.node.id));
  };
  const reached = new Set(cfg.successorsOf(scope.first));
  for (const point of reached) {
    if (!liveness.isLiveAt(point, symbol)) continue;
    if (reached.size > longestLife || isLoss(cfg.eventAt(point))) return undefined;
    for (const next of cfg.successorsOf(point)) reached.add(next);
  }
  return source;
}
