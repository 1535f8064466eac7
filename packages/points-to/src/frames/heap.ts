/**
 * The objects that one call of a function handles, with stand-ins for those of its caller.
 *
 * What a slot may point to decides what is readonly. What is proven mutated asks for more: a path
 * of `certain` edges. An edge out of an object's field is certain only if one store feeds it:
 *
 *     const copy = { ...p };             copy.items.push(1);   // proven
 *     const copy = { ...p, items: [] };  copy.items.push(1);   // possible, and not proven
 */
import { objectModel, type SymbolId } from '@tenure/ast';
import type { Key } from '../constraints.js';
import type { Storage } from '../ports.js';
import { appended, Slot as SlotOf, Solver } from '../solver.js';
import type { Chain, Step } from './chain.js';

/** The object that an input names, or anything reachable from that. */
export type Depth = 'whole' | 'part';

export interface Input {
  /** A parameter, the receiver, or a variable of an enclosing function. */
  readonly symbol: SymbolId;
  readonly depth: Depth;
}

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

export class Slot extends SlotOf<HeapObject> {
  edges: Edge[] | undefined;
  /** The slots that are loaded from this one. */
  parts: Slot[] | undefined;
  /** Set if the objects here are changed; null if that is not proven. */
  change: Chain | null | undefined;
  /** Everything that its objects hold, once that has been asked for. */
  reachable: Slot | undefined;

  constructor(readonly capacity = widestSlot) {
    super();
  }
}

/** Stands for every object made at one site, for an input, or for everything outside. */
export class HeapObject {
  /** Everything stored in it. */
  readonly contents = new Slot();
  private fields: Map<Key, { readonly slot: Slot; stores: number }> | undefined;
  stores = 0;
  /** For a list, how many stores made it. Null once anything changes it. */
  listed: number | null = null;
  /** What it held before the function ran. */
  held: HeapObject | null = null;

  constructor(readonly input: Input | null = null) {}

  field(key: Key): { readonly slot: Slot; stores: number } {
    this.fields ??= new Map();
    let field = this.fields.get(key);
    if (!field) this.fields.set(key, (field = { slot: new Slot(), stores: 0 }));
    return field;
  }
}

export class Heap extends Solver<HeapObject> implements Storage<Slot> {
  /** Globals, and whatever unseen code makes or has been given. */
  readonly outside = new HeapObject();
  /** Holds just `outside`. */
  readonly unknown = new Slot();
  /** What is stored outside, or given to unseen code, with all that it holds. */
  readonly escaped = new Slot(Infinity);
  /** The same, and what is stored in an input. Code that runs meanwhile may reach these. */
  readonly exposed = new Slot(Infinity);

  /** A `cautious` heap has half the room, and proves nothing about one of several elements. */
  constructor(private readonly cautious: boolean) {
    super();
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

  protected admits(slot: Slot, object: HeapObject): boolean {
    const capacity = this.cautious ? slot.capacity / 2 : slot.capacity;
    return slot.objects.length < capacity || object === this.outside;
  }

  protected overflow(slot: Slot, object: HeapObject): void {
    this.add(this.escaped, object);
    this.add(slot, this.outside);
  }

  connect(from: Slot, to: Slot, certain = certainly, step: Step | null = null): void {
    if (from !== this.unknown) from.edges = appended(from.edges, { to, step, certain });
    this.flow(from, to);
  }

  load(base: Slot, key: Key, into = new Slot(), isEach = false): Slot {
    base.parts = appended(base.parts, into);
    this.listen(base, (object) => {
      if (object.held) {
        this.add(into, object.held);
        if (object.input) this.connect(object.contents, into, possibly);
      } else if (key === null) {
        const isVisited = (): boolean =>
          isEach && !this.cautious && object.listed === object.stores;
        this.connect(object.contents, into, () => object.stores === 1 || isVisited());
      } else {
        const fields = [object.field(key), object.field(null)] as const;
        const isOnlyStore = (): boolean => fields[0].stores + fields[1].stores === 1;
        for (const { slot } of fields) this.connect(slot, into, isOnlyStore);
      }
    });
    return into;
  }

  /** A slot with everything that `base` holds, at any depth. */
  reachableFrom(base: Slot): Slot {
    if (base.reachable) return base.reachable;
    const found = (base.reachable = new Slot());
    const expand = (object: HeapObject): void => {
      if (object.held) this.add(found, object.held);
      this.connect(object.contents, found, possibly);
    };
    base.parts = appended(base.parts, found);
    this.listen(base, expand);
    this.listen(found, expand);
    return found;
  }

  store(base: Slot, key: Key, value: Slot, certain = certainly): void {
    this.listen(base, (object) => this.storeIn(object, key, value, certain));
  }

  storeIn(object: HeapObject, key: Key, value: Slot, certain = certainly): void {
    if (object === this.outside) return this.escape(value);
    if (key === objectModel.parent) {
      // What it inherits is among what it holds.
      this.storeIn(object, null, value, possibly);
      return this.storeIn(object, null, this.load(value, null), possibly);
    }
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

  slot(): Slot {
    return new Slot();
  }

  make(): Slot {
    return this.slotOf(new HeapObject());
  }

  move(from: Slot, to: Slot): void {
    this.connect(from, to);
  }

  elementOf(base: Slot): Slot {
    return this.load(base, null);
  }

  iterate(base: Slot): Slot {
    return this.load(base, null, new Slot(), true);
  }

  put(base: Slot, value: Slot): void {
    this.store(base, null, value);
  }

  merge(target: Slot, source: Slot): void {
    this.put(target, this.elementOf(source));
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
    for (const { to, step, certain } of previous.slot.edges ?? []) {
      if (certain()) extend({ slot: to, depth: previous.depth, step, previous });
    }
    for (const slot of previous.slot.parts ?? [])
      extend({ slot, depth: 'part', step: null, previous });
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
