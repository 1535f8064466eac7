import {
  bindingsOf,
  childrenOf,
  type Expr,
  type Node,
  type Nodes,
  pathOf,
  placeOf,
  rootOf,
  subscriptsOf,
  type SymbolId,
  type TypeEnv,
  walk,
} from '@tenure/ast';
import { onlyComputes } from './values.js';

/** What a stretch of code changes, and so which expressions it leaves with the same value. */
export class Writes {
  private readonly counts = new Map<SymbolId, number>();
  /** For each variable, the fewest steps into it at which a length may change. */
  private readonly resizeDepths = new Map<SymbolId, number>();
  /** The variables that may be bound, replaced or shortened. */
  private readonly reset = new Set<SymbolId>();

  constructor(
    code: Nodes,
    private readonly env: TypeEnv,
  ) {
    walk(code, (node) => {
      for (const symbol of bindingsOf(node)) this.record(symbol, 0, false);
      if (node.kind === 'assign') {
        // A store into a map may add a key, and one into a text may change its size in bytes.
        const { target } = node;
        const resizesHolder = target.kind === 'index' && target.object.type.kind !== 'seq';
        this.recordPlace(target, resizesHolder ? -1 : 0, false);
      } else if (node.kind === 'call') {
        const law = env.signatureOf(node.callee)?.law;
        node.args.forEach((arg, position) => {
          if (!env.mutatesArgument(node, position)) return;
          this.recordPlace(
            arg,
            law === 'permute' ? 1 : 0,
            law === 'append' || law === 'appendMany',
          );
        });
      }
    });
  }

  /** How many statements and calls bind or change the variable, whole or in part. */
  count(symbol: SymbolId): number {
    return this.counts.get(symbol) ?? 0;
  }

  /**
   * Whether `expr` changes nothing, and gives the same value or the same failure before the code,
   * anywhere in it and after it.
   */
  isInvariant(expr: Node): boolean {
    if (expr.kind === 'variable') return this.count(expr.symbol) === 0;
    if (expr.kind === 'closure' || !onlyComputes(expr, this.env)) return false;
    if (expr.kind === 'call' && this.env.signatureOf(expr.callee)?.law === 'length') {
      if (expr.args.every((arg) => this.keepsLength(arg))) return true;
    }
    return childrenOf(expr).every((child) => this.isInvariant(child));
  }

  /** Whether `expr` is a place that stays where it is, and keeps its length. */
  keepsLength(expr: Expr): boolean {
    const place = placeOf(expr);
    return (
      place !== undefined &&
      (this.resizeDepths.get(place.root) ?? Infinity) > place.path.length &&
      subscriptsOf(place.path).every((subscript) => this.isInvariant(subscript))
    );
  }

  /** Whether the variable is the same sequence throughout, and never gets shorter. */
  onlyGrows(symbol: SymbolId): boolean {
    return !this.reset.has(symbol);
  }

  private recordPlace(place: Expr, offset: number, appends: boolean): void {
    const root = rootOf(place);
    if (root !== undefined) this.record(root, pathOf(place).length + offset, appends);
  }

  private record(symbol: SymbolId, depth: number, appends: boolean): void {
    if (depth === 0 && !appends) this.reset.add(symbol);
    this.counts.set(symbol, this.count(symbol) + 1);
    this.resizeDepths.set(symbol, Math.min(depth, this.resizeDepths.get(symbol) ?? depth));
  }
}
