import {
  argumentUse,
  type Expr,
  type FunctionDecl,
  type MethodCall,
  objectModel,
  type Signature,
  type SymbolId,
  type TypeEnv,
} from '@tenure/ast';
import { callsReceiver, type Operands } from '../constraints.js';
import { Ports, transfersOf } from '../ports.js';
import type { CallSite } from '../program/points-to.js';
import { applySummary } from './apply.js';
import type { Step } from './chain.js';
import type { Frame } from './frame.js';
import { type Heap, HeapObject, possibly, Slot } from './heap.js';
import type { CallTargets } from './outline.js';
import type { Summary } from './summary.js';

type Call = Operands<Slot>;

/** A function value that the frame itself has made, so that its variables are in sight. */
export interface LocalFunction {
  readonly node: Expr;
  readonly fn: FunctionDecl;
  readonly captures: ReadonlyMap<SymbolId, Slot | null>;
}

/** What is known of the functions that a frame calls. */
export interface Callees {
  readonly targets: CallTargets;
  summaryOf(fn: SymbolId): Summary;
  /** The summary of what is left of the function, given the constants among these arguments. */
  summaryAt(fn: FunctionDecl, args: readonly Expr[]): Summary;
}

/** A call with more targets than this is taken as unseen code, which keeps cycles small. */
const mostTargets = 24;

/** An unresolved call puts its operands at risk anyway; only a lone target could prove more. */
export function followedTargets(
  { targets, unresolved }: Pick<CallSite, 'targets' | 'unresolved'>,
  env: TypeEnv,
): FunctionDecl[] {
  if (targets.length > (unresolved ? 1 : mostTargets)) return [];
  return targets.map((target) => env.functionOf(target)).filter((fn) => fn !== undefined);
}

const unseen = { targets: [], unresolved: true };

/** Adds to a frame what its calls do, from the callees' summaries and signatures. */
export class Calls {
  private readonly heap: Heap;
  private readonly env: TypeEnv;
  private readonly functions = new Map<HeapObject, LocalFunction>();
  private isWatching = false;

  constructor(
    private readonly frame: Frame,
    private readonly callees: Callees | null,
  ) {
    this.heap = frame.heap;
    this.env = frame.outline.env;
  }

  functionValue(local: LocalFunction): HeapObject {
    const { heap, frame } = this;
    const object = new HeapObject();
    // It has properties that the program never stored.
    heap.storeIn(object, null, heap.unknown, possibly);
    if (!this.callees) {
      for (const value of local.captures.values()) if (value) heap.escape(value);
      return object;
    }
    this.functions.set(object, local);
    if (this.isWatching) return object;
    this.isWatching = true;
    const released = new Slot(Infinity);
    for (const slot of [frame.called, heap.exposed, frame.result, heap.reachableFrom(frame.result)])
      heap.connect(slot, released, possibly);
    heap.listen(released, (fn) => this.release(fn));
    return object;
  }

  add(call: Call): void {
    const { heap, frame } = this;
    const { node } = call;
    switch (node.kind) {
      case 'opaque':
        return this.unknown(call);
      case 'call': {
        const signature = this.env.signatureOf(node.callee);
        if (signature) return this.native(node.callee, signature, call, true);
        const own = frame.outline.members.has(node.callee) ? frame.fn.receiver : undefined;
        return this.dispatch({ ...call, receiver: own === undefined ? null : frame.variable(own) });
      }
      case 'new': {
        const receiver = heap.make();
        if (call.result) heap.connect(receiver, call.result);
        return this.dispatch({ ...call, receiver });
      }
      case 'invoke':
        return this.invoke(call, true);
      case 'methodCall':
        return this.method(node, call);
    }
  }

  private method(node: MethodCall, call: Call): void {
    const { outline, fn } = this.frame;
    const { targets, unresolved } = this.siteOf(call);
    const isOwn = node.receiver.kind === 'variable' && node.receiver.symbol === fn.receiver;
    const isDeclared = targets.every((target) => outline.members.has(target));
    const isPlain =
      isDeclared &&
      targets.length >= (outline.methodCounts.get(node.name) ?? 0) &&
      (isOwn ? outline.members.has(fn.symbol) : this.isNew(node.receiver));
    const isLone = targets.length === 1 && !unresolved;
    if (node.name === objectModel.bind || (outline.cautious && !isPlain)) return this.unknown(call);
    if (callsReceiver(node)) return unresolved ? this.unknown(call) : this.invoke(call, isLone);
    // Unseen code may override the method, but on the class as it is written this one runs.
    this.dispatch(call, isOwn && isDeclared);
    if (unresolved || !call.receiver || !targets.some((target) => outline.isClosure(target)))
      return;
    this.runLocals({ ...call, callee: this.heap.load(call.receiver, node.name) }, isLone);
  }

  private isNew(expr: Expr): boolean {
    const value = expr.kind === 'variable' ? this.frame.outline.valueOf(expr.symbol) : expr;
    return value?.kind === 'new';
  }

  private siteOf({ node }: Call): Pick<CallSite, 'targets' | 'unresolved'> {
    return this.callees?.targets.targetsOf(node) ?? unseen;
  }

  /** Calls each of the targets that the whole-program analysis has for the node. */
  private dispatch(call: Call, trusted = false): void {
    const { env, callees } = this;
    const { node } = call;
    const site = this.siteOf(call);
    const functions = followedTargets(site, env);
    // A method of the standard library is a target of the call, and so are its callbacks.
    const natives = node.kind === 'methodCall' && !call.callee ? this.nativesAmong(site) : [];
    const isOpen = site.unresolved || site.targets.length > mostTargets;
    const certain = functions.length + natives.length === 1 && (trusted || !isOpen);
    if (isOpen) this.unknown({ ...call, callee: null });
    if (!callees || (isOpen && !certain)) return;
    for (const [symbol, signature] of natives)
      this.native(symbol, signature, { ...call, args: [call.receiver, ...call.args] }, certain);
    const isAsWritten = !call.callee && node.kind !== 'opaque' && certain;
    for (const fn of functions) {
      applySummary(this.frame, fn, call, {
        summary: callees.summaryOf(fn.symbol),
        proofs: isAsWritten ? callees.summaryAt(fn, node.args) : null,
        certain,
        step: { kind: 'call', span: node.span, symbol: fn.symbol },
        outer: null,
      });
    }
  }

  private nativesAmong({ targets }: Pick<CallSite, 'targets'>): [SymbolId, Signature][] {
    return targets.flatMap((target) => {
      const signature = this.env.signatureOf(target);
      return signature ? [[target, signature]] : [];
    });
  }

  private invoke(call: Call, certain: boolean): void {
    const operands = { ...call, callee: call.callee ?? this.heap.unknown };
    const isDirect = (): boolean => {
      const { node } = call;
      const args = node.kind === 'call' ? node.args : node.kind === 'invoke' ? [node.callee] : [];
      const { targets } = this.siteOf(call);
      const named = args.flatMap((arg) => (arg.kind === 'variable' ? [arg.symbol] : []));
      return targets.every((target) => named.includes(target) || this.env.signatureOf(target));
    };
    this.runLocals(operands, certain, () => {
      if (this.frame.outline.cautious && !isDirect()) this.unknown({ ...call, callee: null });
      else this.dispatch(operands);
    });
  }

  /** Runs the frame's own closures among the callees, and `otherwise` once if there are others. */
  private runLocals(call: Call & { callee: Slot }, certain: boolean, otherwise?: () => void): void {
    const { heap } = this;
    let hasOthers = false;
    heap.listen(call.callee, (object) => {
      const local = this.functions.get(object);
      if (local) return this.applyLocal(local, call, 'call', certain);
      heap.add(this.frame.called, object);
      if (hasOthers) return;
      hasOthers = true;
      otherwise?.();
      // What a closure returns of its own variables counts as a part of it.
      if (call.result) heap.connect(heap.reachableFrom(call.callee), call.result, possibly);
    });
  }

  private unknown({ callee, receiver, args, spread, result }: Call): void {
    for (const slot of [callee, receiver, spread, ...args]) if (slot) this.heap.escape(slot);
    if (result) this.heap.add(result, this.heap.outside);
  }

  private native(symbol: SymbolId, signature: Signature, call: Call, certain: boolean): void {
    const { heap, frame } = this;
    const step = { kind: 'write', span: call.node.span, symbol } as const;
    call.args.forEach((arg, position) => {
      if (arg && argumentUse(signature, position) === 'mutated')
        frame.mutate(arg, certain ? { step, rest: null } : null);
    });
    const transfers = transfersOf(signature, call);
    if (!transfers) return this.unknown(call);
    const ports = new Ports(heap, signature, call);
    const givesOperand = ports.transfer(transfers);
    if (call.result && signature.effects.includes('environment'))
      heap.add(call.result, heap.outside);
    else if (call.result && !givesOperand) heap.connect(ports.made, call.result);
    for (const callback of ports.calls()) this.invoke(callback, certain);
  }

  /** Someone else may call a closure, with anything. */
  private release(object: HeapObject): void {
    const local = this.functions.get(object);
    if (!local) return;
    const { unknown } = this.heap;
    const result = new Slot();
    const call = { node: local.node, receiver: unknown, args: [], spread: unknown, result };
    this.applyLocal(local, call, 'capture', true);
    this.heap.storeIn(object, null, result, possibly);
  }

  private applyLocal(
    { fn, captures }: LocalFunction,
    call: Omit<Call, 'callee' | 'node'> & { node: Expr; callee?: Slot | null },
    kind: Step['kind'],
    certain: boolean,
  ): void {
    const { callees, frame } = this;
    if (!callees) return;
    const { node } = call;
    applySummary(frame, fn, call, {
      summary: callees.summaryOf(fn.symbol),
      proofs: node.kind === 'invoke' ? callees.summaryAt(fn, node.args) : null,
      certain,
      step: { kind, span: node.span, symbol: fn.symbol },
      outer: (symbol) =>
        captures.has(symbol) ? (captures.get(symbol) ?? null) : frame.variable(symbol),
    });
  }
}
