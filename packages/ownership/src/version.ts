import {
  type Assign,
  defined,
  type FunctionDecl,
  InternalError,
  type NodeId,
  placeOf,
  rootOf,
  type SymbolId,
} from '@tenure/ast';
import type { Conflict } from '@tenure/borrowck';
import { type Allocations, planAllocations } from './allocations.js';
import { Decisions } from './decisions.js';
import type { Facts } from './facts.js';
import { hasLastingLoans, Loans } from './loans.js';
import type { Parameters } from './parameters.js';
import { isSubscripted } from './places.js';
import type { Action, FunctionPlan, Passing, Storage } from './plan.js';

/** The plan of one function, for one way of passing its arguments. */
export class Version implements FunctionPlan {
  readonly decisions: Decisions;
  /** The variables that may not borrow, each with the conflict that showed it. */
  readonly refusals = new Map<SymbolId, Conflict>();
  readonly targets = new Map<NodeId, Version>();
  readonly allocations: Allocations;

  constructor(
    private readonly facts: Facts,
    parameters: Parameters,
    resized: () => ReadonlySet<SymbolId>,
    readonly fn: FunctionDecl,
    readonly passing: readonly Passing[],
  ) {
    // Each round refuses at least one more variable, so this ends.
    do this.decisions = new Decisions(facts, parameters, fn, passing, this.refusals);
    while (hasLastingLoans(this.decisions) && this.refuseConflicts());
    this.allocations = planAllocations(facts, this.decisions, resized, parameters.boxed);
  }

  storageOf(symbol: SymbolId): Storage {
    return this.decisions.storageOf(symbol);
  }

  actionAt(node: NodeId): Action {
    return this.decisions.actionAt(node);
  }

  targetAt(node: NodeId): Version {
    return defined(this.targets.get(node), 'plan of a call or closure');
  }

  isOnStack(symbol: SymbolId): boolean {
    return this.allocations.onStack.has(symbol);
  }

  clears({ target, value }: Assign): boolean {
    const root = rootOf(target);
    const isEmpty =
      value.kind === 'list'
        ? value.type.kind === 'seq' && value.elements.length === 0
        : value.kind === 'literal' && value.value === '';
    if (!isEmpty || root === undefined || !this.facts.enabled('reuse-buffers')) return false;
    // There may be any number of elements, callers' places and frames, each keeping its storage.
    if (isSubscripted(placeOf(target)?.path ?? []) || this.storageOf(root) !== 'owned')
      return false;
    if (this.facts.callGraph.isRecursive(this.fn.symbol)) return false;
    return !this.decisions.survey.unset.has(root) && !this.allocations.givenAway.has(root);
  }

  buffersOf(loop: NodeId): readonly SymbolId[] {
    return this.allocations.buffers.get(loop) ?? [];
  }

  /** Returns whether there was a conflict. */
  private refuseConflicts(): boolean {
    const { facts } = this;
    const loans = new Loans(this.decisions, facts.livenessOf(this.fn));
    const before = this.refusals.size;
    for (const conflict of loans.check.conflicts) {
      for (const culprit of loans.culpritsOf(conflict)) {
        if (!this.refusals.has(culprit)) this.refusals.set(culprit, conflict);
      }
    }
    const [unsolved] = this.refusals.size === before ? loans.check.conflicts : [];
    if (!unsolved) return this.refusals.size > before;
    const where = `${facts.env.nameOf(unsolved.later.place.root)} in ${facts.env.nameOf(this.fn.symbol)}`;
    throw new InternalError(`no copy ends the ${unsolved.kind} of ${where}`);
  }
}
