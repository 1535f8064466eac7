import type { FunctionDecl, Node, IntegerMode, NodeId, SymbolId } from '@tenure/ast';
import { Failure, messages } from './failure.js';
import type { Host, Observer } from './host.js';
import type { Meter } from './meter.js';
import { maxInt, minInt } from './operators.js';
import type { Scheduler } from './scheduler.js';
import type { Value } from './values.js';

/** Frames live on the heap, so this bounds memory and owes nothing to JavaScript's stack. */
const sureDepth = 1_000_000;
/** Recursion may go deeper until its frames hold this many values, which is about a gigabyte. */
const maxSlots = 32_000_000;
const slotsOfEmptyFrame = 5;
/** A call in tail position takes no frame. This only ends, in seconds, a recursion that never would. */
const maxTailCalls = 60_000_000;

export type Step = (machine: Machine) => void;

/** A function as straight-line code. Its first locals are its parameters, then its captures. */
export interface Routine {
  readonly steps: readonly Step[];
  /** The node that each step is part of. */
  readonly nodes: readonly (Node | null)[];
}

export interface Settings {
  readonly host: Host;
  readonly overflow: IntegerMode;
  readonly observer: Observer;
  readonly meter: Meter;
  readonly routineOf: (fn: FunctionDecl) => Routine;
}

/** What the tasks of one run share. */
export class World {
  readonly globals = new Map<SymbolId, Value>();
  readonly texts = new Map<string, Value>();
  /** How many steps each replica has taken. */
  readonly replicas: bigint[] = [];
  ticks = 0n;
  /** Undefined if the program has no tasks. */
  scheduler: Scheduler | undefined;
}

interface Frame {
  readonly routine: Routine;
  readonly next: number;
  readonly locals: Value[];
  readonly tailCalls: number;
}

const halted: Routine = { steps: [], nodes: [] };

/** A stack machine. An expression's steps leave its value on the stack; a statement's, nothing. */
export class Machine {
  readonly meter: Meter;
  readonly grows: boolean;
  /** Whether `resume` is to take no further step. */
  isPaused = false;
  locals: Value[] = [];
  /** The locals of the call that ended last, where its caller finds the mutated arguments. */
  calleeLocals: Value[] = [];
  /** The position of the next step. */
  next = 0;
  private routine = halted;
  /** How many of the calls under way have given up their frames. */
  private tailCalls = 0;
  private slots = 0;
  private readonly callers: Frame[] = [];
  private readonly stack: Value[] = [];

  constructor(
    readonly settings: Settings,
    readonly world = new World(),
  ) {
    this.meter = settings.meter;
    this.grows = settings.overflow === 'grow';
  }

  /** The node being run, or the one that failed. */
  get node(): Node | null {
    return this.routine.nodes[this.next - 1] ?? null;
  }

  run(routine: Routine, args: Value[]): Value {
    this.enter(routine, args);
    for (let step; (step = this.routine.steps[this.next++]);) {
      this.meter.spend(1);
      step(this);
    }
    return this.pop();
  }

  /** Takes at most so many steps of what it has entered, and says how many. */
  resume(most: number): number {
    this.isPaused = false;
    let taken = 0;
    for (; taken < most && !this.isOver(); taken++) {
      this.meter.spend(1);
      this.routine.steps[this.next++]?.(this);
    }
    return taken;
  }

  get hasEnded(): boolean {
    return this.routine === halted;
  }

  private isOver(): boolean {
    return this.isPaused || this.hasEnded;
  }

  /** A machine that runs the present call from `position` on, with the same variables. */
  branch(position: number): Machine {
    const other = new Machine(this.settings, this.world);
    other.enter(this.routine, this.locals);
    other.next = position;
    return other;
  }

  /** `args` becomes the callee's locals. */
  enter(routine: Routine, args: Value[]): void {
    this.slots += slotsOfEmptyFrame + this.locals.length;
    if (this.callers.length >= sureDepth && this.slots > maxSlots)
      throw new Failure(messages.tooDeep);
    const { next, locals, tailCalls } = this;
    this.callers.push({ routine: this.routine, next, locals, tailCalls });
    this.start(routine, args);
  }

  /** Like `enter`, but the callee returns to the present routine's caller. */
  handOver(routine: Routine, args: Value[]): void {
    if (++this.tailCalls > maxTailCalls) throw new Failure(messages.tooDeep);
    this.start(routine, args);
  }

  private start(routine: Routine, args: Value[]): void {
    this.routine = routine;
    this.next = 0;
    this.locals = args;
  }

  /** Goes back to the caller. The result is on the stack. */
  leave(): void {
    const caller = this.callers.pop() as Frame;
    this.calleeLocals = this.locals;
    this.routine = caller.routine;
    this.next = caller.next;
    this.locals = caller.locals;
    this.tailCalls = caller.tailCalls;
    this.slots -= slotsOfEmptyFrame + caller.locals.length;
  }

  push(value: Value): void {
    this.stack.push(value);
  }

  pop(): Value {
    return this.stack.pop() as Value;
  }

  peek(): Value {
    return this.stack[this.stack.length - 1] as Value;
  }

  /** The top `count` values, in the order that they were pushed. */
  popMany(count: number): Value[] {
    const values = new Array<Value>(count);
    while (count > 0) values[--count] = this.pop();
    return values;
  }

  local(slot: number): Value {
    return this.locals[slot] as Value;
  }

  /** The int for the exact result of the operation `node`. */
  fit(exact: bigint, node: NodeId): bigint {
    if (this.grows || (exact >= minInt && exact <= maxInt)) return exact;
    this.settings.observer.overflow?.(node);
    if (this.settings.overflow === 'check') throw new Failure(messages.overflow);
    return BigInt.asIntN(64, exact);
  }
}
