import type { Expr, NodeId, SymbolId, TypeEnv } from '@tenure/ast';
import type { Decisions } from './decisions.js';
import type { Facts } from './facts.js';
import { fitsStack } from './places.js';
import type { OwnershipPlan } from './plan.js';

/** The locals whose storage need not come from the allocator each time. */
export interface Allocations {
  readonly onStack: ReadonlySet<SymbolId>;
  /** By the loop that they are declared in. */
  readonly buffers: ReadonlyMap<NodeId, readonly SymbolId[]>;
  /** The variables that are ever moved from, whole or a field at a time. */
  readonly givenAway: ReadonlySet<SymbolId>;
}

export function planAllocations(
  facts: Facts,
  decisions: Decisions,
  resized: () => ReadonlySet<SymbolId>,
  boxed: ReadonlySet<SymbolId>,
): Allocations {
  const { env } = facts;
  const { occurrences, definitions, foreign, loops, captures } = decisions.survey;
  const givenAway = new Set<SymbolId>();
  for (const { node, place } of occurrences) {
    const action = decisions.actionAt(node.id);
    const isPart = place?.path.some((step) => step.kind === 'index') ?? false;
    if (place && (action === 'move' || (action === 'take' && !isPart))) givenAway.add(place.root);
  }
  const isEmpty = (value: Expr): boolean =>
    value.kind === 'list'
      ? value.elements.length === 0
      : value.kind === 'call' && env.builtinOf(value.callee) === 'withCapacity';

  const onStack = new Set<SymbolId>();
  const buffers = new Map<NodeId, SymbolId[]>();
  for (const [symbol, [value, ...others]] of definitions) {
    if (
      !value ||
      others.length > 0 ||
      decisions.survey.reassigned.has(symbol) ||
      captures.has(symbol)
    )
      continue;
    if (value.kind === 'closure' && !boxed.has(symbol)) onStack.add(symbol);
    if (value.type.kind !== 'seq' || givenAway.has(symbol) || foreign.has(symbol)) continue;
    if (decisions.storageOf(symbol) === 'borrowed') continue;

    const loop = loops.get(value.id);
    if (isEmpty(value)) {
      if (
        !loop ||
        !facts.enabled('reuse-buffers') ||
        (facts.escape.siteOf(value.id)?.outlivesIteration ?? true)
      )
        continue;
      const known = buffers.get(loop.id);
      if (known) known.push(symbol);
      else buffers.set(loop.id, [symbol]);
    } else if (fitsStack(value, env)) {
      if (
        facts.enabled('stack-sequences') &&
        !resized().has(symbol) &&
        !facts.escape.escapes(value.id)
      )
        onStack.add(symbol);
    }
  }
  return { onStack, buffers, givenAway };
}

export function describeAllocations(
  { onStack, buffers }: Allocations,
  env: TypeEnv,
): ReturnType<OwnershipPlan['notes']> {
  const subject = (symbol: SymbolId): string =>
    env.symbol(symbol).kind === 'temporary' ? 'this' : `\`${env.nameOf(symbol)}\``;
  return [
    ...[...onStack].map((symbol) => ({
      optimization:
        env.lookup(symbol).kind === 'function'
          ? ('unbox-closures' as const)
          : ('stack-sequences' as const),
      span: env.symbol(symbol).span,
      message: `${subject(symbol)} does not escape, so it lives on the stack`,
    })),
    ...[...buffers.values()].flat().map((symbol) => ({
      optimization: 'reuse-buffers' as const,
      span: env.symbol(symbol).span,
      message: `${subject(symbol)} dies in each round of the loop, so the next round reuses its storage`,
    })),
  ];
}
