import {
  argumentUse,
  type Call,
  type Expr,
  type FunctionDecl,
  type Signature,
  type SymbolId,
  type TypeEnv,
} from '@tenure/ast';
import type { CallGraph, CallSite } from '@tenure/callgraph';
import type { Step } from './chain.js';
import type { Frame } from './frame.js';
import { certainly, HeapObject, type PointsTo, possibly, Slot } from './points-to.js';
import { type Operands, Ports } from './ports.js';
import type { Origin, Summary } from './summary.js';

/** A function value that the frame itself has made, so that its variables are in sight. */
export interface LocalFunction {
  readonly node: Expr;
  readonly fn: FunctionDecl;
  readonly captures: ReadonlyMap<SymbolId, Slot | null>;
}

interface Application {
  readonly certain: boolean;
  readonly step: Step;
  /** The slot of a variable of an enclosing function, if the frame can see those. */
  readonly outer: ((symbol: SymbolId) => Slot | null) | null;
}

/** An unresolved call puts its operands at risk anyway; only a lone target could prove more. */
export function followedTargets(
  { targets, unresolved }: Pick<CallSite, 'targets' | 'unresolved'>,
  env: TypeEnv,
): FunctionDecl[] {
  if (unresolved && targets.length > 1) return [];
  return targets.map((target) => env.functionOf(target)).filter((fn) => fn !== undefined);
}

/** Adds to a frame what its calls do, from the callees' summaries and signatures. */
export class Calls {
  private readonly heap: PointsTo;
  private readonly functions = new Map<HeapObject, LocalFunction>();

  constructor(
    private readonly frame: Frame,
    private readonly callGraph: CallGraph,
    private readonly summaryOf: (fn: SymbolId) => Summary,
  ) {
    const { heap } = frame;
    this.heap = heap;
    const released = new Slot(Infinity);
    for (const slot of [frame.called, heap.exposed, frame.result, heap.reachableFrom(frame.result)])
      heap.connect(slot, released, possibly);
    heap.listen(released, (object) => this.release(object));
  }

  functionValue(local: LocalFunction): HeapObject {
    const object = new HeapObject();
    this.functions.set(object, local);
    // It has properties that the program never stored.
    this.heap.storeIn(object, null, this.heap.unknown, possibly);
    return object;
  }

  /** Calls each of the targets that the call graph has for the node. */
  dispatch(call: Operands, { trusted } = { trusted: false }): void {
    const site = this.callGraph.targetsOf(call.node);
    const functions = followedTargets(site, this.frame.outline.env);
    const certain = functions.length === 1 && (trusted || !site.unresolved);
    if (site.unresolved) this.unknown(call);
    if (site.unresolved && !certain) return;
    for (const fn of functions) {
      const step = { kind: 'call', span: call.node.span, symbol: fn.symbol } as const;
      this.apply(fn, call, { certain, step, outer: null });
    }
  }

  invoke(callee: Slot, call: Operands): void {
    let dispatched = false;
    this.heap.listen(callee, (object) => {
      const local = this.functions.get(object);
      if (local) return this.applyLocal(local, call, 'call');
      this.heap.add(this.frame.called, object);
      if (dispatched) return;
      dispatched = true;
      this.dispatch(call);
      // What a closure returns of its own variables counts as a part of it.
      if (call.result) this.heap.connect(this.heap.reachableFrom(callee), call.result, possibly);
    });
  }

  unknown({ receiver, args, result }: Operands): void {
    for (const slot of [receiver, ...args]) if (slot) this.heap.escape(slot);
    if (result) this.heap.add(result, this.heap.outside);
  }

  native(node: Call, signature: Signature, call: Operands): void {
    const { heap, frame } = this;
    const step = { kind: 'write', span: node.span, symbol: node.callee } as const;
    const uses = call.args.map((_, position) => argumentUse(signature, position));
    call.args.forEach((arg, position) => {
      if (arg && uses[position] === 'mutated') frame.mutate(arg, { step, rest: null });
    });
    const { transfers } = signature;
    if (!transfers) {
      const handsOn = uses.some((use) => use === 'kept' || use === 'reused' || use === 'called');
      if (handsOn || call.result) this.unknown(call);
      return;
    }
    const ports = new Ports(heap, signature, call);
    for (const { from, to } of transfers) {
      for (const value of ports.read(from)) ports.write(to, value);
    }
    if (call.result && signature.effects.includes('environment'))
      heap.add(call.result, heap.outside);
    else if (
      call.result &&
      !transfers.some(({ to }) => to.root === 'result' && to.path.length === 0)
    )
      heap.connect(ports.made, call.result);
    call.args.forEach((arg, position) => {
      if (arg && uses[position] === 'called') this.invoke(arg, ports.callback(position));
    });
  }

  /** Someone else may call a closure, with anything. */
  private release(object: HeapObject): void {
    const local = this.functions.get(object);
    if (!local) return;
    const { unknown } = this.heap;
    const result = new Slot();
    const args = local.fn.params.map(() => unknown);
    this.applyLocal(local, { node: local.node, receiver: unknown, args, result }, 'capture');
    this.heap.storeIn(object, null, result, possibly);
  }

  private applyLocal({ fn, captures }: LocalFunction, call: Operands, kind: Step['kind']): void {
    const step = { kind, span: call.node.span, symbol: fn.symbol };
    const outer = (symbol: SymbolId): Slot | null =>
      captures.has(symbol) ? (captures.get(symbol) ?? null) : this.frame.variable(symbol);
    this.apply(fn, call, { certain: true, step, outer });
  }

  private apply(fn: FunctionDecl, call: Operands, { certain, step, outer }: Application): void {
    const { heap, frame } = this;
    const slotOf = this.bind(fn, call, outer);
    for (const fact of this.summaryOf(fn.symbol).facts) {
      const value = fact.kind === 'exposes' ? null : slotOf(fact.object);
      if (!value) continue;
      switch (fact.kind) {
        case 'mutates':
          frame.mutate(value, certain && fact.proof ? { step, rest: fact.proof } : null);
          break;
        case 'escapes':
          heap.escape(value);
          break;
        case 'calls':
          heap.connect(value, frame.called, possibly);
          break;
        case 'returns': {
          const trust = certain && fact.certain ? certainly : possibly;
          if (call.result) heap.connect(value, call.result, trust, { ...step, kind: 'return' });
          break;
        }
        case 'stores': {
          const into = slotOf(fact.into);
          if (into) heap.store(into, null, value, possibly);
          break;
        }
        case 'assigns':
          if (outer) frame.define(fact.variable, value, null);
          else heap.escape(value);
      }
    }
  }

  /** What each object of the callee's summary stands for at this call. */
  private bind(
    fn: FunctionDecl,
    call: Operands,
    outer: Application['outer'],
  ): (origin: Origin) => Slot | null {
    const { heap } = this;
    const wholes = new Map<SymbolId | undefined, Slot | null>();
    wholes.set(fn.receiver, call.receiver ?? heap.unknown);
    fn.params.forEach(({ symbol, rest }, position) => {
      wholes.set(
        symbol,
        rest ? this.gather(call.args.slice(position)) : (call.args[position] ?? null),
      );
    });
    let fresh: Slot | undefined;
    return (origin) => {
      if (origin === 'outside') return heap.unknown;
      if (origin === 'fresh') return (fresh ??= heap.slotOf(new HeapObject()));
      const { symbol, depth } = origin;
      if (!wholes.has(symbol)) wholes.set(symbol, outer ? outer(symbol) : heap.unknown);
      const whole = wholes.get(symbol) ?? null;
      if (!whole || depth === 'whole' || whole === heap.unknown) return whole;
      return heap.reachableFrom(whole);
    };
  }

  private gather(values: readonly (Slot | null)[]): Slot {
    const list = new HeapObject();
    for (const value of values) if (value) this.heap.storeIn(list, null, value);
    return this.heap.slotOf(list);
  }
}
