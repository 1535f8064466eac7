import type { SymbolId } from '@tenure/ast';

/** A property of variables that spreads along edges. */
export class Spread {
  private readonly edges = new Map<SymbolId, SymbolId[]>();

  /** Whatever `from` has, `to` has too. */
  connect(from: SymbolId, to: SymbolId): void {
    const known = this.edges.get(from);
    if (known) known.push(to);
    else this.edges.set(from, [to]);
  }

  /** The seeds, and all that they reach. */
  from(seeds: Iterable<SymbolId>): Set<SymbolId> {
    const reached = new Set(seeds);
    for (const symbol of reached)
      for (const next of this.edges.get(symbol) ?? []) reached.add(next);
    return reached;
  }
}
