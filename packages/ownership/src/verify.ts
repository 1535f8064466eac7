import {
  type Expr,
  type FunctionDecl,
  type Place,
  placeOf,
  type SymbolId,
  TypeEnv,
} from '@tenure/ast';
import { Cfg } from '@tenure/cfg';
import { FunctionLiveness } from '@tenure/liveness';
import { Loans } from './loans.js';
import { type Occurrence, type Survey, survey } from './occurrences.js';
import { hasPlaceholder } from './placeholder.js';
import { isCharacter, isSubscripted } from './places.js';
import type { FunctionPlan, OwnershipPlan } from './plan.js';

/**
 * The ways in which a plan breaks Rust's rules. There are none unless the planner has a bug. It
 * reads only the plan's public answers, and works out the rest afresh.
 */
export function verifyPlan(plan: OwnershipPlan): string[] {
  const faults: string[] = [];
  const env = TypeEnv.of(plan.program);
  const versions = new Set(plan.functions);
  for (const version of versions) {
    const facts = survey(version.fn, env);
    for (const { id } of facts.closures) versions.add(version.targetAt(id));
    const found = new Verifier(plan, version, facts, env).faults();
    faults.push(...found.map((fault) => `in ${env.nameOf(version.fn.symbol)}: ${fault}`));
  }
  return faults;
}

class Verifier {
  private readonly fn: FunctionDecl;
  private readonly liveness: FunctionLiveness;

  constructor(
    private readonly plan: OwnershipPlan,
    private readonly version: FunctionPlan,
    private readonly survey: Survey,
    private readonly env: TypeEnv,
  ) {
    this.fn = version.fn;
    this.liveness = FunctionLiveness.analyze(Cfg.build(plan.program, this.fn));
  }

  faults(): string[] {
    const { version, survey, fn } = this;
    const decisions = {
      fn,
      survey,
      storageOf: (symbol: SymbolId) => version.storageOf(symbol),
      actionAt: (node: number) => version.actionAt(node),
    };
    const { conflicts } = new Loans(decisions, this.liveness).check;
    const changed = [...survey.changedInPlace].filter((s) => version.storageOf(s) === 'borrowed');
    return [
      ...conflicts.map(({ kind, later }) => `${kind} of ${this.name(later.place.root)}`),
      ...changed.map((symbol) => `${this.name(symbol)} is only borrowed, and is changed`),
      ...survey.occurrences.flatMap((occurrence) => this.faultAt(occurrence) ?? []),
    ];
  }

  private faultAt(occurrence: Occurrence): string | undefined {
    const { node } = occurrence;
    const place = placeOf(node);
    if (!place || isCharacter(node) || this.env.isCopy(node.type)) return undefined;
    const action = this.version.actionAt(node.id);
    const fault =
      action === 'move' || action === 'take'
        ? this.whyNotReleased(node, place, action)
        : action === 'borrow' && this.needsOwner(occurrence)
          ? 'is borrowed where an owner is needed'
          : undefined;
    return fault && `${this.name(place.root)} ${fault}`;
  }

  private whyNotReleased(node: Expr, place: Place, action: 'move' | 'take'): string | undefined {
    const storage = this.version.storageOf(place.root);
    if (storage === 'borrowed') return 'is only borrowed, and is given away';
    if (this.liveness.cfg.captures.includes(place.root))
      return 'belongs to a closure, and is given away';
    const isElement = isSubscripted(node.kind === 'slice' ? place.path.slice(0, -1) : place.path);
    if (action === 'move')
      return storage === 'mutable' || isElement ? 'is moved out of, leaving a hole' : undefined;
    if (!hasPlaceholder(node.type, this.env)) return 'is taken from, with nothing to leave behind';
    return isElement || this.liveness.isLastUse(node.id) ? undefined : 'is taken, and read again';
  }

  private needsOwner({ demand }: Occurrence): boolean {
    if (demand.kind === 'bind') return this.version.storageOf(demand.symbol) !== 'borrowed';
    if (demand.kind !== 'argument') return demand.kind === 'own';
    const { call, position } = demand;
    const passing =
      call.kind === 'call'
        ? this.version.targetAt(call.id).passing
        : call.callee.type.kind === 'function'
          ? this.plan.passingOf(call.callee.type)
          : [];
    return passing[position] === 'owned';
  }

  private name(symbol: SymbolId): string {
    return `\`${this.env.nameOf(symbol)}\``;
  }
}
