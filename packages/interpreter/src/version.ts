import type { Meter } from './meter.js';

/** The storage that a chain of versions shares. It holds the contents of the newest. */
export interface Store<Contents> {
  readonly contents: Contents;
  readonly meter: Meter;
  writes: number;
}

/** How many writes a chain may record beyond one for each element. */
const slack = 64;

/**
 * An immutable collection that is updated in place, and copied only if an old value is read again.
 *
 * After `b = a.with(0, x)`, `b` has the storage, and `a` has only a link to `b` and the step that
 * undoes the write. If nothing reads `a` again, nothing is ever copied, however many variables
 * still hold it. If something does, `a` copies the storage and undoes the writes made since.
 *
 * These are the version lists of Baker's "Shallow Binding Makes Functional Arrays Fast", except
 * that an old version leaves the list instead of becoming its root, so that reading two versions
 * in turn costs one copy.
 */
export abstract class Version<Contents> {
  private newer: Version<Contents> | null = null;
  private undo: ((contents: Contents) => void) | null = null;

  protected constructor(private store: Store<Contents>) {}

  protected abstract sizeOf(contents: Contents): number;
  protected abstract copyOf(contents: Contents): Contents;

  /** Puts right whatever the undo steps leave out of order. */
  protected restored(contents: Contents): Contents {
    return contents;
  }

  get size(): number {
    return this.sizeOf(this.contents);
  }

  /** Valid until the next write to this version. */
  protected get contents(): Contents {
    if (this.newer) this.leaveChain();
    return this.store.contents;
  }

  /** The store for the next version to write to. `supersede` must follow. */
  protected writable(): Store<Contents> {
    // An unread old version keeps its whole chain alive, so a chain ends once it costs as much as
    // a copy.
    const { size } = this;
    if (this.store.writes > size + slack) return this.freshStore(this.copy());
    this.store.writes++;
    return this.store;
  }

  protected supersede<Next extends Version<Contents>>(
    next: Next,
    undo: (contents: Contents) => void,
  ): Next {
    if (next.store === this.store) {
      this.newer = next;
      this.undo = undo;
    }
    return next;
  }

  private copy(): Contents {
    this.store.meter.spend(this.sizeOf(this.store.contents));
    return this.copyOf(this.store.contents);
  }

  private freshStore(contents: Contents): Store<Contents> {
    return { contents, meter: this.store.meter, writes: 0 };
  }

  private leaveChain(): void {
    const undos = [this.undo];
    let newest = this.newer;
    for (; newest?.newer; newest = newest.newer) undos.push(newest.undo);
    const contents = (newest ?? this).copy();
    this.store.meter.spend(undos.length);
    for (const undo of undos.reverse()) undo?.(contents);
    this.store = this.freshStore(this.restored(contents));
    this.newer = this.undo = null;
  }
}
