import {
  type Builder,
  childrenOf,
  Cloner,
  type Expr,
  isProjection,
  mentionedVariables,
  type Node,
  type Nodes,
  type Place,
  placeOf,
  rootOf,
  type Stmt,
  subscriptsOf,
  type SymbolId,
  type TypeEnv,
  walk,
  writtenVariables,
} from '@tenure/ast';
import { type Role, roleOfOperand } from '../operands.js';
import { costlyPlaceOf, isLoud, isSubscripted, mayFail, overlapsInRust } from '../places.js';
import type { Derivation } from './derivation.js';

/** One operand of an operation, and the statements that must run in its turn. */
export interface Slot {
  readonly role: Role;
  readonly before: Stmt[];
  expr: Expr;
}

/** The variables that `node` may move or take from. */
export function consumedVariables(node: Node, env: TypeEnv): Set<SymbolId> {
  const found = new Set<SymbolId>();
  walk(node, (part) => {
    if (part.kind === 'sequence') for (const symbol of mentionedVariables(part)) found.add(symbol);
    if (!('type' in part)) return;
    childrenOf(part).forEach((child, position) => {
      const place = 'type' in child ? costlyPlaceOf(child, env) : undefined;
      if (place && roleOfOperand(part, position, env) !== 'look') found.add(place.root);
    });
  });
  return found;
}

export interface Ordering {
  /** Whether code that can only fail may overtake other such code. */
  readonly reordersFailures: boolean;
}

/** Decides which operands of one operation run ahead of it, as statements. */
export class Scheduler {
  constructor(
    private readonly builder: Builder,
    private readonly env: TypeEnv,
    private readonly derivation: Derivation,
    private readonly ordering: Ordering,
  ) {}

  /** Whether it could show that `code` changed places with something that fails. */
  keepsTurn(code: Nodes): boolean {
    return isLoud(code, this.env) || (!this.ordering.reordersFailures && mayFail(code));
  }

  /** Appends what runs first to `out`, and returns what must run after the operation. */
  schedule(slots: readonly Slot[], out: Stmt[]): Stmt[] {
    const after = slots.length > 1 ? this.separate(slots) : [];
    this.keepOrder(slots);
    for (const { before } of slots) for (const stmt of before) out.push(stmt);
    return after;
  }

  /** Evaluates `value` into a temporary at the end of `out`. */
  spill(value: Expr, out: Stmt[]): Expr {
    const name = value.kind === 'closure' ? 'closure' : 'value';
    const binding = this.builder.at(value.span).temporary(name, value);
    if (!this.env.isCopy(value.type)) this.derivation.add(binding.symbol, value);
    out.push(binding);
    return this.builder.variable(binding.symbol);
  }

  hoist(slot: Slot): void {
    slot.expr = this.spill(slot.expr, slot.before);
  }

  /** Rebuilds a place with other subscripts, which are visited in evaluation order. */
  mapSubscripts(place: Expr, map: (subscript: Expr) => Expr): Expr {
    if (!isProjection(place)) return place;
    const object = this.mapSubscripts(place.object, map);
    if (place.kind === 'field') return { ...place, object };
    if (place.kind === 'index') return { ...place, object, index: map(place.index) };
    return { ...place, object, from: map(place.from), to: map(place.to) };
  }

  /** Hoists operands until none reads or moves what another has borrowed or is about to move. */
  private separate(slots: readonly Slot[]): Stmt[] {
    const held = (slot: Slot): Place | undefined =>
      slot.role === 'mutate' ? placeOf(slot.expr) : costlyPlaceOf(slot.expr, this.env);
    if (!slots.some(held)) return [];
    const mentioning = new Map<SymbolId, number[]>();
    slots.forEach(({ expr }, position) => {
      for (const symbol of mentionedVariables(expr)) {
        const positions = mentioning.get(symbol);
        if (positions) positions.push(position);
        else mentioning.set(symbol, [position]);
      }
    });
    const after: Stmt[] = [];
    slots.forEach((slot, position) => {
      const place = held(slot);
      if (!place) return;
      for (const otherPosition of mentioning.get(place.root) ?? []) {
        const other = slots[otherPosition];
        if (!other || other === slot || !this.touches(other.expr, place)) continue;
        if (slot.role !== 'mutate') {
          if (otherPosition < position || other.role === 'mutate') continue;
          if (this.separateReads(slot, place, other) === slot) break;
        } else if (other.role !== 'mutate') this.hoist(other);
        else if (otherPosition > position) after.push(this.writeBack(other));
      }
      if (slot.role === 'mutate')
        for (const later of slots.slice(position + 1)) this.clearWayFor(place, later);
    });
    return after;
  }

  /** Rust reaches a mutated place before it runs the later operands. That may fail, and it ends all loans. */
  private clearWayFor(mutated: Place, later: Slot): void {
    const place = placeOf(later.expr);
    const runs =
      place && (later.role === 'mutate' || !this.env.isCopy(later.expr.type))
        ? subscriptsOf(place.path)
        : [later.expr];
    const isOvertaken = (expr: Expr): boolean =>
      (isSubscripted(mutated.path) && this.keepsTurn(expr)) ||
      (this.derivation.reachedBy(expr).has(mutated.root) && this.isIndirect(expr, mutated));
    if (!runs.some(isOvertaken)) return;
    if (later.role !== 'mutate') return this.hoist(later);
    later.expr = this.mapSubscripts(later.expr, (subscript) => this.spill(subscript, later.before));
  }

  /** False for another field of the mutated variable, which Rust can tell apart. */
  private isIndirect(expr: Expr, mutated: Place): boolean {
    return rootOf(expr) !== mutated.root || this.touches(expr, mutated);
  }

  private touches(expr: Expr, place: Place): boolean {
    const own = placeOf(expr);
    if (own && !isSubscripted(own.path)) return overlapsInRust(own, place);
    return mentionedVariables(expr).has(place.root);
  }

  /** Returns the slot that it hoisted, if any. */
  private separateReads(first: Slot, place: Place, second: Slot): Slot | undefined {
    const other = costlyPlaceOf(second.expr, this.env);
    const sameRoot = other?.root === place.root;
    const consumes =
      (sameRoot && second.role === 'consume') ||
      consumedVariables(second.expr, this.env).has(place.root);
    if (first.role === 'look' && !consumes) return undefined;
    // Of two places, the smaller goes ahead: it is the one that may have to be copied.
    const hoisted = sameRoot && other.path.length <= place.path.length ? first : second;
    this.hoist(hoisted);
    return hoisted;
  }

  /** Rust cannot lend two elements of one collection for writing, so one goes out and comes back. */
  private writeBack(slot: Slot): Stmt {
    const place = this.mapSubscripts(slot.expr, (subscript) =>
      subscript.kind === 'literal' ? subscript : this.spill(subscript, slot.before),
    );
    const cloner = new Cloner(this.builder);
    slot.expr = this.spill(place, slot.before);
    return this.builder.assign(cloner.expr(place), cloner.expr(slot.expr));
  }

  /** An operand that a later one's statements would overtake is evaluated ahead of them. */
  private keepOrder(slots: readonly Slot[]): void {
    const last = slots.findLastIndex((slot) => slot.before.length > 0);
    if (last < 1) return;
    const written = new Set<SymbolId>();
    let mustPrecede = false;
    for (const slot of slots.slice(0, last + 1).reverse()) {
      if (slot !== slots[last]) this.settle(slot, written, mustPrecede);
      for (const symbol of writtenVariables(slot.before, this.env)) written.add(symbol);
      mustPrecede ||= this.keepsTurn(slot.before);
    }
  }

  /** A place that the later statements leave alone can wait, which lets it be moved last. */
  private settle(slot: Slot, written: ReadonlySet<SymbolId>, mustPrecede: boolean): void {
    if (slot.expr.kind === 'literal') return;
    const place = placeOf(slot.expr);
    const isRead = slot.role !== 'mutate';
    const mayBeMissing = place !== undefined && isSubscripted(place.path);
    if (
      !place ||
      (isRead && (written.has(place.root) || (mayBeMissing && this.env.isCopy(slot.expr.type))))
    ) {
      return this.hoist(slot);
    }
    slot.expr = this.mapSubscripts(slot.expr, (subscript) => {
      const changes = [...mentionedVariables(subscript)].some((symbol) => written.has(symbol));
      const isAtom = subscript.kind === 'literal' || subscript.kind === 'variable';
      const waits = !changes && (isAtom || !(mustPrecede || this.keepsTurn(subscript)));
      return waits ? subscript : this.spill(subscript, slot.before);
    });
    if (isRead && mayBeMissing && mustPrecede) {
      // A missing element still has to fail first.
      slot.before.push(
        this.builder.at(slot.expr.span).evaluate(new Cloner(this.builder).expr(slot.expr)),
      );
    }
  }
}
