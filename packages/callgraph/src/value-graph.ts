import type { SymbolId } from '@tenure/ast';

/** A function, or an instance of a class, by its symbol; or `anything`. */
export type Value = SymbolId;
/** Any value that has escaped, or that was made where the analysis does not look. */
export const anything: Value = -1;

/** Something that holds values. A variable's slot is its symbol; a function's holds its results. */
export type Slot = number;
/** Takes the values that are only looked at. */
export const dropped: Slot = -1;
/** Takes the values that go where they are not followed: into an object, or to unseen code. */
export const escaped: Slot = -2;

/** Past so many values a slot holds `anything`, which keeps the solution linear in the edges. */
const widestSlot = 32;

interface SlotState {
  readonly values: Set<Value>;
  readonly listeners: ((value: Value) => void)[];
}

/** Subset constraints over small sets of values, which may be added while they are solved. */
export class ValueGraph {
  private readonly states = new Map<Slot, SlotState>();
  private readonly pending: (() => void)[] = [];

  constructor(private nextSlot: Slot) {}

  fresh(): Slot {
    return this.nextSlot++;
  }

  valuesOf(slot: Slot): ReadonlySet<Value> {
    return this.state(slot).values;
  }

  add(slot: Slot, value: Value): void {
    if (slot === dropped) return;
    const { values, listeners } = this.state(slot);
    if (values.has(value)) return;
    if (values.size >= widestSlot && slot !== escaped && value !== anything) {
      this.add(escaped, value);
      this.add(slot, anything);
      return;
    }
    values.add(value);
    for (const listener of listeners) this.pending.push(() => listener(value));
  }

  /** Calls `listener` once with each value that the slot has or gains. */
  listen(slot: Slot, listener: (value: Value) => void): void {
    const { values, listeners } = this.state(slot);
    listeners.push(listener);
    for (const value of values) this.pending.push(() => listener(value));
  }

  connect(from: Slot, to: Slot): void {
    if (from !== dropped && to !== dropped) this.listen(from, (value) => this.add(to, value));
  }

  solve(): void {
    for (let step = this.pending.pop(); step; step = this.pending.pop()) step();
  }

  private state(slot: Slot): SlotState {
    let state = this.states.get(slot);
    if (!state) this.states.set(slot, (state = { values: new Set(), listeners: [] }));
    return state;
  }
}
