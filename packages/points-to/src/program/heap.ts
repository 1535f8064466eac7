/**
 * The objects of a whole program, and what each may hold.
 *
 * A store goes to one field of an object. A load reads a view, which gathers that field, what was
 * stored under computed keys, and the same view of the object's parents and of those it was copied
 * from. `outside` stands for whatever unseen code has. Invariant: all that an escaped object holds
 * has escaped, and a load from it also gives `outside`.
 */
import { type FunctionDecl, objectModel, type SymbolId } from '@tenure/ast';
import type { Key } from '../constraints.js';
import { Slot as SlotOf, Solver } from '../solver.js';

/**
 * The most objects of each kind in one slot. The others escape. More would find few more calls, and
 * every load costs time for each object of its base.
 */
const room = { function: 48, plain: 12, standard: 6 };

/** The same for an object's parents, and for its sources: each is asked for every name. */
const mostDelegates = 6;

/** The pseudo-fields that hold all of an object's getters or setters, for computed keys. */
export const anyGetter = objectModel.getter;
export const anySetter = objectModel.setter;
/** The pseudo-field that holds the objects whose fields were copied in. */
const sources = '[[sources]]';

export class Slot extends SlotOf<HeapObject> {
  /** What has been loaded from it, so that equal loads share their work. */
  loads: Map<Key, Slot> | undefined;
  data: Slot | undefined;
  elements: Slot | undefined;

  isSaturated = false;
  functions = 0;
  plains = 0;
  standards = 0;
}

/** A function with its receiver and first arguments filled in. */
export interface Bound {
  readonly callee: Slot;
  readonly receiver: Slot | null;
  readonly args: readonly (Slot | null)[];
}

/** Stands for every object made at one site, or for every instance of a declared class. */
export class HeapObject {
  readonly fields = new Map<Key, Slot>();
  readonly views = new Map<Key, Slot>();
  /** The parents and sources found so far. */
  readonly delegates: { readonly object: HeapObject; readonly isParent: boolean }[] = [];
  hasEscaped = false;
  onceEscaped: Slot | undefined;
  elements: Slot | undefined;
  data: Slot | undefined;
  /** For a function that is written as a method, its name. */
  methodName: string | undefined;
  /** For a function, the fields that it is stored in by name. */
  names: Set<string> | undefined;
  /** What calling it runs. */
  fn: FunctionDecl | undefined;
  bound: Bound | undefined;
  /** The declared class that it is, or whose prototype or instance it is. */
  class: SymbolId | undefined;
  /** The fields that hide its parents'. */
  overrides: ReadonlySet<string> | undefined;
  /** The methods that unseen code is taken not to replace. */
  sealed: ((name: string) => boolean) | undefined;

  constructor(
    /** A `standard` object has the methods of the standard library. */
    readonly kind: 'plain' | 'standard' | 'function' | 'primitive' | 'unseen',
  ) {}
}

export class Heap extends Solver<HeapObject> {
  readonly outside = new HeapObject('unseen');
  /** Like `outside`, but known to stand for objects of the program that a slot had no room for. */
  readonly lost = new HeapObject('unseen');
  readonly primitive = new HeapObject('primitive');
  readonly unknown = this.slotOf(this.outside);
  readonly escaped = new Slot();
  /** For each name, the functions that escaped objects hold under it. */
  private readonly escapedByName = new Map<string, Slot>();
  /** For each name, `outside` once the program stores under it in an object that it cannot name. */
  private readonly patches = new Map<string, Slot>();

  /** Views by name, each with what its object holds under computed keys. */
  private undecided: (readonly [Slot, Slot, string])[] = [];

  /** `onEscape` learns of each escaped function, and again of each escaped object that holds it. */
  constructor(private readonly onEscape: (fn: HeapObject, holder: HeapObject | null) => void) {
    super();
    this.listen(this.escaped, (object) => this.expose(object));
  }

  /**
   * A slot that has lost track takes no more, and so stops the flood for all that it feeds.
   */
  protected admits(slot: Slot, object: HeapObject): boolean {
    const { kind } = object;
    if (slot === this.escaped) return true;
    if (object === this.lost) slot.isSaturated = true;
    if (kind === 'unseen' || kind === 'primitive') return true;
    if (slot.isSaturated) return false;
    if (kind === 'function') return slot.functions++ < room.function;
    return kind === 'plain' ? slot.plains++ < room.plain : slot.standards++ < room.standard;
  }

  protected overflow(slot: Slot, object: HeapObject): void {
    if (!object.hasEscaped) this.add(this.escaped, object);
    // Lists are so many that they would saturate everything.
    this.add(slot, object.kind === 'standard' ? this.outside : this.lost);
  }

  slotOf(object: HeapObject): Slot {
    const slot = new Slot();
    this.add(slot, object);
    return slot;
  }

  escape(value: Slot | null): void {
    if (value && value !== this.unknown) this.flow(value, this.escaped);
  }

  /** A slot that gains the object when it escapes. */
  escapeOf(object: HeapObject): Slot {
    return (object.onceEscaped ??= object.hasEscaped ? this.slotOf(object) : new Slot());
  }

  functionsNamed(name: string): Slot {
    return slotIn(this.escapedByName, name);
  }

  /**
   * A computed key may spell any name. Where nothing else is stored under a name, the view gets all
   * that such keys hold. Elsewhere that would bury what is known, so it escapes and the view gets
   * `outside`. Returns whether there was a view to decide on.
   */
  decide(): boolean {
    const pending = this.undecided.map(([field, view, name]) => ({
      field,
      view,
      name,
      isKnown: view.objects.some(({ kind }) => kind !== 'unseen'),
    }));
    this.undecided = [];
    for (const { field, view, name, isKnown } of pending) {
      if (!isKnown) {
        this.flowAs(name, field, view);
        continue;
      }
      this.escape(field);
      this.listen(field, (object) =>
        this.add(view, object === this.primitive ? object : this.outside),
      );
    }
    return pending.length > 0;
  }

  /** A method that would go under another name than its own is not followed, and escapes. */
  private flowAs(name: Key, from: Slot, to: Slot): void {
    this.listen(from, (object) => {
      if (object.methodName === undefined || object.methodName === name)
        return this.add(to, object);
      this.add(this.escaped, object);
      this.add(to, this.outside);
    });
  }

  /** What a computed key gives where it is not known to be called. */
  data(object: HeapObject): Slot {
    if (object.kind !== 'plain' && object.kind !== 'function') return this.view(object, null);
    if (object.data) return object.data;
    const data = (object.data = new Slot());
    this.flow(this.elements(object), data);
    this.listen(this.field(object, objectModel.parent), (parent) =>
      this.flowAs(null, this.view(parent, null), data),
    );
    return data;
  }

  /** What an object holds without its parents' methods, which is what iterating over it gives. */
  elements(object: HeapObject): Slot {
    if (object.kind !== 'plain' && object.kind !== 'function') return this.view(object, null);
    if (object.elements) return object.elements;
    const elements = (object.elements = new Slot());
    for (const [name, field] of object.fields) if (!isHidden(name)) this.flow(field, elements);
    this.listen(this.escapeOf(object), () => this.add(elements, this.outside));
    this.listen(this.field(object, sources), (source) =>
      this.flow(this.elements(source), elements),
    );
    this.listen(this.field(object, objectModel.parent), (parent) =>
      this.flowAs(null, this.inheritedElements(parent), elements),
    );
    return elements;
  }

  /** An iterator that a parent gives, or the elements of a parent that is a list. */
  private inheritedElements(parent: HeapObject): Slot {
    return this.view(parent, parent.kind === 'standard' ? null : objectModel.iterator);
  }

  /** Notes that a sealed method of this name may be replaced after all. */
  patch(name: string): void {
    this.add(slotIn(this.patches, name), this.outside);
  }

  /** Stores without running setters. */
  put(object: HeapObject, key: Key, value: Slot): void {
    if (object.kind === 'primitive') return;
    if (object.kind === 'unseen') {
      if (key !== null) this.listen(value, (held) => this.publish(key, held));
      return this.escape(value);
    }
    this.flow(value, this.field(object, key));
    const accessors = accessorKind(key);
    if (accessors) this.flow(value, this.field(object, accessors));
  }

  /** From now on `target` also has each field of the objects in `source`. */
  copy(target: HeapObject, source: Slot): void {
    if (target.kind === 'unseen') this.escape(source);
    else this.put(target, sources, source);
  }

  /** What a load may give, without running getters. */
  view(object: HeapObject, key: Key): Slot {
    if (object.kind === 'unseen') return this.unknown;
    const known = object.views.get(key);
    if (known) return known;
    const view = new Slot();
    if (object.kind === 'primitive') this.add(view, object);
    if (object.kind === 'function' && key === objectModel.prototype) this.givePrototype(object);
    object.views.set(key, view);
    if (key === null) {
      for (const [name, field] of object.fields) if (!isHidden(name)) this.flow(field, view);
    } else {
      const [own, computed] = [object.fields.get(key), object.fields.get(null)];
      if (own) this.flow(own, view);
      if (computed && !isHidden(key) && !isMethodOf(object, key))
        this.undecided.push([computed, view, key]);
    }
    if (object.hasEscaped) this.unseal(object, key, view);
    for (const delegate of object.delegates) this.later(() => this.inherit(object, delegate, key));
    return view;
  }

  field(object: HeapObject, key: Key): Slot {
    const known = object.fields.get(key);
    if (known) return known;
    const field = new Slot();
    object.fields.set(key, field);
    if (key !== null)
      this.listen(field, (held) => {
        if (held.kind === 'function') (held.names ??= new Set()).add(key);
      });
    if (key === null) {
      for (const [name, view] of object.views) {
        if (name === null) this.flow(field, view);
        else if (!isHidden(name) && !isMethodOf(object, name))
          this.undecided.push([field, view, name]);
      }
    } else {
      const [own, computed] = [object.views.get(key), object.views.get(null)];
      if (own) this.flow(field, own);
      if (computed && !isHidden(key)) this.flow(field, computed);
    }
    if (object.elements && !isHidden(key)) this.flow(field, object.elements);
    if (key === objectModel.parent || key === sources) {
      let count = 0;
      this.listen(field, (other) => {
        if (other === object || other.kind === 'primitive') return;
        if (other.kind !== 'unseen' && count++ >= mostDelegates) return this.overflow(field, other);
        const delegate = { object: other, isParent: key !== sources };
        object.delegates.push(delegate);
        for (const name of [...object.views.keys()]) this.inherit(object, delegate, name);
      });
    }
    if (object.hasEscaped) this.exposeField(object, key, field);
    return field;
  }

  private inherit(heir: HeapObject, from: HeapObject['delegates'][number], key: Key): void {
    if (key === objectModel.parent) return;
    if (key === objectModel.prototype && heir.kind === 'function') return;
    if (key !== null && (from.isParent ? heir.overrides?.has(key) : isMethodOf(heir, key))) return;
    this.flow(this.view(from.object, key), this.view(heir, key));
  }

  /** A function has a prototype for its instances, which is made only if someone asks for it. */
  private givePrototype(fn: HeapObject): void {
    if (fn.class !== undefined || fn.bound) return;
    const prototype = new HeapObject('plain');
    this.add(this.field(prototype, objectModel.class), fn);
    this.add(this.field(fn, objectModel.prototype), prototype);
  }

  private expose(object: HeapObject): void {
    if (object.kind === 'unseen' || object.kind === 'primitive') return;
    object.hasEscaped = true;
    if (object.onceEscaped) this.add(object.onceEscaped, object);
    for (const [key, field] of object.fields) this.exposeField(object, key, field);
    for (const [key, view] of object.views) this.unseal(object, key, view);
    if (object.kind === 'function') this.onEscape(object, null);
  }

  private exposeField(holder: HeapObject, key: Key, field: Slot): void {
    // To be given an instance is not to be given its class.
    if (key === objectModel.class && holder.sealed) return;
    this.escape(field);
    this.listen(field, (held) => {
      if (held.kind !== 'function') return;
      this.onEscape(held, holder);
      if (key !== null) this.publish(key, held);
    });
  }

  private publish(name: string, held: HeapObject): void {
    if (held.kind === 'function') this.add(this.functionsNamed(name), held);
  }

  private unseal(object: HeapObject, key: Key, view: Slot): void {
    if (key !== null && object.sealed?.(key)) this.flow(slotIn(this.patches, key), view);
    else this.add(view, this.outside);
  }
}

/** A store under a computed key is taken not to hide a method of a declared class on an instance. */
function isMethodOf(object: HeapObject, name: string): boolean {
  return object.kind === 'plain' && !object.overrides && !!object.sealed?.(name);
}

function slotIn(slots: Map<string, Slot>, name: string): Slot {
  let slot = slots.get(name);
  if (!slot) slots.set(name, (slot = new Slot()));
  return slot;
}

export function accessorKind(key: Key): string | undefined {
  if (key === null || key.charCodeAt(3) !== 32) return undefined;
  return key.startsWith(anyGetter) ? anyGetter : key.startsWith(anySetter) ? anySetter : undefined;
}

/** Whether no computed key is taken to name this field. */
function isHidden(key: Key): boolean {
  return (
    key === objectModel.parent ||
    key === sources ||
    key === objectModel.class ||
    accessorKind(key) !== undefined
  );
}
