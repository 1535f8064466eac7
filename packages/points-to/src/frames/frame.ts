import type { FunctionDecl, NodeId, Span, SymbolId, Variable } from '@tenure/ast';
import { type Chain, isSelfInflicted, type Step } from './chain.js';
import { type Definition, reachingDefinitions } from './definitions.js';
import { inputsOf, type Outline } from './outline.js';
import { certainly, type HeapObject, Heap, possibly, Slot } from './heap.js';

interface InputObjects {
  readonly whole: HeapObject;
  readonly part: HeapObject;
  /** Where `whole` enters the function. */
  readonly origin: Slot;
}

/** One function's variables, and the slots that its summary is read from. */
export class Frame {
  readonly heap: Heap;
  readonly result = new Slot();
  /** Functions that are called where their own variables are out of sight. */
  readonly called = new Slot(Infinity);
  readonly changed: Slot[] = [];
  readonly inputs = new Map<SymbolId, InputObjects>();
  /** What is assigned to each variable of an enclosing function. */
  readonly assigned = new Map<SymbolId, Slot>();
  /** What each call gives to an input that the callee may change. */
  readonly lent: (readonly [SymbolId, Slot])[] = [];
  /** Every value of each variable. */
  readonly variables = new Map<SymbolId, Slot>();
  private readonly versions = new Map<SymbolId, Map<Definition, Slot>>();
  private reaching: ReadonlyMap<NodeId, readonly Definition[]> | undefined;

  constructor(
    readonly outline: Outline,
    readonly fn: FunctionDecl,
  ) {
    this.heap = new Heap(outline.cautious);
    for (const symbol of inputsOf(fn)) {
      if (!outline.tracks(outline.env.lookup(symbol))) continue;
      this.assign(symbol, null, this.input(symbol), certainly, null);
    }
  }

  read(node: Variable): Slot {
    const { symbol } = node;
    if (!this.isVersioned(symbol)) return this.variable(symbol);
    const { program } = this.outline.env;
    this.reaching ??= reachingDefinitions(program, this.fn, (other) => this.isVersioned(other));
    const merged = new Slot();
    for (const definition of this.reaching.get(node.id) ?? [])
      this.heap.connect(this.version(symbol, definition), merged);
    return merged;
  }

  /** Every value of a variable that closures may share. */
  variable(symbol: SymbolId): Slot {
    if (this.isGlobal(symbol)) return this.heap.unknown;
    const slot = this.slot(symbol);
    if (this.isOuter(symbol) && !this.inputs.has(symbol))
      this.assign(symbol, null, this.input(symbol), certainly, null);
    return slot;
  }

  /** Gives a variable a value, at the node `by`. */
  define(symbol: SymbolId, value: Slot, by: { id: Definition; span: Span } | null): void {
    const { heap } = this;
    if (this.isGlobal(symbol)) return heap.escape(value);
    const isNamed = this.outline.env.symbol(symbol).kind !== 'temporary';
    const step = by && isNamed ? ({ kind: 'alias', span: by.span, symbol } as const) : null;
    this.assign(symbol, by?.id ?? null, value, by ? certainly : possibly, step);
    if (!this.isOuter(symbol)) return;
    const assigned = this.assigned.get(symbol) ?? new Slot();
    this.assigned.set(symbol, assigned);
    heap.connect(value, assigned, possibly);
    heap.connect(value, heap.exposed, possibly);
  }

  /** Notes that the objects in `slot` may be changed, or with a `proof` that they are. */
  mutate(slot: Slot, proof: Chain | null): void {
    if (slot.change === undefined) {
      this.changed.push(slot);
      this.heap.listen(slot, (object) => (object.listed = null));
    }
    if (!slot.change || (proof && isBetter(proof, slot.change))) slot.change = proof;
  }

  private input(symbol: SymbolId): Slot {
    const whole = this.heap.input(symbol);
    const origin = this.heap.slotOf(whole);
    this.inputs.set(symbol, { whole, part: whole.held ?? whole, origin });
    return origin;
  }

  private assign(
    symbol: SymbolId,
    at: Definition,
    value: Slot,
    certain: () => boolean,
    step: Step | null,
  ): void {
    const { reassigned, shared } = this.outline;
    if (this.isVersioned(symbol)) this.heap.connect(value, this.version(symbol, at), certain, step);
    // Nothing says which value of a shared variable a closure sees.
    const isBlurred = reassigned.has(symbol) && shared.has(symbol);
    this.heap.connect(value, this.slot(symbol), isBlurred ? possibly : certain, step);
  }

  private slot(symbol: SymbolId): Slot {
    let slot = this.variables.get(symbol);
    if (!slot) this.variables.set(symbol, (slot = new Slot()));
    return slot;
  }

  private version(symbol: SymbolId, definition: Definition): Slot {
    let versions = this.versions.get(symbol);
    if (!versions) this.versions.set(symbol, (versions = new Map()));
    let slot = versions.get(definition);
    if (!slot) versions.set(definition, (slot = new Slot()));
    return slot;
  }

  /** Each definition has its own slot, so `xs = xs.slice()` ends the alias. */
  private isVersioned(symbol: SymbolId): boolean {
    const { reassigned, filled, shared, setByClosures, cautious, isOrdered } = this.outline;
    if (!isOrdered || !reassigned.has(symbol) || !filled.has(symbol) || this.isGlobal(symbol))
      return false;
    return !shared.has(symbol) || !(cautious || this.isOuter(symbol) || setByClosures.has(symbol));
  }

  private isGlobal(symbol: SymbolId): boolean {
    const { kind } = this.outline.env.symbol(symbol);
    return kind !== 'local' && kind !== 'temporary' && kind !== 'parameter';
  }

  private isOuter(symbol: SymbolId): boolean {
    return this.outline.owners.get(symbol) !== this.fn.symbol;
  }
}

/** Of two proofs that tell as much, the first in the source. */
function isBetter(proof: Chain, known: Chain): boolean {
  const isWeak = isSelfInflicted(proof);
  return isWeak === isSelfInflicted(known)
    ? proof.step.span.start < known.step.span.start
    : !isWeak;
}
