/**
 * One function's inclusion constraints, in the manner of Andersen's analysis.
 *
 * What a slot may point to decides what is readonly. What is proven mutated asks for more: a path
 * of `certain` edges. An edge out of an object's field is certain only if one store feeds it:
 *
 *     const copy = { ...p };             copy.items.push(1);   // proven
 *     const copy = { ...p, items: [] };  copy.items.push(1);   // possible, and not proven
 */
import type { SymbolId } from '@tenure/ast';
import type { Chain, Step } from './chain.js';

/** The object that an input names, or anything reachable from that. */
export type Depth = 'whole' | 'part';

export interface Input {
  /** A parameter, the receiver, or a variable of an enclosing function. */
  readonly symbol: SymbolId;
  readonly depth: Depth;
}

/** A field's name, or null for an element or a computed field. */
export type Key = string | null;

interface Edge {
  readonly to: Slot;
  readonly step: Step | null;
  /** Asked only once the constraints are solved. */
  readonly certain: () => boolean;
}

export const certainly = (): boolean => true;
export const possibly = (): boolean => false;

/** Past so many objects a slot lets the others escape, which keeps the work linear in the edges. */
const widestSlot = 24;

/** A variable, an intermediate value or a field. */
export class Slot {
  readonly objects = new Set<HeapObject>();
  readonly edges: Edge[] = [];
  readonly listeners: ((object: HeapObject) => void)[] = [];
  /** The slots that are loaded from this one. */
  readonly parts: Slot[] = [];
  /** Set if the objects here are changed; null if that is not proven. */
  change: Chain | null | undefined;
  /** Everything that its objects hold, once that has been asked for. */
  reachable: Slot | undefined;

  constructor(readonly capacity = widestSlot) {}
}

/** Stands for every object made at one site, for an input, or for everything outside. */
export class HeapObject {
  /** Everything stored in it. */
  readonly contents = new Slot();
  readonly fields = new Map<Key, { readonly slot: Slot; stores: number }>();
  stores = 0;
  /** What it held before the function ran. */
  held: HeapObject | null = null;

  constructor(readonly input: Input | null = null) {}

  field(key: Key): { readonly slot: Slot; stores: number } {
    let field = this.fields.get(key);
    if (!field) this.fields.set(key, (field = { slot: new Slot(), stores: 0 }));
    return field;
  }
}

export class PointsTo {
  /** Globals, and whatever unseen code makes or has been given. */
  readonly outside = new HeapObject();
  /** Holds just `outside`. */
  readonly unknown = new Slot();
  /** What is stored outside, or given to unseen code, with all that it holds. */
  readonly escaped = new Slot(Infinity);
  /** The same, and what is stored in an input. Code that runs meanwhile may reach these. */
  readonly exposed = new Slot(Infinity);
  private readonly pending: (() => void)[] = [];

  constructor() {
    this.outside.held = this.outside;
    this.add(this.unknown, this.outside);
    this.load(this.escaped, null, this.escaped);
    this.load(this.exposed, null, this.exposed);
    this.connect(this.escaped, this.exposed, possibly);
    this.listen(this.exposed, (object) => {
      if (!object.held) this.storeIn(object, null, this.unknown, possibly);
    });
  }

  /** The object that an input names. */
  input(symbol: SymbolId): HeapObject {
    const whole = new HeapObject({ symbol, depth: 'whole' });
    whole.held = new HeapObject({ symbol, depth: 'part' });
    whole.held.held = whole.held;
    return whole;
  }

  /** A new slot that holds `object`. */
  slotOf(object: HeapObject): Slot {
    const slot = new Slot();
    this.add(slot, object);
    return slot;
  }

  add(slot: Slot, object: HeapObject): void {
    if (slot.objects.has(object)) return;
    if (slot.objects.size >= slot.capacity && object !== this.outside) {
      this.add(this.escaped, object);
      return this.add(slot, this.outside);
    }
    slot.objects.add(object);
    for (const listener of slot.listeners) this.pending.push(() => listener(object));
  }

  /** Calls `listener` once with each object that the slot has or gains. */
  listen(slot: Slot, listener: (object: HeapObject) => void): void {
    slot.listeners.push(listener);
    for (const object of slot.objects) this.pending.push(() => listener(object));
  }

  connect(from: Slot, to: Slot, certain = certainly, step: Step | null = null): void {
    if (from !== this.unknown) from.edges.push({ to, step, certain });
    this.listen(from, (object) => this.add(to, object));
  }

  load(base: Slot, key: Key, into: Slot): void {
    base.parts.push(into);
    this.listen(base, (object) => {
      if (object.held) {
        this.add(into, object.held);
        if (object.input) this.connect(object.contents, into, possibly);
      } else if (key === null) {
        this.connect(object.contents, into, () => object.stores === 1);
      } else {
        const fields = [object.field(key), object.field(null)] as const;
        const isOnlyStore = (): boolean => fields[0].stores + fields[1].stores === 1;
        for (const { slot } of fields) this.connect(slot, into, isOnlyStore);
      }
    });
  }

  /** A slot with everything that `base` holds, at any depth. */
  reachableFrom(base: Slot): Slot {
    if (base.reachable) return base.reachable;
    const found = (base.reachable = new Slot());
    const expand = (object: HeapObject): void => {
      if (object.held) this.add(found, object.held);
      this.connect(object.contents, found, possibly);
    };
    base.parts.push(found);
    this.listen(base, expand);
    this.listen(found, expand);
    return found;
  }

  store(base: Slot, key: Key, value: Slot, certain = certainly): void {
    this.listen(base, (object) => this.storeIn(object, key, value, certain));
  }

  storeIn(object: HeapObject, key: Key, value: Slot, certain = certainly): void {
    if (object === this.outside) return this.escape(value);
    object.stores++;
    this.connect(value, object.contents, certain);
    if (object.input) return this.connect(value, this.exposed, possibly);
    const field = object.field(key);
    field.stores++;
    this.connect(value, field.slot, certain);
  }

  escape(value: Slot): void {
    this.connect(value, this.escaped, possibly);
  }

  solve(): void {
    for (let step = this.pending.pop(); step; step = this.pending.pop()) step();
  }
}

/** How an input gets to a slot. */
export interface Route {
  readonly slot: Slot;
  readonly depth: Depth;
  readonly step: Step | null;
  readonly previous: Route | null;
}

/** The shortest route of certain edges from `origin` to each slot, for the whole and for a part. */
export function certainRoutes(origin: Slot): Route[] {
  const routes: Route[] = [];
  const seen = { whole: new Set<Slot>(), part: new Set<Slot>() };
  const extend = (route: Route): void => {
    if (seen[route.depth].has(route.slot)) return;
    seen[route.depth].add(route.slot);
    routes.push(route);
  };
  extend({ slot: origin, depth: 'whole', step: null, previous: null });
  for (const previous of routes) {
    for (const { to, step, certain } of previous.slot.edges) {
      if (certain()) extend({ slot: to, depth: previous.depth, step, previous });
    }
    for (const slot of previous.slot.parts) extend({ slot, depth: 'part', step: null, previous });
  }
  return routes;
}

/** The steps of a route, and then `rest`. */
export function chainAlong(route: Route, rest: Chain): Chain {
  for (let at: Route | null = route; at; at = at.previous) {
    if (at.step) rest = { step: at.step, rest };
  }
  return rest;
}
