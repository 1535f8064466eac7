/**
 * Runs tasks in turn, in the same order on every run. A task that is launched runs first. One keeps
 * its turn until it waits, or has taken a slice of steps. Time is counted and not measured: a slice
 * is a millisecond, and when nothing can run, the clock jumps to the next timer.
 */
import { hostWith } from './builtin.js';
import { Failure, messages } from './failure.js';
import type { Machine, Routine } from './machine.js';
import type { Value } from './values.js';

const stepsPerMillisecond = 20_000;
/** A pipe with no capacity holds back senders at the first of these, and never passes the second. */
const [softCapacity, greatestCapacity] = [1024, 1 << 24];

interface Task {
  readonly number: bigint;
  isStopped: boolean;
}

/** A task, or one branch of it. */
interface Strand {
  readonly machine: Machine;
  readonly task: Task;
  readonly ended: () => void;
}

interface Wait {
  readonly strand: Strand;
  /** Takes it out of all that it waits for. */
  readonly withdraw: () => void;
}

/** `shift` on an array, and taking the first of a set again and again, are not constant in time. */
class Line<T> {
  private front: T[] = [];
  private back: T[] = [];

  get size(): number {
    return this.front.length + this.back.length;
  }

  push(item: T): void {
    this.back.push(item);
  }

  pushFirst(item: T): void {
    this.front.push(item);
  }

  shift(): T | undefined {
    if (this.front.length === 0) [this.front, this.back] = [this.back.reverse(), this.front];
    return this.front.pop();
  }
}

export class Queue {
  readonly items = new Line<Value>();
  /** What each waiting reader does with a value, and what each waiting writer has. */
  readonly readers = new Map<Wait, (value: Value) => Value>();
  readonly writers = new Map<Wait, Value>();
  readonly isSoft: boolean;
  capacity: number;

  constructor(capacity: number) {
    this.isSoft = capacity < 1;
    this.capacity = this.isSoft ? softCapacity : capacity;
  }
}

interface Timer {
  readonly wait: Wait;
  readonly due: number;
  /** The same by the host's clock, if it has one. */
  readonly realDue: number | undefined;
  readonly result: Value;
}

export class Scheduler {
  readonly named = new Map<string, Value>();
  private current: Strand;
  private readonly ready = new Line<Strand>();
  private readonly tasks = new Map<bigint, Task>();
  private readonly waits = new Set<Wait>();
  /** The latest first. */
  private readonly timers: Timer[] = [];
  private readonly full = new Set<Queue>();
  private readonly setAside = new Map<Strand, Value>();
  private clock = 0;
  private hasMainEnded = false;

  constructor(machine: Machine) {
    const task = { number: 0n, isStopped: false };
    this.current = { machine, task, ended: () => (this.hasMainEnded = true) };
  }

  /** The one that is running, or that has failed. */
  get machine(): Machine {
    return this.current.machine;
  }

  run(routine: Routine, args: Value[]): Value {
    this.machine.enter(routine, args);
    for (let strand: Strand | undefined = this.current; strand; strand = this.next()) {
      const { machine, task, ended } = (this.current = strand);
      if (task.isStopped) continue;
      this.clock += machine.resume(stepsPerMillisecond) / stepsPerMillisecond;
      if (machine.hasEnded) ended();
      else if (!machine.isPaused) this.ready.push(strand);
    }
    return null;
  }

  launch(machine: Machine, number: bigint): void {
    const task = { number, isStopped: false };
    this.tasks.set(number, task);
    this.ready.pushFirst({ machine, task, ended: () => this.tasks.delete(number) });
    this.machine.isPaused = true;
    this.ready.push(this.current);
  }

  fork(machines: readonly Machine[]): void {
    const parent = this.current;
    let running = machines.length;
    const ended = (): void => {
      if (--running === 0) this.ready.pushFirst(parent);
    };
    for (const machine of machines.toReversed())
      this.ready.pushFirst({ machine, task: parent.task, ended });
    parent.machine.isPaused = running > 0;
  }

  stop(number: bigint): void {
    const task = this.tasks.get(number);
    if (!task) return;
    this.tasks.delete(number);
    task.isStopped = true;
    for (const wait of this.waits) if (wait.strand.task === task) wait.withdraw();
    if (task === this.current.task) this.machine.isPaused = true;
  }

  sleep(milliseconds: number): void {
    this.startTimer(this.pause([]), milliseconds, null);
  }

  /** Says whether there was room. If there was none and it `waits`, it is sent later. */
  send(queue: Queue, value: Value, waits: boolean): boolean {
    const [reader] = queue.readers;
    if (reader) this.wake(reader[0], reader[1](value));
    else if (queue.items.size < queue.capacity) queue.items.push(value);
    else if (waits) {
      queue.writers.set(this.pause([queue]), value);
      this.full.add(queue);
    } else if (queue.isSoft && queue.items.size < greatestCapacity) queue.items.push(value);
    else return false;
    return true;
  }

  // If one of the next two waits, waking it replaces its result.

  receive(queue: Queue): Value {
    if (queue.items.size > 0) return this.take(queue);
    queue.readers.set(this.pause([queue]), (value) => value);
    return null;
  }

  awaitAny(queues: Queue[], milliseconds: number): Value {
    const strand = this.current;
    const keep = (position: number, value: Value): Value => {
      this.setAside.set(strand, value);
      return BigInt(position + 1);
    };
    const first = queues.find(({ items }) => items.size > 0);
    if (first) return keep(queues.indexOf(first), this.take(first));
    if (milliseconds === 0) return 0n;
    const wait = this.pause(queues);
    for (const queue of queues) queue.readers.set(wait, (v) => keep(queues.indexOf(queue), v));
    if (milliseconds > 0) this.startTimer(wait, milliseconds, 0n);
    return null;
  }

  collect(): Value {
    const value = this.setAside.get(this.current) ?? null;
    this.setAside.delete(this.current);
    return value;
  }

  private take(queue: Queue): Value {
    const value = queue.items.shift() ?? null;
    this.admit(queue);
    return value;
  }

  private admit(queue: Queue): void {
    for (const [wait, value] of queue.writers) {
      if (queue.items.size >= queue.capacity) return;
      queue.items.push(value);
      this.wake(wait, null);
    }
    this.full.delete(queue);
  }

  private pause(queues: Queue[]): Wait {
    const withdraw = (): void => {
      this.waits.delete(wait);
      for (const { readers, writers } of queues) if (!readers.delete(wait)) writers.delete(wait);
    };
    const wait: Wait = { strand: this.current, withdraw };
    this.waits.add(wait);
    this.machine.isPaused = true;
    return wait;
  }

  private wake({ strand, withdraw }: Wait, result: Value): void {
    withdraw();
    strand.machine.pop();
    strand.machine.push(result);
    this.ready.push(strand);
  }

  private startTimer(wait: Wait, milliseconds: number, result: Value): void {
    const due = this.clock + milliseconds;
    const now = this.machine.settings.host.now?.();
    const realDue = now === undefined ? undefined : now + milliseconds;
    const position = this.timers.findIndex((other) => other.due <= due);
    this.timers.splice(position < 0 ? this.timers.length : position, 0, {
      wait,
      due,
      realDue,
      result,
    });
  }

  private fire({ wait, due, realDue, result }: Timer): void {
    const now = this.machine.settings.host.now?.();
    const rest = realDue === undefined || now === undefined ? due - this.clock : realDue - now;
    if (rest > 0) hostWith(this.machine, 'sleep').sleep(rest);
    this.clock = Math.max(this.clock, due);
    this.wake(wait, result);
  }

  /** Undefined when the program is over. */
  private next(): Strand | undefined {
    for (let timer; (timer = this.timers.at(-1)); this.timers.pop()) {
      if (!this.waits.has(timer.wait)) continue;
      if (timer.due > this.clock && this.ready.size > 0) break;
      this.fire(timer);
    }
    if (this.ready.size > 0 || this.hasMainEnded) return this.ready.shift();
    const soft = [...this.full].find(
      ({ isSoft, capacity, writers }) => isSoft && capacity < greatestCapacity && writers.size > 0,
    );
    if (soft) {
      soft.capacity *= 2;
      this.admit(soft);
      return this.next();
    }
    const strands = [...this.waits].map(({ strand }) => strand);
    this.current = strands.find(({ task }) => task.number === 0n) ?? this.current;
    throw new Failure(messages.deadlock);
  }
}
