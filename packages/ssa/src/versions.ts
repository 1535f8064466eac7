import type { SymbolId } from '@tenure/ast';
import type { BlockId, Event, Point } from '@tenure/cfg';

/** One value of a variable. Assigning to a part of it, or mutating it, makes a new one. */
export interface Version {
  /** An index into `Ssa.versions`. */
  readonly id: number;
  readonly symbol: SymbolId;
  readonly definition: Definition;
}

export type Definition = { readonly kind: 'event'; readonly point: Point } | Phi;

/** Chooses a version by the edge that control came in on. */
export interface Phi {
  readonly kind: 'phi';
  readonly block: BlockId;
  /** One for each reachable predecessor. */
  readonly operands: ReadonlyMap<BlockId, Version>;
}

export interface Uses {
  /** A `mutable` parameter is also used at the function's last point. */
  readonly points: readonly Point[];
  /** The versions whose phis have it as an operand. */
  readonly phis: readonly Version[];
}

/** The variable whose value an event needs. A write to a part needs the rest. */
export function variableUsedBy(event: Event): SymbolId | undefined {
  const isUse =
    event.kind === 'use' ||
    event.kind === 'mutate' ||
    (event.kind === 'assign' && event.place.path.length > 0);
  return isUse ? event.place.root : undefined;
}

export function variableDefinedBy(event: Event): SymbolId | undefined {
  if (event.kind === 'define') return event.symbol;
  return event.kind === 'assign' || event.kind === 'mutate' ? event.place.root : undefined;
}
