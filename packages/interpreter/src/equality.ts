import type { Meter } from './meter.js';
import { Compound, type Identity, Seq, Table, Text, type Value } from './values.js';

/** Structural, whatever the order of a set or map. NaN and functions equal nothing. */
export function equal(left: Value, right: Value, meter: Meter): boolean {
  // Pairs to compare; a linked list may be too long to recurse over.
  const pending = [left, right];
  while (pending.length > 0) {
    const b = pending.pop() as Value;
    const a = pending.pop() as Value;
    meter.spend(1);
    if (a === null || typeof a !== 'object') {
      if (a !== b) return false;
    } else if (a instanceof Text && b instanceof Text) {
      if (a.bytes !== b.bytes) return false;
      meter.spend(a.bytes);
      if (a.string !== b.string) return false;
    } else if (a instanceof Seq && b instanceof Seq && a.size === b.size) {
      meter.spend(a.size);
      a.items.forEach((item, i) => pending.push(item, b.at(i)));
    } else if (a instanceof Table && b instanceof Table && a.size === b.size) {
      meter.spend(a.size);
      for (const [identity, { value }] of a.entries) {
        const other = b.entries.get(identity);
        if (!other) return false;
        pending.push(value, other.value);
      }
    } else if (a instanceof Compound && b instanceof Compound && a.shape.name === b.shape.name) {
      const others = b.essence;
      a.essence.forEach((field, i) => pending.push(field, others[i] as Value));
    } else {
      return false;
    }
  }
  return true;
}

/** Two values of one type have the same identity exactly when they are the same key. */
export function identityOf(key: Value, meter: Meter): Identity {
  if (key === null || typeof key !== 'object') return key;
  return key instanceof Text ? key.string : encode(key, meter);
}

/** A prefix code: each value says how many parts follow it. */
function encode(key: Value, meter: Meter): string {
  let code = '';
  const pending = [key];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const before = code.length;
    if (next instanceof Seq) {
      code += `${next.size}[`;
      for (const item of next.items) pending.push(item);
    } else if (next instanceof Compound) {
      code += `${next.shape.name}(`;
      pending.push(...next.essence);
    } else if (next instanceof Table) {
      const entries = [...next.entries.values()];
      const codes = entries.map(({ key, value }) => encode(key, meter) + encode(value, meter));
      code += `{${codes.sort().join('')}}`;
    } else {
      code += JSON.stringify(next instanceof Text ? next.string : String(next));
    }
    meter.spend(code.length - before);
  }
  return code;
}

/** Negative, zero or positive, by code point. JavaScript's own order is by UTF-16 unit. */
export function compareStrings(a: string, b: string): number {
  let i = 0;
  while (i < a.length && a[i] === b[i]) i++;
  return (a.codePointAt(i) ?? -1) - (b.codePointAt(i) ?? -1);
}

/** The same for two values of a type that has an order. NaN comes after every number. */
export function compareValues(a: Value, b: Value, meter: Meter): number {
  meter.spend(1);
  if (a instanceof Text) return compareStrings(a.string, (b as Text).string);
  if (typeof a === 'string') return compareStrings(a, b as string);
  if (typeof a !== 'object') {
    const other = b as typeof a;
    return a < other ? -1 : a > other ? 1 : Number(Number.isNaN(a)) - Number(Number.isNaN(other));
  }
  const partsOf = (whole: Value): readonly Value[] =>
    whole instanceof Seq ? whole.items : (whole as Compound).fields;
  // Two versions of one sequence share their items, so the first are kept.
  const [first, second] = [[...partsOf(a)], partsOf(b)];
  for (let i = 0; i < Math.min(first.length, second.length); i++) {
    const order = compareValues(first[i] as Value, second[i] as Value, meter);
    if (order !== 0) return order;
  }
  return first.length - second.length;
}
