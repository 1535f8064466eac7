import { defined, type FunctionDecl, type SymbolId, type TypeEnv } from '@tenure/ast';
import type { Key, Operands } from '../constraints.js';
import type { Storage } from '../ports.js';
import { Classes } from './classes.js';
import { anyGetter, anySetter, Heap, HeapObject, Slot } from './heap.js';
import type { Survey } from './survey.js';

type Arguments = Pick<Operands<Slot>, 'args' | 'spread' | 'result'>;

/** The variables and functions of a whole program, over one heap. */
export class World implements Storage<Slot> {
  readonly env: TypeEnv;
  readonly heap: Heap = new Heap((fn, holder) => this.release(fn, holder));
  readonly classes: Classes;
  /** The functions that unseen code may call. */
  readonly escaping = new Set<SymbolId>();
  /** The functions that something is known to call. */
  readonly entered = new Set<SymbolId>();
  /** A function's slot holds its results. */
  private readonly variables = new Map<SymbolId, Slot>();
  private readonly functions = new Map<SymbolId, HeapObject>();
  private readonly restLists = new Map<SymbolId, Slot>();

  constructor(readonly survey: Survey) {
    this.env = survey.env;
    this.classes = new Classes(survey, this.heap, (fn) => this.functionObject(fn));
  }

  variable(symbol: SymbolId): Slot {
    let slot = this.variables.get(symbol);
    if (!slot) this.variables.set(symbol, (slot = new Slot()));
    return slot;
  }

  /** What a name of any kind gives. */
  valueOf(symbol: SymbolId): Slot {
    const { heap } = this;
    const { kind } = this.env.symbol(symbol);
    if (kind === 'function' && this.env.functionOf(symbol))
      return heap.slotOf(this.functionObject(symbol));
    if (kind !== 'function' && kind !== 'type' && kind !== 'native') return this.variable(symbol);
    const type = this.classes.find(symbol);
    return type ? heap.slotOf(type.value) : heap.unknown;
  }

  functionObject(symbol: SymbolId): HeapObject {
    let object = this.functions.get(symbol);
    if (!object) {
      this.functions.set(symbol, (object = new HeapObject('function')));
      object.fn = defined(this.env.functionOf(symbol), 'function');
      object.methodName = this.survey.methodNames.get(symbol);
    }
    return object;
  }

  load(base: Slot, key: Key): Slot {
    const { heap } = this;
    if (base === heap.unknown) return base;
    const known = base.loads?.get(key);
    if (known) return known;
    const result = new Slot();
    (base.loads ??= new Map()).set(key, result);
    heap.listen(base, (object) => {
      if (object.kind === 'unseen') heap.add(result, object);
      else heap.flow(heap.view(object, key), result);
    });
    this.runAccessors(base, anyGetter + (key ?? ''), { args: [], spread: null, result });
    return result;
  }

  /** `isData` says that the field is no method of a declared class. */
  store(base: Slot, key: Key, value: Slot | null, isData = false): void {
    const { heap } = this;
    this.runAccessors(base, anySetter + (key ?? ''), { args: [value], spread: null, result: null });
    heap.listen(base, (object) => {
      // Even `null` may take the place of a method.
      if (object.kind === 'unseen' && key !== null && !isData) heap.patch(key);
      if (value) heap.put(object, key, value);
    });
  }

  /** No call site shows that an accessor runs, so it counts among the escaping functions. */
  runAccessors(base: Slot, field: string, call: Arguments): void {
    if (!this.survey.accessors.has(field)) return;
    const { heap } = this;
    const seen = new Set<FunctionDecl>();
    heap.listen(base, (object) =>
      heap.listen(heap.view(object, field), ({ fn }) => {
        if (!fn) return;
        if (fn.receiver !== undefined) heap.add(this.variable(fn.receiver), object);
        if (seen.has(fn)) return;
        seen.add(fn);
        this.escaping.add(fn.symbol);
        this.enter(fn, call);
      }),
    );
  }

  /** Passes the arguments and takes the result, which leaves the receiver. */
  enter(fn: FunctionDecl, { args, spread, result }: Arguments): void {
    const { heap } = this;
    this.entered.add(fn.symbol);
    fn.params.forEach(({ symbol, rest }, position) => {
      if (rest) {
        const elements = this.restOf(symbol);
        for (const value of [...args.slice(position), spread])
          if (value) heap.flow(value, elements);
      } else {
        const value = position < args.length ? args[position] : spread;
        if (value) heap.flow(value, this.variable(symbol));
      }
    });
    if (result) heap.flow(this.variable(fn.symbol), result);
  }

  /** Someone calls the function with anything. */
  enterFromOutside(fn: FunctionDecl): void {
    const { heap } = this;
    this.enter(fn, { args: [], spread: heap.unknown, result: null });
    if (fn.receiver === undefined) return;
    const receiver = this.variable(fn.receiver);
    const owner = this.classes.ownerOf(fn.symbol);
    // A method runs on an instance of its class, or of one that unseen code derives from it.
    if (!owner) heap.add(receiver, heap.outside);
    else {
      for (const { instances, value } of this.classes.subclassesOf(owner)) {
        heap.flow(instances, receiver);
        heap.listen(heap.escapeOf(value), () => heap.add(receiver, heap.outside));
      }
    }
  }

  slot(): Slot {
    return new Slot();
  }

  make(): Slot {
    return this.heap.slotOf(new HeapObject('standard'));
  }

  move(from: Slot, to: Slot): void {
    this.heap.flow(from, to);
  }

  elementOf(base: Slot): Slot {
    return this.gather(base, 'elements');
  }

  /** What a computed key gives where it is not known to be called. */
  dataOf(base: Slot): Slot {
    return this.gather(base, 'data');
  }

  iterate(base: Slot): Slot {
    return this.elementOf(base);
  }

  put(base: Slot, value: Slot): void {
    this.store(base, null, value);
  }

  merge(target: Slot, source: Slot): void {
    this.heap.listen(target, (object) => this.heap.copy(object, source));
    if (!this.survey.accessors.has(anySetter)) return;
    let hasSetter = false;
    this.heap.listen(target, (object) =>
      this.heap.listen(this.heap.view(object, anySetter), ({ fn }) => {
        if (!fn || hasSetter) return;
        hasSetter = true;
        const args = [this.load(source, null)];
        this.runAccessors(target, anySetter, { args, spread: null, result: null });
      }),
    );
  }

  private gather(base: Slot, what: 'elements' | 'data'): Slot {
    const { heap } = this;
    const known = base === heap.unknown ? base : base[what];
    if (known) return known;
    const result = (base[what] = new Slot());
    heap.listen(base, (object) => {
      if (object.kind === 'unseen') heap.add(result, object);
      else heap.flow(heap[what](object), result);
    });
    this.runAccessors(base, anyGetter, { args: [], spread: null, result });
    return result;
  }

  /** The slot that takes the elements of a rest parameter. */
  private restOf(param: SymbolId): Slot {
    let elements = this.restLists.get(param);
    if (!elements) {
      const list = new HeapObject('standard');
      this.heap.add(this.variable(param), list);
      this.restLists.set(param, (elements = this.heap.field(list, null)));
    }
    return elements;
  }

  private release(object: HeapObject, holder: HeapObject | null): void {
    const { heap } = this;
    const { fn, bound } = object;
    if (holder) {
      const isMember = fn && this.classes.ownerOf(fn.symbol);
      if (fn?.receiver !== undefined && !isMember) heap.add(this.variable(fn.receiver), holder);
      return;
    }
    if (object.class !== undefined) heap.escape(this.classes.instantiate(object.class));
    if (bound) {
      for (const part of [bound.callee, bound.receiver, ...bound.args]) heap.escape(part);
    }
    if (!fn) return;
    this.escaping.add(fn.symbol);
    this.enterFromOutside(fn);
    heap.escape(this.variable(fn.symbol));
  }
}
