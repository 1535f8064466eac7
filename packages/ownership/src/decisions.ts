import {
  bindingsOf,
  type Expr,
  type FunctionDecl,
  type NodeId,
  placeOf,
  type SymbolId,
} from '@tenure/ast';
import type { Facts } from './facts.js';
import { LaterUses } from './later-uses.js';
import { isSlicedDown, type Occurrence, type Survey } from './occurrences.js';
import type { Parameters } from './parameters.js';
import { hasPlaceholder } from './placeholder.js';
import { fitsStack, isCharacter, isConstant, isStatic, isSubscripted } from './places.js';
import type { Action, Passing, Storage } from './plan.js';

/**
 * One attempt at a function's plan. It moves or takes what it can, and borrows the rest, except
 * for the variables in `refused`. Whether those borrows hold is for the borrow checker to say.
 */
export class Decisions {
  readonly actions = new Map<NodeId, Action>();
  readonly survey: Survey;
  private readonly storage = new Map<SymbolId, Storage>();
  private later: LaterUses | undefined;

  constructor(
    private readonly facts: Facts,
    private readonly parameters: Parameters,
    readonly fn: FunctionDecl,
    readonly passing: readonly Passing[],
    private readonly refused: { has(symbol: SymbolId): boolean },
  ) {
    this.survey = facts.surveyOf(fn);
    fn.params.forEach(({ symbol }, position) => {
      const mode = passing[position];
      const stays =
        mode === 'borrowed' &&
        (!this.survey.definitions.has(symbol) || facts.enabled('borrow')) &&
        this.canHoldLoan(symbol);
      this.storage.set(symbol, mode === 'mutable' ? 'mutable' : stays ? 'borrowed' : 'owned');
    });
    for (const occurrence of this.survey.occurrences)
      this.actions.set(occurrence.node.id, this.decide(occurrence));
  }

  storageOf(symbol: SymbolId): Storage {
    return this.storage.get(symbol) ?? 'owned';
  }

  actionAt(node: NodeId): Action {
    return this.actions.get(node) ?? 'borrow';
  }

  get laterUses(): LaterUses {
    return (this.later ??= new LaterUses(
      this.facts.livenessOf(this.fn),
      this.survey,
      this.facts.env,
    ));
  }

  /** A closure reads its captures on every call, so it never owns one enough to give it away. */
  isCapture(symbol: SymbolId): boolean {
    return this.facts.livenessOf(this.fn).cfg.captures.includes(symbol);
  }

  private decide(occurrence: Occurrence): Action {
    const { node, demand } = occurrence;
    if (isForeign(node))
      return demand.kind === 'look' || demand.kind === 'measure' ? 'borrow' : 'copy';
    switch (demand.kind) {
      case 'look':
      case 'measure':
        return 'borrow';
      case 'own':
        return this.free(occurrence) ?? 'copy';
      case 'reuse':
        return this.free(occurrence) ?? 'borrow';
      case 'argument':
        return this.pass(occurrence);
      case 'bind':
        return this.bind(occurrence, demand.symbol);
      case 'iterate':
        return this.iterate(occurrence, bindingsOf(demand.loop), demand.loop.symbol);
      case 'inspect':
        return this.inspect(occurrence, bindingsOf(demand.match));
    }
  }

  /** The way to own a value without copying it, if there is one. */
  private free({ node, place }: Occurrence): 'move' | 'take' | undefined {
    if (!place || isCharacter(node)) return 'move';
    const { facts } = this;
    const storage = this.storageOf(place.root);
    // A slice of a dead variable is that variable, cut down.
    const inner = node.kind === 'slice' ? place.path.slice(0, -1) : place.path;
    if (storage === 'borrowed' || inner.some((step) => step.kind === 'slice')) return undefined;
    if (!facts.enabled('move') || this.isCapture(place.root)) return undefined;
    const isLastUse = facts.livenessOf(this.fn).isLastUse(node.id);
    const isElement = isSubscripted(inner);
    if (storage === 'owned' && !isElement) return isLastUse ? 'move' : undefined;
    if (!facts.enabled('take') || !hasPlaceholder(node.type, facts.env)) return undefined;
    return isLastUse ||
      (isElement && node.kind !== 'slice' && this.laterUses.needOf(node, place) === undefined)
      ? 'take'
      : undefined;
  }

  /** The same, where borrowing would do as well. Cutting a slice out moves its elements. */
  private worthOwning(occurrence: Occurrence): 'move' | 'take' | undefined {
    return occurrence.node.kind === 'slice' ? undefined : this.free(occurrence);
  }

  private pass(occurrence: Occurrence): Action {
    const policy = this.parameters.policyAt(occurrence);
    if (policy === 'borrowed') return 'borrow';
    if (policy !== 'either') return this.free(occurrence) ?? 'copy';
    return this.worthOwning(occurrence) ?? 'borrow';
  }

  private bind(occurrence: Occurrence, symbol: SymbolId): Action {
    if (!this.storage.has(symbol)) {
      // A variable that gets its value on each path copies only on those that cannot spare it.
      const isKeptChoice =
        this.survey.unset.has(symbol) && this.facts.readonlyParams.usageOf(symbol).kept;
      const prefersOwning = (): boolean =>
        this.facts.wantsToOwn(symbol) &&
        !isSlicedDown(this.survey, symbol) &&
        (isKeptChoice || this.worthOwning(occurrence) !== undefined);
      this.storage.set(symbol, this.canBorrow(symbol) && !prefersOwning() ? 'borrowed' : 'owned');
    }
    return this.storageOf(symbol) === 'borrowed' ? 'borrow' : (this.free(occurrence) ?? 'copy');
  }

  /** The loop's loan is held by `element`, whatever its type. */
  private iterate(
    occurrence: Occurrence,
    bindings: readonly SymbolId[],
    element: SymbolId,
  ): Action {
    const { facts } = this;
    const isPlace = occurrence.place !== undefined || occurrence.node.kind === 'literal';
    const mayBorrow = isPlace && facts.enabled('borrow') && !this.refused.has(element);
    const isText = occurrence.node.type.kind === 'text';
    const wanted = !isText && this.costly(bindings).some((symbol) => facts.wantsToOwn(symbol));
    const action =
      (!mayBorrow || wanted ? this.free(occurrence) : undefined) ?? (mayBorrow ? 'borrow' : 'copy');
    for (const symbol of this.costly(bindings)) {
      const lends = action === 'borrow' && this.canHoldPart(symbol);
      this.storage.set(
        symbol,
        lends && !(isText && facts.wantsToOwn(symbol)) ? 'borrowed' : 'owned',
      );
    }
    return action;
  }

  private inspect(occurrence: Occurrence, bindings: readonly SymbolId[]): Action {
    const costly = this.costly(bindings);
    const wanted = costly.some(
      (symbol) => this.facts.wantsToOwn(symbol) || !this.canHoldPart(symbol),
    );
    const action = (wanted || !occurrence.place ? this.free(occurrence) : undefined) ?? 'borrow';
    for (const symbol of costly)
      this.storage.set(
        symbol,
        action === 'borrow' && this.canHoldPart(symbol) ? 'borrowed' : 'owned',
      );
    return action;
  }

  private costly(symbols: readonly SymbolId[]): SymbolId[] {
    const { env } = this.facts;
    return symbols.filter((symbol) => !env.isCopy(env.lookup(symbol)));
  }

  private canHoldPart(symbol: SymbolId): boolean {
    return (
      this.facts.enabled('borrow') &&
      this.facts.env.lookup(symbol).kind !== 'function' &&
      this.canHoldLoan(symbol)
    );
  }

  /** For a local or a capture. */
  private canBorrow(symbol: SymbolId): boolean {
    const { boxed } = this.parameters;
    const captor = this.survey.captors.get(symbol);
    if (captor === undefined) return !this.survey.captures.has(symbol) && this.canHoldPart(symbol);
    const isFunction = this.facts.env.lookup(symbol).kind === 'function';
    return (
      this.facts.enabled('borrow') &&
      !boxed.has(captor) &&
      !(isFunction && boxed.has(symbol)) &&
      this.canHoldLoan(symbol)
    );
  }

  /** A collection of constants that would be built again and again, and can be built once instead. */
  private isTable(value: Expr): boolean {
    const { env, program } = this.facts;
    if (value.kind !== 'list' || value.elements.length === 0) return false;
    const isFree = fitsStack(value, env) && value.elements.every(({ type }) => env.isCopy(type));
    const mayRepeat = this.survey.loops.has(value.id) || this.fn.symbol !== program.entry;
    return mayRepeat && !isFree && isConstant(value);
  }

  /** A variable can be a reference if all that ever happens to it is to be pointed at a place. */
  private canHoldLoan(symbol: SymbolId): boolean {
    const { changedInPlace, foreign, definitions } = this.survey;
    if (this.refused.has(symbol) || changedInPlace.has(symbol) || foreign.has(symbol)) return false;
    return (definitions.get(symbol) ?? []).every(
      (value) =>
        isStatic(value) ||
        this.isTable(value) ||
        (placeOf(value) !== undefined && !isForeign(value)),
    );
  }
}

/** Whether only rustc knows what a place is, so that nothing but a copy is sure to work. */
function isForeign(node: Expr): boolean {
  const place = placeOf(node);
  return (
    place !== undefined &&
    [node, ...place.path.map((step) => step.object)].some(({ type }) => type.kind === 'unknown')
  );
}
