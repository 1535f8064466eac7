import {
  defined,
  type Expr,
  type FunctionDecl,
  type MethodCall,
  type NodeId,
  objectModel,
  type Signature,
  type SymbolId,
  type Type,
  types,
} from '@tenure/ast';
import { callsReceiver, type Operands } from '../constraints.js';
import { Ports, transfersOf } from '../ports.js';
import type { ClassObjects } from './classes.js';
import { anyGetter, type Bound, type Heap, HeapObject, Slot } from './heap.js';
import type { OpenSite } from './survey.js';
import type { World } from './world.js';

/** A call of a function value. One site makes several if it runs a native that calls back. */
interface OpenCall extends Operands<Slot> {
  readonly site: OpenSite;
  /** The static type of what is called. */
  readonly type: Type;
  /** The function objects that it has run. */
  readonly ran: Set<HeapObject>;
  /** Something, seen or unseen, is known to run. */
  isAnswered: boolean;
  hasLostTrack: boolean;
  /** A function that is stored under the method's name is among what it runs. */
  hasNamedTarget: boolean;
  /** It runs every escaped function of its name. */
  isGuessed: boolean;
}

/** Finds what each call runs as its callee or receiver gains objects, and makes the values flow. */
export class Calls {
  private readonly heap: Heap;
  private readonly sites: ReadonlyMap<NodeId, OpenSite>;
  private readonly natives: ReadonlyMap<string, SymbolId>;
  private unanswered: OpenCall[] = [];
  /** The method calls that may have a receiver from unseen code. */
  private blind: (readonly [OpenCall, string])[] = [];

  /** The method calls that may find a function which was stored under a computed key, and on what. */
  private unnamed: (readonly [OpenCall, HeapObject, HeapObject])[] = [];

  constructor(private readonly world: World) {
    const { heap, survey, env } = world;
    this.heap = heap;
    this.sites = new Map(survey.sites.map((site) => [site.node.id, site]));
    this.natives = new Map(env.program.natives.map(({ symbol }) => [env.nameOf(symbol), symbol]));
  }

  add(operands: Operands<Slot>, caller: FunctionDecl): void {
    const { node, result } = operands;
    const { world, heap } = this;
    const site = defined(this.sites.get(node.id), 'call site');
    switch (node.kind) {
      case 'opaque':
        return this.giveAway(operands);
      case 'call': {
        const signature = world.env.signatureOf(node.callee);
        if (signature) return this.native(site, signature, operands);
        const fn = world.env.functionOf(node.callee);
        if (!fn) return this.giveAway(operands);
        world.enter(fn, operands);
        // What a `mutable` parameter leaves behind comes back as unknown.
        for (const { symbol, mutable } of fn.params)
          if (mutable) heap.escape(world.variable(symbol));
        const own = world.classes.ownerOf(fn.symbol) ? caller.receiver : undefined;
        return this.receive(fn, own === undefined ? null : world.variable(own));
      }
      case 'new': {
        const receiver = world.classes.instantiate(node.class);
        if (result) heap.flow(receiver, result);
        return this.run(
          this.open(site, { ...operands, receiver }),
          world.classes.named(node.class).value,
          receiver,
        );
      }
      case 'invoke':
        return this.invoke(this.open(site, operands, node.callee.type), node.callee);
      case 'methodCall':
        if (callsReceiver(node)) return this.invoke(this.open(site, operands), node.receiver);
        if (node.name === objectModel.bind) return this.bind(site, operands);
        return this.dispatch(this.open(site, operands), node);
    }
  }

  /**
   * Gives a method call that has found nothing under its name the escaped functions of that name,
   * and failing those the ones stored under computed keys. Returns whether there was such a call.
   */
  guess(): boolean {
    const { blind } = this;
    this.blind = [];
    for (const [call, name] of blind) if (call.ran.size === 0) this.runNamed(call, name);
    if (blind.length > 0) return true;

    const unnamed = this.unnamed.map((entry) => [...entry, entry[0].hasNamedTarget] as const);
    this.unnamed = [];
    for (const [call, fn, receiver, isNamed] of unnamed) {
      if (!isNamed) this.run(call, fn, receiver);
      else {
        this.heap.add(this.heap.escaped, fn);
        this.loseTrack(call);
      }
    }
    return unnamed.length > 0;
  }

  /** A call that has found nothing to run is judged as if it could run anything. */
  giveUp(): boolean {
    const calls = this.unanswered.filter((call) => !call.isAnswered);
    this.unanswered = [];
    for (const call of calls) this.loseTrack(call);
    return calls.length > 0;
  }

  private open(site: OpenSite, operands: Operands<Slot>, type: Type = types.unknown): OpenCall {
    const { node, callee, receiver, args, spread, result } = operands;
    const ran = new Set<HeapObject>();
    const call = {
      node,
      callee,
      receiver,
      args,
      spread,
      result,
      site,
      type,
      ran,
      isAnswered: false,
      hasLostTrack: false,
      hasNamedTarget: false,
      isGuessed: false,
    };
    this.unanswered.push(call);
    return call;
  }

  private invoke(call: OpenCall, callee?: Expr): void {
    const { heap } = this;
    const name = callee?.kind === 'field' ? callee.name : null;
    if (!call.callee) return;
    heap.listen(call.callee, (fn) => {
      if (name !== null && fn.kind === 'unseen') this.blind.push([call, name]);
      this.run(call, fn, call.receiver);
    });
    if (!call.receiver || (callee?.kind !== 'field' && callee?.kind !== 'index')) return;
    // If a list holds no function there, this is one of its standard methods.
    heap.listen(call.receiver, (object) => {
      if (object.kind !== 'standard' && object.kind !== 'primitive') return;
      const probe = this.open(call.site, call);
      heap.listen(
        name === null ? heap.view(object, null) : heap.field(object, name),
        ({ kind }) => {
          probe.isAnswered ||= kind === 'function';
        },
      );
    });
  }

  private dispatch(call: OpenCall, { name, receiver: { type } }: MethodCall): void {
    const { heap, world } = this;
    if (!call.receiver) return;
    let standard: Slot | undefined;
    const seen = new Set<HeapObject>();
    const declared = this.closedClasses(type, name);
    const callOnDeclared = (): void => declared?.forEach(({ instance }) => callOn(instance));
    const callOn = (object: HeapObject): void => {
      if (seen.has(object)) return;
      seen.add(object);
      if (object.kind === 'unseen') {
        if (declared) return callOnDeclared();
        this.loseTrack(call);
        return void this.blind.push([call, name]);
      }
      const isStandard = object.kind === 'standard' || object.kind === 'primitive';
      // The type rules it out, so only the analysis's want of context has brought it here.
      if (declared && (isStandard || object.kind === 'function')) return;
      if (isStandard) heap.add((standard ??= this.standardMethod(call, name)), object);
      // The elements of a list are not its methods.
      const isList = object.kind === 'standard' && this.standardNative(call, name) !== undefined;
      const methods = isList ? heap.field(object, name) : heap.view(object, name);
      heap.listen(methods, (fn) => {
        if (fn.kind === 'unseen' && declared && !object.sealed?.(name)) return callOnDeclared();
        if (fn.kind === 'unseen') this.blind.push([call, name]);
        if (fn.kind === 'function' && !fn.names?.has(name))
          return void this.unnamed.push([call, fn, object]);
        call.hasNamedTarget ||= fn.kind === 'function';
        this.run(call, fn, object);
      });
    };
    heap.listen(call.receiver, callOn);
    if (world.survey.accessors.has(anyGetter + name)) {
      const got = new Slot();
      world.runAccessors(call.receiver, anyGetter + name, { args: [], spread: null, result: got });
      heap.listen(got, (fn) => this.run(call, fn, call.receiver));
    }
  }

  /** The classes whose instances a value of this type may be, if unseen code overrides the method in none. */
  private closedClasses(type: Type, method: string): ClassObjects[] | undefined {
    const { classes } = this.world;
    const root = classes.ofType(type);
    if (!root) return undefined;
    const all = classes.subclassesOf(root);
    const isFinal = root.decl.methods.some(({ name, final }) => final && name === method);
    if (!isFinal && all.some(({ decl }) => decl.open)) return undefined;
    // A class that leaves the method to its children is abstract.
    const concrete = all.filter((c) => c.children.length === 0 || classes.hasMethod(c, method));
    return concrete.every((c) => classes.hasMethod(c, method)) ? concrete : undefined;
  }

  private standardNative({ args }: OpenCall, name: string): SymbolId | undefined {
    return this.natives.get(objectModel.standardMethod(name, args.length));
  }

  /** Runs the standard library's method on the objects that are put in the slot. */
  private standardMethod(call: OpenCall, name: string): Slot {
    const receivers = new Slot();
    const native = this.standardNative(call, name);
    const signature = native === undefined ? undefined : this.world.env.signatureOf(native);
    if (native === undefined || !signature) this.loseTrack(call);
    else {
      call.isAnswered = call.hasNamedTarget = true;
      call.site.targets.push(native);
      this.native(call.site, signature, { ...call, args: [receivers, ...call.args] });
    }
    return receivers;
  }

  private runNamed(call: OpenCall, name: string): void {
    if (call.isGuessed) return;
    call.isGuessed = true;
    this.heap.listen(this.heap.functionsNamed(name), (fn) => {
      call.hasNamedTarget ||= fn.kind === 'function';
      this.run(call, fn, null);
    });
  }

  private run(call: OpenCall, object: HeapObject, receiver: Slot | HeapObject | null): void {
    const { heap } = this;
    const { fn, bound } = object;
    if (object.kind === 'unseen') return this.loseTrack(call);
    if (!fn && object.kind !== 'function') return;
    const isNew = !call.ran.has(object);
    call.ran.add(object);
    if (fn) {
      call.isAnswered = true;
      // A method gets the one object that it was found on, and any other call has one receiver.
      if (isNew || receiver instanceof HeapObject) this.receive(fn, receiver);
      if (!isNew) return;
      if (!call.site.targets.includes(fn.symbol)) call.site.targets.push(fn.symbol);
      this.world.enter(fn, call);
    } else if (isNew && bound) this.runBound(call, bound);
    else if (isNew) {
      // A class with no initializer runs its parent's.
      const { class: type } = object;
      if (type !== undefined && this.world.classes.named(type).decl.parent === null)
        call.isAnswered = true;
      heap.listen(heap.field(object, objectModel.parent), (parent) =>
        this.run(call, parent, call.receiver),
      );
    }
  }

  private receive(fn: FunctionDecl, receiver: Slot | HeapObject | null): void {
    if (fn.receiver === undefined) return;
    const into = this.world.variable(fn.receiver);
    if (receiver instanceof HeapObject) this.heap.add(into, receiver);
    else this.heap.flow(receiver ?? this.heap.unknown, into);
  }

  /** The site stays unresolved, since its operands are not those that its targets get. */
  private runBound(call: OpenCall, { callee, receiver, args }: Bound): void {
    const { heap } = this;
    call.isAnswered = call.site.unresolved = true;
    heap.listen(callee, (fn) => {
      // One that is bound again could go round for ever, with ever more arguments.
      if (fn.bound) {
        heap.add(heap.escaped, fn);
        heap.escape(receiver);
        for (const arg of args) heap.escape(arg);
        return this.loseTrack(call);
      }
      const inner = this.open(call.site, { ...call, receiver, args: [...args, ...call.args] });
      this.run(inner, fn, receiver);
      // `new` passes its own receiver all the same.
      if (fn.fn && call.receiver && callsReceiver(call.node)) this.receive(fn.fn, call.receiver);
    });
  }

  private bind(site: OpenSite, { receiver: callee, args, result }: Operands<Slot>): void {
    const { heap } = this;
    site.unresolved = true;
    if (!callee || !result) return;
    const object = new HeapObject('function');
    object.bound = { callee, receiver: args[0] ?? null, args: args.slice(1) };
    heap.add(result, object);
    heap.flow(
      this.world.load(callee, objectModel.prototype),
      heap.field(object, objectModel.prototype),
    );
    heap.listen(callee, ({ kind }) => {
      if (kind === 'unseen') this.giveAway({ callee, receiver: null, args, spread: null, result });
    });
  }

  private native(site: OpenSite, signature: Signature, call: Operands<Slot>): void {
    const { heap } = this;
    const { node, result } = call;
    // Foreign code may put anything into what it changes.
    const isForeign = node.kind === 'call' && !this.world.env.builtinOf(node.callee);
    const fills = isForeign && !signature.transfers && signature.params.includes('mutated');
    const transfers = fills ? undefined : transfersOf(signature, call);
    const ports = new Ports(this.world, signature, call);
    if (!transfers) this.giveAway(call);
    else if (result || transfers.length > 0) {
      const givesOperand = ports.transfer(transfers);
      if (result && signature.effects.includes('environment')) heap.add(result, heap.outside);
      else if (result && !givesOperand)
        heap.flow(node.type.kind === 'unknown' ? heap.slotOf(heap.primitive) : ports.made, result);
    }
    for (const callback of ports.calls()) {
      const type =
        node.kind === 'call' ? node.args[call.args.indexOf(callback.callee)]?.type : undefined;
      this.invoke(this.open(site, callback, type));
    }
  }

  private loseTrack(call: OpenCall): void {
    if (call.hasLostTrack) return;
    call.isAnswered = call.hasLostTrack = true;
    (call.site.unseen ??= []).push(call.type);
    this.giveAway({ ...call, callee: null });
  }

  private giveAway({ callee, receiver, args, spread, result }: Omit<Operands<Slot>, 'node'>): void {
    for (const operand of [callee, receiver, spread, ...args]) this.heap.escape(operand);
    if (result) this.heap.add(result, this.heap.outside);
  }
}
