import { defined, type Expr, type Port, type Signature } from '@tenure/ast';
import { HeapObject, type PointsTo, Slot } from './points-to.js';

/** The slots around a call. An operand that holds no reference is null. */
export interface Operands {
  readonly node: Expr;
  readonly receiver: Slot | null;
  readonly args: readonly (Slot | null)[];
  readonly result: Slot | null;
}

/** The slots that the ports of a native's transfers name at one call. */
export class Ports {
  /** The new object that the native makes. */
  readonly made: Slot;
  private nested: Slot | undefined;
  private readonly callbacks = new Map<number, Operands & { args: Slot[]; result: Slot }>();

  constructor(
    private readonly heap: PointsTo,
    private readonly signature: Signature,
    private readonly call: Operands,
  ) {
    this.made = heap.slotOf(new HeapObject());
  }

  read({ root, path }: Port): Slot[] {
    const [first] = path;
    const starts =
      first === 'returned' && typeof root === 'number'
        ? [this.callback(root).result]
        : this.roots(root);
    return starts.map((slot) => {
      for (const step of path) {
        if (step !== 'element') continue;
        const element = new Slot();
        this.heap.load(slot, null, element);
        slot = element;
      }
      return slot;
    });
  }

  write({ root, path }: Port, value: Slot): void {
    const { heap, call } = this;
    const [first] = path;
    if (typeof first === 'number' && typeof root === 'number') {
      const { args } = this.callback(root);
      while (args.length <= first) args.push(new Slot());
      heap.connect(value, defined(args[first], 'argument'));
    } else if (first === undefined) {
      if (call.result) heap.connect(value, call.result);
    } else if (root === 'result' && path.length > 1) {
      heap.store(this.inner(), null, value);
    } else {
      for (const base of this.read({ root, path: path.slice(1) })) heap.store(base, null, value);
    }
  }

  /** The call that the native makes of its argument at `position`. */
  callback(position: number): Operands & { args: Slot[]; result: Slot } {
    let callback = this.callbacks.get(position);
    if (!callback) {
      callback = { node: this.call.node, receiver: null, args: [], result: new Slot() };
      this.callbacks.set(position, callback);
    }
    return callback;
  }

  /** New objects inside the new one, such as the pairs in a list of entries. */
  private inner(): Slot {
    if (!this.nested) {
      this.nested = this.heap.slotOf(new HeapObject());
      this.heap.store(this.made, null, this.nested);
    }
    return this.nested;
  }

  private roots(root: Port['root']): Slot[] {
    if (root === 'result') return [this.made];
    const { args } = this.call;
    const named = root === 'rest' ? args.slice(this.signature.params.length) : [args[root]];
    return named.filter((slot) => slot instanceof Slot);
  }
}
