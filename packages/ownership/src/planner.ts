import {
  type Call,
  defined,
  foreignCodeOf,
  type FunctionDecl,
  type FunctionType,
  type NodeId,
  type Program,
  type SymbolId,
} from '@tenure/ast';
import type { CallGraph } from '@tenure/callgraph';
import { describeAllocations } from './allocations.js';
import { Facts } from './facts.js';
import { findResized } from './lengths.js';
import { Parameters } from './parameters.js';
import { isCharacter } from './places.js';
import type { Copy, OwnershipPlan, Passing } from './plan.js';
import { exposeChoices } from './prepare/choices.js';
import { flatten } from './prepare/flatten.js';
import { forwardAliases } from './prepare/forward-aliases.js';
import { readEarly } from './prepare/read-early.js';
import { skipRoundTrips } from './prepare/round-trips.js';
import { unpackLate } from './prepare/unpack-late.js';
import { writeLate } from './prepare/write-late.js';
import { findCopies } from './reasons.js';
import type { OwnershipOptions } from './steps.js';
import { Version } from './version.js';

/** Plans every function that the entry can reach, or every function if there is no entry. */
export function planOwnership(
  program: Program,
  { enabled = () => true, exported }: OwnershipOptions = {},
): OwnershipPlan {
  const firstNewSymbol = program.symbols.length;
  const planFor = (prepared: Program): Planner => {
    const shortened = enabled('take') ? skipRoundTrips(prepared) : prepared;
    const flat = flatten(shortened, { reordersFailures: enabled('reorder-failures') });
    return new Planner(new Facts(flat, enabled, exported), firstNewSymbol);
  };
  if (enabled('lend')) program = writeLate(program);
  if (enabled('move') && enabled('borrow')) program = unpackLate(program);
  if (enabled('borrow')) program = exposeChoices(program);
  const plan = planFor(program);
  // These two change the tree only where this first plan has a copy.
  let improved = enabled('borrow') ? plan.withAliasesForwarded() : plan.program;
  if (enabled('move')) improved = readEarly(improved, plan.copiedReads());
  return improved === plan.program ? plan : planFor(improved);
}

class Planner implements OwnershipPlan {
  readonly program: Program;
  readonly callGraph: CallGraph;
  readonly functions: Version[] = [];
  private readonly parameters: Parameters;
  /** Closures included, in the order of their first call. */
  private readonly versions = new Map<string, Version>();
  private resized: ReadonlySet<SymbolId> | undefined;

  constructor(
    private readonly facts: Facts,
    private readonly firstNewSymbol: SymbolId,
  ) {
    const { program, env } = facts;
    this.program = program;
    this.callGraph = facts.callGraph;
    this.parameters = new Parameters(facts);
    const { entry, functions } = program;
    const roots =
      entry === null
        ? functions.map(({ symbol }) => symbol)
        : [entry, ...foreignCodeOf(program).named];
    for (const fn of roots.flatMap((symbol) => env.functionOf(symbol) ?? []))
      this.request(fn, () => true);
    // The map grows while it is walked, until no call asks for a new version.
    for (const version of this.versions.values()) this.link(version);
  }

  withAliasesForwarded(): Program {
    return forwardAliases(this.facts, [...this.versions.values()]);
  }

  copiedReads(): Set<NodeId> {
    const reads = new Set<NodeId>();
    for (const { decisions } of this.versions.values())
      for (const [node, action] of decisions.actions) if (action === 'copy') reads.add(node);
    return reads;
  }

  passingOf(type: FunctionType): readonly Passing[] {
    return this.parameters.conventionOf(type);
  }

  isTemporary(symbol: SymbolId): boolean {
    return symbol >= this.firstNewSymbol && this.facts.env.symbol(symbol).kind === 'temporary';
  }

  keepsLength(param: SymbolId): boolean {
    return this.facts.enabled('in-place') && !this.resizedVariables().has(param);
  }

  copies(): Copy[] {
    return findCopies(this.facts, [...this.versions.values()]);
  }

  uses(): ReturnType<OwnershipPlan['uses']> {
    const { env } = this.facts;
    const others = [...this.versions.values()].flatMap((version) =>
      version.decisions.survey.occurrences.flatMap(({ node, place }) => {
        const action = version.actionAt(node.id);
        const isNamed = place !== undefined && env.symbol(place.root).kind !== 'temporary';
        return isNamed && action !== 'copy' && !isCharacter(node)
          ? [{ span: node.span, action }]
          : [];
      }),
    );
    return [...this.copies().map(({ span }) => ({ span, action: 'copy' as const })), ...others];
  }

  notes(): ReturnType<OwnershipPlan['notes']> {
    return [...this.versions.values()].flatMap(({ allocations }) =>
      describeAllocations(allocations, this.facts.env),
    );
  }

  private resizedVariables(): ReadonlySet<SymbolId> {
    return (this.resized ??= findResized(this.facts));
  }

  private link(version: Version): void {
    const { calls, closures } = version.decisions.survey;
    for (const call of calls)
      if (call.kind === 'call') version.targets.set(call.id, this.calleeOf(call, version));
    for (const { id, type, function: fn } of closures) {
      version.targets.set(
        id,
        this.version(fn, type.kind === 'function' ? this.passingOf(type) : []),
      );
    }
  }

  private calleeOf(call: Call, caller: Version): Version {
    const fn = defined(this.facts.env.functionOf(call.callee), 'callee');
    return this.request(
      fn,
      (position) => caller.actionAt(defined(call.args[position], 'argument').id) !== 'borrow',
    );
  }

  private request(fn: FunctionDecl, isGiven: (position: number) => boolean): Version {
    const passing = fn.params.map(({ symbol }, position) => {
      const policy = this.parameters.policyOf(symbol);
      return policy !== 'either' ? policy : isGiven(position) ? 'owned' : 'borrowed';
    });
    const known = this.versions.size;
    const version = this.version(fn, passing);
    if (this.versions.size > known) this.functions.push(version);
    return version;
  }

  private version(fn: FunctionDecl, passing: readonly Passing[]): Version {
    const key = `${fn.symbol} ${passing.join()}`;
    let version = this.versions.get(key);
    if (!version) {
      version = new Version(
        this.facts,
        this.parameters,
        () => this.resizedVariables(),
        fn,
        passing,
      );
      this.versions.set(key, version);
    }
    return version;
  }
}
