import type { FunctionDecl, NodeId, Span, SymbolId, Variable } from '@tenure/ast';
import type { Chain } from './chain.js';
import { type Definition, reachingDefinitions } from './definitions.js';
import { inputsOf, type Outline } from './outline.js';
import { certainly, type HeapObject, PointsTo, possibly, Slot } from './points-to.js';

interface InputObjects {
  readonly whole: HeapObject;
  readonly part: HeapObject;
  /** Where `whole` enters the function. */
  readonly origin: Slot;
}

/** One function's variables, and the slots that its summary is read from. */
export class Frame {
  readonly heap = new PointsTo();
  readonly result = new Slot();
  /** Functions that are called where their own variables are out of sight. */
  readonly called = new Slot(Infinity);
  readonly changed: Slot[] = [];
  readonly inputs = new Map<SymbolId, InputObjects>();
  /** What is assigned to each variable of an enclosing function. */
  readonly assigned = new Map<SymbolId, Slot>();
  private readonly slots = new Map<SymbolId, Map<Definition, Slot>>();
  private reaching: ReadonlyMap<NodeId, readonly Definition[]> | undefined;

  constructor(
    readonly outline: Outline,
    readonly fn: FunctionDecl,
  ) {
    for (const symbol of inputsOf(fn)) {
      if (!outline.tracks(outline.env.lookup(symbol))) continue;
      this.heap.connect(this.input(symbol), this.slot(symbol, null), this.trustIn(symbol));
    }
  }

  read(node: Variable): Slot {
    const { symbol } = node;
    if (!this.isVersioned(symbol)) return this.variable(symbol);
    const { program } = this.outline.env;
    this.reaching ??= reachingDefinitions(program, this.fn, (other) => this.isVersioned(other));
    const merged = new Slot();
    for (const definition of this.reaching.get(node.id) ?? [])
      this.heap.connect(this.slot(symbol, definition), merged);
    return merged;
  }

  /** Every value of a variable that closures may share. */
  variable(symbol: SymbolId): Slot {
    if (this.isGlobal(symbol)) return this.heap.unknown;
    const slot = this.slot(symbol, null);
    if (this.isOuter(symbol) && !this.inputs.has(symbol))
      this.heap.connect(this.input(symbol), slot, this.trustIn(symbol));
    return slot;
  }

  /** Gives a variable a value, at the node `by`. */
  define(symbol: SymbolId, value: Slot, by: { id: Definition; span: Span } | null): void {
    const { heap } = this;
    if (this.isGlobal(symbol)) return heap.escape(value);
    const isNamed = this.outline.env.symbol(symbol).kind !== 'temporary';
    const step = by && isNamed ? ({ kind: 'alias', span: by.span, symbol } as const) : null;
    const slot = this.slot(symbol, by && this.isVersioned(symbol) ? by.id : null);
    heap.connect(value, slot, by ? this.trustIn(symbol) : possibly, step);
    if (!this.isOuter(symbol)) return;
    const assigned = this.assigned.get(symbol) ?? new Slot();
    this.assigned.set(symbol, assigned);
    heap.connect(value, assigned, possibly);
    heap.connect(value, heap.exposed, possibly);
  }

  /** Notes that the objects in `slot` may be changed, or with a `proof` that they are. */
  mutate(slot: Slot, proof: Chain | null): void {
    if (slot.change === undefined) this.changed.push(slot);
    slot.change ??= proof;
  }

  private input(symbol: SymbolId): Slot {
    const whole = this.heap.input(symbol);
    const origin = this.heap.slotOf(whole);
    this.inputs.set(symbol, { whole, part: whole.held ?? whole, origin });
    return origin;
  }

  private slot(symbol: SymbolId, definition: Definition): Slot {
    let versions = this.slots.get(symbol);
    if (!versions) this.slots.set(symbol, (versions = new Map()));
    let slot = versions.get(definition);
    if (!slot) versions.set(definition, (slot = new Slot()));
    return slot;
  }

  /** Each definition has its own slot, so `xs = xs.slice()` ends the alias. */
  private isVersioned(symbol: SymbolId): boolean {
    const { reassigned, shared } = this.outline;
    return reassigned.has(symbol) && !shared.has(symbol) && !this.isGlobal(symbol);
  }

  /** Nothing says which value of a shared variable a closure sees. */
  private trustIn(symbol: SymbolId): () => boolean {
    const { reassigned, shared } = this.outline;
    return reassigned.has(symbol) && shared.has(symbol) ? possibly : certainly;
  }

  private isGlobal(symbol: SymbolId): boolean {
    const { kind } = this.outline.env.symbol(symbol);
    return kind !== 'local' && kind !== 'temporary' && kind !== 'parameter';
  }

  private isOuter(symbol: SymbolId): boolean {
    return this.outline.owners.get(symbol) !== this.fn.symbol;
  }
}
