import { argumentUse, defined, type Port, type Signature, type Transfer } from '@tenure/ast';
import type { Operands } from './constraints.js';

/** The little that a native's transfers ask of a heap with slots `S`. */
export interface Storage<S> {
  slot(): S;
  /** A slot with a new object of the standard library. */
  make(): S;
  move(from: S, to: S): void;
  elementOf(base: S): S;
  /** Each element in turn. */
  iterate(base: S): S;
  put(base: S, value: S): void;
  /** Puts each part of `source` in `target`, under the name that it has there. */
  merge(target: S, source: S): void;
}

type Callback<S> = Operands<S> & { readonly args: S[]; readonly result: S };

/**
 * Where a native hands references on. Without `transfers` that is known only if it calls nothing
 * and gives nothing: what it keeps is then in what it changes.
 */
export function transfersOf(
  signature: Signature,
  { args, result }: Operands<unknown>,
): readonly Transfer[] | undefined {
  if (signature.transfers) return signature.transfers;
  const at = (wanted: string): number[] =>
    [...args.keys()].filter((i) => args[i] && argumentUse(signature, i) === wanted);
  const [kept, changed] = [at('kept'), at('mutated')];
  if (result || at('called').length > 0 || (kept.length > 0 && changed.length === 0))
    return undefined;
  return kept.flatMap((from) =>
    changed.map((to) => ({ from: { root: from, path: [] }, to: { root: to, path: ['element'] } })),
  );
}

/** The slots that the ports of a native's transfers name at one call. */
export class Ports<S> {
  private madeSlot: S | undefined;
  private nested: S | undefined;
  private readonly callbacks = new Map<number, Callback<S>>();

  constructor(
    private readonly heap: Storage<S>,
    private readonly signature: Signature,
    private readonly call: Operands<S>,
  ) {}

  /** The new object that the native makes. */
  get made(): S {
    return (this.madeSlot ??= this.heap.make());
  }

  /** Returns whether the result is something that the native was given. */
  transfer(transfers: readonly Transfer[]): boolean {
    for (const { from, to } of transfers) {
      if (this.keepsNames(from, to)) {
        for (const source of this.roots(from.root))
          for (const target of this.roots(to.root)) this.heap.merge(target, source);
      } else
        for (const value of this.read(from, typeof to.path[0] === 'number')) this.write(to, value);
    }
    return transfers.some(({ to }) => to.root === 'result' && to.path.length === 0);
  }

  /** The calls that the native makes of its arguments. */
  calls(): Operands<S>[] {
    return [...this.call.args.keys()]
      .filter((i) => this.call.args[i] && argumentUse(this.signature, i) === 'called')
      .map((i) => this.callback(i));
  }

  /** A native that fills one argument from the others copies their fields. */
  private keepsNames(from: Port, to: Port): boolean {
    const isPart = ({ path }: Port): boolean => path.length === 1 && path[0] === 'element';
    return from.root === 'rest' && typeof to.root === 'number' && isPart(from) && isPart(to);
  }

  private read({ root, path }: Port, isEach = false): S[] {
    const starts =
      path[0] === 'returned' && typeof root === 'number'
        ? [this.callback(root).result]
        : this.roots(root);
    return starts.map((slot) => {
      for (const step of path)
        if (step === 'element') slot = isEach ? this.heap.iterate(slot) : this.heap.elementOf(slot);
      return slot;
    });
  }

  private write({ root, path }: Port, value: S): void {
    const { heap, call } = this;
    const [first] = path;
    if (typeof first === 'number' && typeof root === 'number') {
      const { args } = this.callback(root);
      while (args.length <= first) args.push(heap.slot());
      heap.move(value, defined(args[first], 'argument'));
    } else if (first === undefined) {
      if (call.result) heap.move(value, call.result);
    } else if (root === 'result' && path.length > 1) {
      heap.put(this.inner(), value);
    } else {
      for (const base of this.read({ root, path: path.slice(1) })) heap.put(base, value);
    }
  }

  private callback(position: number): Callback<S> {
    let callback = this.callbacks.get(position);
    if (!callback) {
      const { node, args } = this.call;
      const callee = args[position] ?? null;
      callback = { node, callee, receiver: null, args: [], spread: null, result: this.heap.slot() };
      this.callbacks.set(position, callback);
    }
    return callback;
  }

  /** New objects inside the new one, such as the pairs in a list of entries. */
  private inner(): S {
    if (!this.nested) this.heap.put(this.made, (this.nested = this.heap.make()));
    return this.nested;
  }

  private roots(root: Port['root']): S[] {
    if (root === 'result') return [this.made];
    const { args } = this.call;
    const named = root === 'rest' ? args.slice(this.signature.params.length) : [args[root]];
    return named.filter((slot) => slot !== null && slot !== undefined);
  }
}
