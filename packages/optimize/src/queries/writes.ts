import {
  bindingsOf,
  childrenOf,
  type Expr,
  type Node,
  type Nodes,
  type Place,
  placeOf,
  subscriptsOf,
  type SymbolId,
  type TypeEnv,
  walk,
} from '@tenure/ast';
import { onlyComputes } from './values.js';

const anyElement = '[]';

/** A place's path with its subscripts left out, since any two may be equal. */
function outlineOf({ path }: Place): string {
  return path.map((step) => (step.kind === 'field' ? `${step.name}/` : `${anyElement}/`)).join('');
}

/** What a stretch of code changes, and so which expressions it leaves with the same value. */
export class Writes {
  private readonly counts = new Map<SymbolId, number>();
  /** For each variable, the outlines of the parts that may be replaced or resized. */
  private readonly parts = new Map<SymbolId, Set<string>>();
  /** The variables that may be bound, replaced or shortened. */
  private readonly reset = new Set<SymbolId>();
  private readonly bound = new Set<SymbolId>();

  constructor(
    code: Nodes,
    private readonly env: TypeEnv,
  ) {
    walk(code, (node) => {
      for (const symbol of bindingsOf(node)) {
        this.bound.add(symbol);
        this.record(symbol, '', false);
      }
      if (node.kind === 'assign') {
        // A store into a map may add a key, and one into a text may change its size in bytes.
        const { target } = node;
        const resizesHolder = target.kind === 'index' && target.object.type.kind !== 'seq';
        this.recordPlace(resizesHolder ? target.object : target, '', false);
      } else if (node.kind === 'call') {
        const law = env.signatureOf(node.callee)?.law;
        node.args.forEach((arg, position) => {
          if (!env.mutatesArgument(node, position)) return;
          const appends = law === 'append' || law === 'appendMany';
          this.recordPlace(arg, law === 'permute' ? `${anyElement}/` : '', appends);
        });
      }
    });
  }

  /** Whether the variable is declared in the code. */
  binds(symbol: SymbolId): boolean {
    return this.bound.has(symbol);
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
    const place = 'type' in expr ? placeOf(expr) : undefined;
    if (place) return !this.mayChange(place) && this.staysPut(place);
    if (expr.kind === 'closure' || !onlyComputes(expr, this.env)) return false;
    if (expr.kind === 'call' && this.env.signatureOf(expr.callee)?.law === 'length') {
      if (expr.args.every((arg) => this.keepsLength(arg))) return true;
    }
    return childrenOf(expr).every((child) => this.isInvariant(child));
  }

  /** Whether the code may write this place, a part of it or what holds it, at any subscripts. */
  mayChange(place: Place): boolean {
    if (this.count(place.root) === 0) return false;
    const end = place.path.findIndex(({ kind }) => kind === 'slice');
    const own = outlineOf(end < 0 ? place : { ...place, path: place.path.slice(0, end) });
    return this.writtenIn(place).some((part) => own.startsWith(part) || part.startsWith(own));
  }

  /** Whether `expr` is a place that stays where it is, and keeps its length. */
  keepsLength(expr: Expr): boolean {
    const place = placeOf(expr);
    if (!place || !this.staysPut(place)) return false;
    if (place.path.some(({ kind }) => kind === 'slice')) return !this.mayChange(place);
    const own = outlineOf(place);
    return !this.writtenIn(place).some((part) => own.startsWith(part));
  }

  /** Whether the variable is the same sequence throughout, and never gets shorter. */
  onlyGrows(symbol: SymbolId): boolean {
    return !this.reset.has(symbol);
  }

  private staysPut({ path }: Place): boolean {
    return subscriptsOf(path).every((subscript) => this.isInvariant(subscript));
  }

  private writtenIn({ root }: Place): string[] {
    return [...(this.parts.get(root) ?? [])];
  }

  private recordPlace(target: Expr, inside: string, appends: boolean): void {
    const place = placeOf(target);
    if (place) this.record(place.root, outlineOf(place) + inside, appends);
  }

  private record(symbol: SymbolId, part: string, appends: boolean): void {
    if (part === '' && !appends) this.reset.add(symbol);
    this.counts.set(symbol, this.count(symbol) + 1);
    const parts = this.parts.get(symbol);
    if (parts) parts.add(part);
    else this.parts.set(symbol, new Set([part]));
  }
}
