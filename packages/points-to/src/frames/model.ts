import type { Closure, List, Node, RecordExpr, SymbolId, Type, Variable } from '@tenure/ast';
import { constrain, type Key, type Model, type Operands } from '../constraints.js';
import { Calls, type Callees } from './calls.js';
import type { Frame } from './frame.js';
import { type Heap, HeapObject, Slot } from './heap.js';

/** What one function does with the objects that it is given, whoever gives them. */
export class FrameModel implements Model<Slot> {
  readonly unknown: Slot;
  readonly caught: Slot;
  readonly primitive = null;
  /** The object that each node makes. */
  readonly made = new Map<Node, HeapObject>();
  private readonly heap: Heap;
  private readonly calls: Calls;

  /** Without `callees`, every function is unseen code. */
  constructor(
    private readonly frame: Frame,
    callees: Callees | null,
  ) {
    this.heap = frame.heap;
    this.unknown = this.caught = frame.heap.unknown;
    this.calls = new Calls(frame, callees);
  }

  solve(): void {
    constrain(this.frame.outline.env, this.frame.fn.body, this);
    this.heap.solve();
  }

  tracks(type: Type): boolean {
    return this.frame.outline.tracks(type);
  }

  slot(): Slot {
    return new Slot();
  }

  read(node: Variable): Slot {
    return this.frame.read(node);
  }

  define(symbol: SymbolId, value: Slot, by: Node): void {
    this.frame.define(symbol, value, by);
  }

  join(first: Slot, second: Slot): Slot {
    const either = new Slot();
    this.heap.connect(first, either);
    this.heap.connect(second, either);
    return either;
  }

  load(base: Slot, key: Key): Slot {
    return base === this.unknown ? base : this.heap.load(base, key);
  }

  iterate(base: Slot): Slot {
    return this.heap.iterate(base);
  }

  store(base: Slot, key: Key, value: Slot | null, { span }: Node): void {
    this.frame.mutate(base, { step: { kind: 'write', span, symbol: null }, rest: null });
    if (value) this.heap.store(base, key, value);
  }

  copy(target: Slot, source: Slot, by: Node): void {
    this.store(target, null, this.load(source, null), by);
  }

  allocate(node: RecordExpr | List, parts: readonly (readonly [Key, Slot | null])[]): Slot {
    const object = new HeapObject();
    const isList = node.kind === 'list' && !this.frame.outline.cautious;
    // An element that is listed again is no other candidate.
    const listed = new Set<Slot>();
    for (const [key, value] of parts) {
      if (!value || listed.has(value)) continue;
      if (isList) listed.add(value);
      this.heap.storeIn(object, key, value);
    }
    if (isList) object.listed = object.stores;
    this.made.set(node, object);
    return this.heap.slotOf(object);
  }

  closure(node: Closure, values: readonly (Slot | null)[]): Slot {
    const captures = new Map(node.captures.map(({ symbol }, i) => [symbol, values[i] ?? null]));
    return this.heap.slotOf(this.calls.functionValue({ node, fn: node.function, captures }));
  }

  call(call: Operands<Slot>): void {
    this.calls.add(call);
  }

  give(value: Slot): void {
    this.heap.connect(value, this.frame.result);
  }

  raise(value: Slot): void {
    this.heap.escape(value);
  }
}
