/** Below this size, searching a list is faster than keeping a set beside it. */
const longestSearch = 12;

/** Most lists here hold one item, and a first `push` would reserve room for seventeen. */
export function appended<T>(list: T[] | undefined, item: T): T[] {
  if (!list || list.length === 0) return [item];
  list.push(item);
  return list;
}

/** A variable, an intermediate value or a field: a set of objects that only grows. */
export class Slot<O> {
  objects: O[] = [];
  /** How many of `objects` its targets and listeners have had. */
  sent = 0;
  targets: Slot<O>[] | undefined;
  listeners: ((object: O) => void)[] | undefined;
  index: Set<O> | undefined;

  has(object: O): boolean {
    return this.index ? this.index.has(object) : this.objects.includes(object);
  }
}

/**
 * Subset constraints in the manner of Andersen's analysis, which may be added while they are
 * solved. Only what is new in a slot is passed on. A slot has a capacity, so the work is linear in
 * the edges.
 */
export abstract class Solver<O> {
  private changed: Slot<O>[] = [];
  private readonly tasks: (() => void)[] = [];

  /** Takes up room in the slot for a new object, if there is any. */
  protected abstract admits(slot: Slot<O>, object: O): boolean;

  /** Gives up on an object that a slot has no room for. */
  protected abstract overflow(slot: Slot<O>, object: O): void;

  add(slot: Slot<O>, object: O): void {
    if (slot.has(object)) return;
    if (!this.admits(slot, object)) return this.overflow(slot, object);
    if (slot.objects.length === slot.sent) this.changed.push(slot);
    const objects = (slot.objects = appended(slot.objects, object));
    if (slot.index) slot.index.add(object);
    else if (objects.length > longestSearch) slot.index = new Set(objects);
  }

  /** Whatever `from` has or gains, `to` has too. */
  flow(from: Slot<O>, to: Slot<O>): void {
    if (from === to) return;
    from.targets = appended(from.targets, to);
    for (let i = 0; i < from.sent; i++) this.add(to, from.objects[i] as O);
  }

  /** Calls `listener` once with each object that the slot has or gains, and never at once. */
  listen(slot: Slot<O>, listener: (object: O) => void): void {
    slot.listeners = appended(slot.listeners, listener);
    const { sent, objects } = slot;
    if (sent === 0) return;
    this.later(() => {
      for (let i = 0; i < sent; i++) listener(objects[i] as O);
    });
  }

  later(task: () => void): void {
    this.tasks.push(task);
  }

  solve(): void {
    while (this.tasks.length > 0 || this.changed.length > 0) {
      for (let task = this.tasks.pop(); task; task = this.tasks.pop()) task();
      const round = this.changed;
      this.changed = [];
      for (const slot of round) this.send(slot);
    }
  }

  private send(slot: Slot<O>): void {
    const { objects, targets, listeners, sent } = slot;
    const end = (slot.sent = objects.length);
    // Those that are attached meanwhile catch up by themselves.
    const listening = listeners?.length ?? 0;
    if (targets) {
      for (let t = 0, count = targets.length; t < count; t++)
        for (let i = sent; i < end; i++) this.add(targets[t] as Slot<O>, objects[i] as O);
    }
    for (let l = 0; l < listening; l++)
      for (let i = sent; i < end; i++) listeners?.[l]?.(objects[i] as O);
  }
}
