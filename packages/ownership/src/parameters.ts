import {
  concurrencyOf,
  defined,
  foreignCodeOf,
  type FunctionDecl,
  type FunctionType,
  type Parameter,
  placeOf,
  type SymbolId,
  typeKey,
} from '@tenure/ast';
import type { Facts } from './facts.js';
import { findBoxedFunctions } from './function-values.js';
import { isSlicedDown, type Occurrence } from './occurrences.js';
import type { Passing } from './plan.js';
import { Spread } from './spread.js';

/** `either`: the callee owns the argument if the caller can spare it, and borrows it otherwise. */
export type Policy = Passing | 'either';

/** Each parameter that is left to the callers may double the versions of its function. */
const mostChoices = 4;

/** How each parameter of a program takes its argument. */
export class Parameters {
  /** The function-valued variables that need a closure on the heap. */
  readonly boxed: ReadonlySet<SymbolId>;
  private readonly policies = new Map<SymbolId, Policy>();
  private readonly conventions = new Map<string, Passing[]>();

  constructor(private readonly facts: Facts) {
    this.boxed = findBoxedFunctions(facts);
    const named = new Set(facts.program.functions);
    for (const fn of facts.functions) if (!named.has(fn)) this.addClosure(fn);
    for (const symbol of facts.callGraph.components.flat()) {
      const fn = facts.env.functionOf(symbol);
      if (!fn || !named.has(fn)) continue;
      let choices = 0;
      for (const param of fn.params) {
        const policy = this.decide(fn, param);
        const isOneTooMany = policy === 'either' && ++choices > mostChoices;
        this.policies.set(
          param.symbol,
          isOneTooMany ? this.withoutChoice(fn, param.symbol) : policy,
        );
      }
    }
  }

  /** For a parameter of a named function. One that is still being decided counts as `either`. */
  policyOf(param: SymbolId): Policy {
    return this.policies.get(param) ?? 'either';
  }

  /** All closures of one type must agree, so they own an argument only if each has a use for it. */
  conventionOf(type: FunctionType): readonly Passing[] {
    return (
      this.conventions.get(typeKey(type)) ??
      type.params.map((param) => (this.facts.env.isCopy(param) ? 'value' : 'owned'))
    );
  }

  /** The policy that an argument meets. */
  policyAt({ demand }: Occurrence): Policy | undefined {
    if (demand.kind !== 'argument') return undefined;
    const { call, position } = demand;
    if (call.kind === 'call') return this.policyOf(this.facts.parameterOf(call.callee, position));
    return call.callee.type.kind === 'function'
      ? this.conventionOf(call.callee.type)[position]
      : 'owned';
  }

  private addClosure(fn: FunctionDecl): void {
    const { env } = this.facts;
    const key = typeKey(env.lookup(fn.symbol));
    const before = this.conventions.get(key);
    const passing = fn.params.map(({ symbol }, position): Passing => {
      const type = env.lookup(symbol);
      if (env.isCopy(type)) return 'value';
      if (type.kind === 'function' || !this.facts.enabled('borrow-parameters')) return 'owned';
      const isOwned = !this.facts.readonlyParams.isReadonly(fn.symbol, symbol);
      return isOwned && before?.[position] !== 'borrowed' ? 'owned' : 'borrowed';
    });
    this.conventions.set(key, passing);
  }

  private decide(fn: FunctionDecl, { symbol, mutable }: Parameter): Policy {
    const { facts } = this;
    const type = facts.env.lookup(symbol);
    const foreign = foreignCodeOf(facts.program);
    if (mutable) return 'mutable';
    if (facts.env.isCopy(type)) return 'value';
    if (concurrencyOf(facts.program)?.tasks.has(fn.symbol)) return 'owned';
    if (type.kind === 'function') return this.boxed.has(symbol) ? 'owned' : 'borrowed';
    if (foreign.holders.has(fn.symbol)) return 'owned';
    if (facts.exported.includes(fn.symbol)) return this.withoutChoice(fn, symbol);
    if (foreign.named.has(fn.symbol)) return 'owned';
    if (!facts.enabled('borrow-parameters')) return 'owned';
    const isReadonly = facts.readonlyParams.isReadonly(fn.symbol, symbol);
    if (isReadonly && !facts.wantsToOwn(symbol)) return 'borrowed';
    if (!facts.enabled('lend')) return this.withoutChoice(fn, symbol);
    if (isReadonly) return 'either';
    if (isSlicedDown(facts.surveyOf(fn), symbol) && this.canBorrow(fn, symbol)) return 'borrowed';
    return this.canDoWithout(fn, symbol) ? 'either' : 'owned';
  }

  private withoutChoice(fn: FunctionDecl, param: SymbolId): Passing {
    return this.facts.readonlyParams.isReadonly(fn.symbol, param) ? 'borrowed' : 'owned';
  }

  /** Whether some path through `fn` needs no copy of a parameter that it has only borrowed. */
  private canDoWithout(fn: FunctionDecl, param: SymbolId): boolean {
    if (!this.canBorrow(fn, param)) return false;
    const { occurrences } = this.facts.surveyOf(fn);
    const wholes = occurrences.filter(({ node }) => node.kind === 'variable');
    const aliasing = new Spread();
    for (const { place, demand } of wholes) {
      if (place && demand.kind === 'bind' && this.canBorrow(fn, demand.symbol))
        aliasing.connect(place.root, demand.symbol);
    }
    const aliases = aliasing.from([param]);
    const { cfg } = this.facts.livenessOf(fn);
    const copying = new Set<number>();
    for (const occurrence of wholes) {
      const { node, place, demand } = occurrence;
      if (!place || !aliases.has(place.root)) continue;
      const owns = demand.kind === 'bind' ? !aliases.has(demand.symbol) : demand.kind === 'own';
      if (owns || this.policyAt(occurrence) === 'owned')
        copying.add(cfg.blockOf(defined(cfg.pointOf(node.id), 'use')).id);
    }
    const reached = new Set([cfg.entry]);
    for (const block of reached) {
      if (!copying.has(block)) for (const next of cfg.graph.successorsOf(block)) reached.add(next);
    }
    return reached.has(cfg.exit);
  }

  /** Whether the variable is only ever pointed at places, and is no capture of a closure on the heap. */
  private canBorrow(fn: FunctionDecl, symbol: SymbolId): boolean {
    const { definitions, changedInPlace, captures, captors } = this.facts.surveyOf(fn);
    const values = definitions.get(symbol) ?? [];
    if (changedInPlace.has(symbol) || values.some((value) => !placeOf(value))) return false;
    const captor = captors.get(symbol);
    if (captor !== undefined) return !this.boxed.has(captor);
    return !captures.has(symbol);
  }
}
