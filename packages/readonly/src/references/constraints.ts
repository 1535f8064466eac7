import {
  type Assign,
  bindingsOf,
  childrenOf,
  type Closure,
  type Expr,
  type Node,
  type SymbolId,
  type TypeEnv,
} from '@tenure/ast';
import type { Calls } from './calls.js';
import type { Frame } from './frame.js';
import { HeapObject, type Key, type PointsTo, Slot } from './points-to.js';
import type { Operands } from './ports.js';

/** Turns a function's body into constraints on its frame. Their order does not matter. */
export class Constraints {
  private readonly env: TypeEnv;
  private readonly heap: PointsTo;
  /** Each node, with the slot that takes its value. */
  private readonly pending: (readonly [Node, Slot | null])[] = [];

  constructor(
    private readonly frame: Frame,
    private readonly calls: Calls,
  ) {
    this.env = frame.outline.env;
    this.heap = frame.heap;
  }

  generate(): void {
    this.run(this.frame.fn.body);
    for (let next = this.pending.pop(); next; next = this.pending.pop()) this.visit(...next);
  }

  private visit(node: Node, into: Slot | null): void {
    const { heap, frame, calls } = this;
    switch (node.kind) {
      case 'variable':
        if (into) heap.connect(frame.read(node), into);
        return;
      case 'field':
      case 'index':
      case 'slice': {
        if (!into) return this.run(childrenOf(node));
        this.run(childrenOf(node).slice(1));
        const base = this.hold(node.object);
        if (base && node.kind === 'slice') heap.connect(base, into);
        else if (base) heap.load(base, keyOf(node), into);
        return;
      }
      case 'conditional':
        this.run([node.condition]);
        this.send(node.whenTrue, into);
        return this.send(node.whenFalse, into);
      case 'sequence':
        this.run(node.body);
        return this.send(node.value, into);
      case 'record':
        return this.allocate(
          node.fields.map(({ name, value }) => [name, value]),
          into,
        );
      case 'list':
        return this.allocate(
          node.elements.map((value) => [null, value]),
          into,
        );
      case 'closure':
        return this.closure(node, into);
      case 'call': {
        const signature = this.env.signatureOf(node.callee);
        const call = this.operands(node, node.args, into);
        if (signature) return calls.native(node, signature, call);
        const { receiver } = frame.fn;
        return calls.dispatch({
          ...call,
          receiver: receiver === undefined ? null : frame.variable(receiver),
        });
      }
      case 'invoke':
        return calls.invoke(
          this.hold(node.callee) ?? heap.unknown,
          this.operands(node, node.args, into),
        );
      case 'methodCall': {
        // Unseen code may override the method, but on the class as it is written this one runs.
        const trusted =
          node.receiver.kind === 'variable' && node.receiver.symbol === frame.fn.receiver;
        const receiver = this.hold(node.receiver);
        return calls.dispatch({ ...this.operands(node, node.args, into), receiver }, { trusted });
      }
      case 'new': {
        const receiver = heap.slotOf(new HeapObject());
        if (into) heap.connect(receiver, into);
        return calls.dispatch({ ...this.operands(node, node.args, into), receiver });
      }
      case 'opaque':
        for (const symbol of node.writes) frame.define(symbol, heap.unknown, node);
        return calls.unknown(this.operands(node, node.operands, into));
      case 'let':
        if (node.value) this.define(node.symbol, this.hold(node.value), node);
        return;
      case 'assign':
        return this.assign(node);
      case 'return':
        if (node.value) this.send(node.value, frame.result);
        return;
      case 'throw': {
        const value = this.hold(node.value);
        if (value) heap.escape(value);
        return;
      }
      case 'forEach':
      case 'match': {
        const whole = this.hold(node.kind === 'forEach' ? node.collection : node.subject);
        const part = new Slot();
        if (whole) heap.load(whole, null, part);
        for (const symbol of bindingsOf(node)) this.define(symbol, part, node);
        return this.run(childrenOf(node).slice(1));
      }
      default:
        for (const symbol of bindingsOf(node)) this.define(symbol, heap.unknown, node);
        return this.run(childrenOf(node));
    }
  }

  private assign(node: Assign): void {
    const { target } = node;
    const value = this.hold(node.value);
    if (target.kind === 'variable') return this.define(target.symbol, value, node);
    if (target.kind !== 'field' && target.kind !== 'index') return;
    this.run(childrenOf(target).slice(1));
    const base = this.hold(target.object);
    if (!base) return;
    this.frame.mutate(base, { step: { kind: 'write', span: node.span, symbol: null }, rest: null });
    if (value) this.heap.store(base, keyOf(target), value);
  }

  private define(symbol: SymbolId, value: Slot | null, by: Node): void {
    if (value && this.frame.outline.tracks(this.env.lookup(symbol)))
      this.frame.define(symbol, value, by);
  }

  private allocate(parts: readonly (readonly [Key, Expr])[], into: Slot | null): void {
    const object = new HeapObject();
    for (const [key, part] of parts) {
      const value = this.hold(part);
      if (value) this.heap.storeIn(object, key, value);
    }
    if (into) this.heap.add(into, object);
  }

  private closure(node: Closure, into: Slot | null): void {
    const captures = new Map(node.captures.map(({ symbol, value }) => [symbol, this.hold(value)]));
    if (into) this.heap.add(into, this.calls.functionValue({ node, fn: node.function, captures }));
  }

  private operands(node: Expr, args: readonly Expr[], result: Slot | null): Operands {
    return { node, receiver: null, args: args.map((arg) => this.hold(arg)), result };
  }

  /** A slot with the value of an operand, or null if that holds no reference. */
  private hold(expr: Expr): Slot | null {
    const isTracked = expr.kind !== 'literal' && this.frame.outline.tracks(expr.type);
    if (isTracked && expr.kind === 'variable') return this.frame.read(expr);
    const slot = isTracked ? new Slot() : null;
    this.pending.push([expr, slot]);
    return slot;
  }

  private send(expr: Expr, into: Slot | null): void {
    this.pending.push([expr, this.frame.outline.tracks(expr.type) ? into : null]);
  }

  /** For nodes whose values go nowhere. */
  private run(nodes: readonly Node[]): void {
    for (const node of nodes.toReversed()) this.pending.push([node, null]);
  }
}

/** A computed key may name any field. */
function keyOf(projection: Expr): Key {
  return projection.kind === 'field' ? projection.name : null;
}
