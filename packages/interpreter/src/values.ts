import type { FunctionDecl, Type } from '@tenure/ast';
import type { Meter } from './meter.js';
import { type Store, Version } from './version.js';

/**
 * Every value is immutable, so to copy one is to share it. A bigint is any kind of integer, a number
 * a float, a string a char, and null the unit.
 */
export type Value =
  bigint | number | string | boolean | null | Text | Seq | Table | Compound | FunctionValue | Pipe;

/**
 * A text as the first `count` of `characters`, and then `rest`. Texts that grew from one another
 * share the array, so a text that is read as it grows is split only once.
 */
interface Split {
  readonly characters: string[];
  readonly count: number;
  readonly rest: string;
}

export class Text {
  private split: Split | undefined;

  private constructor(
    readonly string: string,
    /** Its length in UTF-8. */
    readonly bytes: number,
  ) {}

  static of(string: string): Text {
    let bytes = string.length;
    for (let i = 0; i < string.length; i++) {
      const unit = string.charCodeAt(i);
      const isSurrogate = unit >= 0xd800 && unit <= 0xdfff;
      if (unit >= 0x80) bytes += unit < 0x800 || isSurrogate ? 1 : 2;
    }
    return new Text(string, bytes);
  }

  /** How many code points it has. */
  get length(): number {
    return this.isAscii ? this.bytes : this.wholeSplit().count;
  }

  /** Characters from `start` up to `end`, counted from 0. */
  slice(start: number, end = this.length): Text {
    if (this.isAscii) return Text.of(this.string.slice(start, end));
    return Text.of(this.wholeSplit().characters.slice(start, end).join(''));
  }

  /** Where `part` next starts, from `start` on and counted from 0; the length if it does not. */
  find(part: Text, start: number): number {
    if (this.isAscii) {
      const found = this.string.indexOf(part.string, start);
      return found < 0 ? this.length : found;
    }
    const [{ characters, count }, wanted] = [this.wholeSplit(), Array.from(part.string)];
    for (let at = start; at + wanted.length <= count; at++)
      if (wanted.every((character, i) => characters[at + i] === character)) return at;
    return count;
  }

  concat(other: Text): Text {
    if (this.bytes === 0) return other;
    const joined = new Text(this.string + other.string, this.bytes + other.bytes);
    joined.split = this.split && { ...this.split, rest: this.split.rest + other.string };
    return joined;
  }

  private get isAscii(): boolean {
    return this.bytes === this.string.length;
  }

  private wholeSplit(): Split {
    if (this.split?.rest === '') return this.split;
    const { characters: shared = [], count = 0, rest = this.string } = this.split ?? {};
    const characters = shared.length === count ? shared : shared.slice(0, count);
    for (const character of rest) characters.push(character);
    return (this.split = { characters, count: characters.length, rest: '' });
  }
}

/** Positions count from 0, and the caller has checked them. */
export class Seq extends Version<Value[]> {
  /** Takes `items` over. */
  static of(items: Value[], meter: Meter): Seq {
    return new Seq({ contents: items, meter, writes: 0 });
  }

  get items(): readonly Value[] {
    return this.contents;
  }

  at(position: number): Value {
    return this.contents[position] as Value;
  }

  with(position: number, value: Value): Seq {
    const store = this.writable();
    const old = store.contents[position] as Value;
    store.contents[position] = value;
    return this.supersede(new Seq(store), (items) => (items[position] = old));
  }

  /** Adds `count` elements. `element` may read this sequence's own `items`. */
  extended(count: number, element: (position: number) => Value): Seq {
    const store = this.writable();
    const { length } = store.contents;
    for (let i = 0; i < count; i++) store.contents.push(element(i));
    return this.supersede(new Seq(store), (items) => (items.length = length));
  }

  withoutLast(): Seq {
    if (this.size === 0) return this;
    const store = this.writable();
    const old = store.contents.pop() as Value;
    return this.supersede(new Seq(store), (items) => items.push(old));
  }

  protected sizeOf(items: readonly Value[]): number {
    return items.length;
  }

  protected copyOf(items: readonly Value[]): Value[] {
    return items.slice();
  }
}

/** What a JavaScript map can look a key up by: equal for equal keys. */
export type Identity = bigint | number | string | boolean | null;

export interface Entry {
  readonly key: Value;
  readonly value: Value;
  /** Rises with the order of insertion. */
  readonly rank: number;
}

type Entries = Map<Identity, Entry>;

/** A map, or a set, whose values are all unit. Both keep the order of insertion. */
export class Table extends Version<Entries> {
  private constructor(
    readonly kind: 'set' | 'map',
    store: Store<Entries>,
    private readonly nextRank: number,
  ) {
    super(store);
  }

  static empty(kind: 'set' | 'map', meter: Meter): Table {
    return new Table(kind, { contents: new Map(), meter, writes: 0 }, 0);
  }

  get entries(): ReadonlyMap<Identity, Entry> {
    return this.contents;
  }

  with(identity: Identity, key: Value, value: Value): Table {
    const store = this.writable();
    const old = store.contents.get(identity);
    store.contents.set(identity, {
      key: old ? old.key : key,
      value,
      rank: old?.rank ?? this.nextRank,
    });
    return this.supersede(new Table(this.kind, store, this.nextRank + 1), (entries) =>
      old ? entries.set(identity, old) : entries.delete(identity),
    );
  }

  without(identity: Identity): Table {
    const old = this.contents.get(identity);
    if (!old) return this;
    const store = this.writable();
    store.contents.delete(identity);
    const next = new Table(this.kind, store, this.nextRank);
    return this.supersede(next, (entries) => entries.set(identity, old));
  }

  protected sizeOf(entries: Entries): number {
    return entries.size;
  }

  protected copyOf(entries: Entries): Entries {
    return new Map(entries);
  }

  protected override restored(entries: Entries): Entries {
    return new Map([...entries].sort(([, a], [, b]) => a.rank - b.rank));
  }
}

/** What the values of one record, tuple or variant have in common. */
export interface Shape {
  readonly kind: 'record' | 'tuple' | 'variant' | 'option';
  /** Of the record or the variant. */
  readonly name: string;
  /** In the order of their declaration. */
  readonly fields: readonly string[];
  /** The positions of the fields that equality ignores, if there are any. */
  readonly incidental?: readonly number[];
}

export class Compound {
  constructor(
    readonly shape: Shape,
    readonly fields: readonly Value[],
  ) {}

  static none(): Compound {
    return new Compound({ kind: 'option', name: 'None', fields: [] }, []);
  }

  static some(value: Value): Compound {
    return new Compound({ kind: 'option', name: 'Some', fields: ['value'] }, [value]);
  }

  static ok(value: Value): Compound {
    return new Compound({ kind: 'variant', name: 'Ok', fields: ['value'] }, [value]);
  }

  static err(error: Value): Compound {
    return new Compound({ kind: 'variant', name: 'Err', fields: ['error'] }, [error]);
  }

  /** The fields that tell it from another. */
  get essence(): readonly Value[] {
    const { incidental } = this.shape;
    return incidental ? this.fields.filter((_, i) => !incidental.includes(i)) : this.fields;
  }

  get(field: string): Value {
    return this.fields[this.shape.fields.indexOf(field)] as Value;
  }

  with(field: string, value: Value): Compound {
    return new Compound(this.shape, this.fields.with(this.shape.fields.indexOf(field), value));
  }
}

export class FunctionValue {
  constructor(
    readonly declaration: FunctionDecl,
    readonly captured: readonly Value[],
  ) {}
}

/** Names a queue of the scheduler's. */
export class Pipe {
  constructor(
    readonly queue: object,
    readonly type: Type,
  ) {}
}
