import type { Index, Type } from '@tenure/ast';
import { identityOf } from './equality.js';
import { Failure, messages } from './failure.js';
import type { Machine } from './machine.js';
import { show } from './show.js';
import { encodeUtf8 } from './utf8.js';
import { Seq, Table, Text, type Value } from './values.js';

/** The position, from 0, of the element that `index` counts to from 1. */
export function positionOf(index: bigint, length: number): number {
  const position = Number(index) - 1;
  if (position < 0 || position >= length) throw new Failure(messages.badIndex(index, length));
  return position;
}

function lengthOf(object: Value): number {
  return object instanceof Seq ? object.size : (object as Text).length;
}

function failAt(index: bigint, object: Value): never {
  const length = lengthOf(object);
  throw new Failure(
    object instanceof Text && object.bytes !== length
      ? messages.badPosition(index, length, object.bytes)
      : messages.badIndex(index, length),
  );
}

function observedPosition(m: Machine, node: Index, object: Value, index: Value): number {
  const length = lengthOf(object);
  m.settings.observer.index?.(node.id, index as bigint, length);
  if ((index as bigint) < 1n || (index as bigint) > length) failAt(index as bigint, object);
  return Number(index) - 1;
}

export function element(m: Machine, node: Index, object: Value, index: Value): Value {
  if (object instanceof Table) {
    const entry = object.entries.get(identityOf(index, m.meter));
    if (!entry) throw new Failure(messages.missingKey(show(index, m.meter)));
    return entry.value;
  }
  if (object instanceof Text && node.type.kind === 'byte') {
    const bytes = walked(m, object, node.type);
    return bytes.at(observedPosition(m, node, bytes, index));
  }
  const position = observedPosition(m, node, object, index);
  if (object instanceof Seq) return object.at(position);
  const character = (object as Text).slice(position, position + 1);
  return node.type.kind === 'char' ? character.string : character;
}

export function withElement(
  m: Machine,
  node: Index,
  object: Value,
  index: Value,
  value: Value,
): Value {
  if (object instanceof Table) return object.with(identityOf(index, m.meter), index, value);
  const position = observedPosition(m, node, object, index);
  if (object instanceof Seq) return object.with(position, value);
  const text = object as Text;
  m.meter.spend(text.bytes);
  return text
    .slice(0, position)
    .concat(value as Text)
    .concat(text.slice(position + 1));
}

export function slice(m: Machine, object: Value, from: bigint, to: bigint): Value {
  const length = lengthOf(object);
  if (from <= to && (from < 1n || to > length)) failAt(from < 1n ? from : to, object);
  const [start, end] = from <= to ? [Number(from) - 1, Number(to)] : [0, 0];
  m.meter.spend(end - start);
  if (object instanceof Seq) return Seq.of(object.items.slice(start, end), m.meter);
  return (object as Text).slice(start, end);
}

function unitsOf({ string }: Text, { kind }: Type): Value[] {
  if (kind === 'byte') return encodeUtf8(string);
  return kind === 'char' ? Array.from(string) : Array.from(string, Text.of);
}

/** What a `forEach` walks: the elements or characters, or a map's keys and values in turn. */
export function walked(m: Machine, collection: Value, item: Type): Seq {
  if (collection instanceof Seq) return collection;
  const items =
    collection instanceof Table
      ? [...collection.entries.values()].flatMap(({ key, value }) =>
          collection.kind === 'map' ? [key, value] : [key],
        )
      : unitsOf(collection as Text, item);
  m.meter.spend(items.length);
  return Seq.of(items, m.meter);
}
