import { allFunctions, type FunctionDecl, type Program, type SymbolId, TypeEnv } from '@tenure/ast';
import { holding } from '../tracking.js';
import type { Chain } from './chain.js';
import type { Depth, Input } from './heap.js';
import { type CallTargets, inputsOf, Outline } from './outline.js';
import { Summaries } from './summaries.js';

/** What may become of the objects that a parameter or receiver refers to. */
export interface Finding {
  /** They may be changed, or get to where code that is not followed could change them. */
  atRisk: boolean;
  readonly proofs: Partial<Record<Depth, Chain>>;
  /** It may be changed, and every call gives it an object that the caller, or its caller, made. */
  isFresh: boolean;
}

export interface FollowOptions {
  /**
   * Follow only the calls that name their function, the function's own closures, and methods of
   * `this` or of a new instance; and prove nothing through a list of several elements.
   */
  readonly cautious?: boolean;
  /** The program holds every caller of a function that it calls at all. This affects `isFresh`. */
  readonly hasAllCallers?: boolean;
}

/** A finding for each parameter and receiver that is a reference. */
export function followParameters(
  program: Program,
  targets: CallTargets,
  { cautious = false, hasAllCallers = false }: FollowOptions = {},
): Map<SymbolId, Finding> {
  const findings = new Map<SymbolId, Finding>();
  if (!program.symbols.some(({ type }) => type.kind === 'reference')) return findings;
  const env = TypeEnv.of(program);
  const holdsReference = holding(env, (type) => env.isShared(type));
  const outline = new Outline(env, allFunctions(program), {
    tracks: (type) => type.kind === 'function' || holdsReference(type),
    cautious,
    isOrdered: true,
  });
  const summaries = new Summaries(outline, targets);
  const isPrivate = (fn: SymbolId): boolean => hasAllCallers || !targets.escapes(fn);
  const fresh = freshInputs(outline, summaries, isPrivate);

  /** A proof is void if each call of the function rules it out with a flag. */
  const isReached = (fn: FunctionDecl, object: Input): boolean => {
    const calls = outline.directCalls.get(fn.symbol);
    const hasOtherCalls =
      targets.escapes(fn.symbol) ||
      outline.functionValues.has(fn.symbol) ||
      outline.members.has(fn.symbol);
    if (!calls || hasOtherCalls) return true;
    return calls.some(({ args }) => summaries.summaryAt(fn, args).proofOf(object));
  };

  for (const fn of outline.functions) {
    const own = inputsOf(fn).filter((symbol) => env.isShared(env.lookup(symbol)));
    for (const symbol of own)
      findings.set(symbol, { atRisk: false, proofs: {}, isFresh: fresh.has(symbol) });
    for (const fact of summaries.summaryOf(fn.symbol).facts) {
      if (fact.kind !== 'mutates' && fact.kind !== 'exposes') continue;
      const finding = own.includes(fact.object.symbol) && findings.get(fact.object.symbol);
      if (!finding) continue;
      finding.atRisk = true;
      if (fact.kind === 'mutates' && fact.proof && isReached(fn, fact.object))
        finding.proofs[fact.object.depth] = fact.proof;
    }
  }
  return findings;
}

/** Starts from every input that is lent something, and strikes out those that may get an old object. */
function freshInputs(
  outline: Outline,
  summaries: Summaries,
  isPrivate: (fn: SymbolId) => boolean,
): Set<SymbolId> {
  const { env, owners } = outline;
  const isParameter = (symbol: SymbolId): boolean => env.symbol(symbol).kind === 'parameter';
  const isNamed = (param: SymbolId): boolean => !outline.isClosure(owners.get(param) ?? -1);
  const loans = [...summaries.loans.values()].flat();
  // To pass a parameter on to itself is not to be called.
  const first = loans.filter(
    ({ to, from }) => !from.some((s) => s !== 'outside' && s.symbol === to) || !isNamed(to),
  );
  const fresh = new Set(first.map(({ to }) => to).filter((to) => isPrivate(owners.get(to) ?? -1)));
  const stale = new Set<SymbolId>();
  const borrowers = new Map<SymbolId, SymbolId[]>();
  for (const { to, from } of loans) {
    for (const source of from) {
      if (source === 'outside') stale.add(to);
      else if (source.symbol === to) continue;
      else if (!isParameter(source.symbol)) {
        if (!isMade(outline, source.symbol)) stale.add(to);
      } else if (!fresh.has(source.symbol)) stale.add(to);
      else if (borrowers.get(source.symbol)?.push(to) === undefined)
        borrowers.set(source.symbol, [to]);
    }
  }
  for (const symbol of stale) {
    fresh.delete(symbol);
    for (const borrower of borrowers.get(symbol) ?? []) stale.add(borrower);
  }
  return fresh;
}

/** Whether a variable only ever names the object that its declaration makes. */
function isMade(outline: Outline, symbol: SymbolId): boolean {
  const value = outline.valueOf(symbol);
  if (value?.kind !== 'call') return /^(list|record|new)$/.test(value?.kind ?? '');
  const signature = outline.env.signatureOf(value.callee);
  const givesOperand = signature?.transfers?.some(
    ({ to }) => to.root === 'result' && to.path.length === 0,
  );
  return givesOperand === false && !signature?.effects.includes('environment');
}
