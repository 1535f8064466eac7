/**
 * A word of 32 bits at height 0, and `fanout` tries above it. An empty trie of any height is 0,
 * so equal sets have equal shapes.
 */
type Trie = number | readonly Trie[];

const wordShift = 5;
const fanoutShift = 3;
const fanout = 1 << fanoutShift;
const noChildren: readonly Trie[] = Array.from({ length: fanout }, () => 0);
const limit = 2 ** 29;

/** A trie of this height holds the integers below `1 << shiftAt(height)`. */
const shiftAt = (height: number): number => wordShift + height * fanoutShift;
const slotOf = (member: number, height: number): number =>
  (member >>> shiftAt(height - 1)) & (fanout - 1);
const childrenOf = (trie: Trie): readonly Trie[] => (typeof trie === 'number' ? noChildren : trie);

type Operation = 'union' | 'intersection' | 'difference';

/**
 * An immutable set of small integers. A set shares with those it was made from every part that
 * did not change, and operations skip shared parts. So one set for each node of a graph costs
 * memory in proportion to the differences between neighbours, not to nodes times members.
 */
export class BitSet implements Iterable<number> {
  static readonly empty = new BitSet(0, 0);

  private constructor(
    private readonly trie: Trie,
    private readonly height: number,
  ) {}

  static of(members: Iterable<number>): BitSet {
    let set = BitSet.empty;
    for (const member of members) set = set.with(member);
    return set;
  }

  private static from(trie: Trie, height: number): BitSet {
    return trie === 0 ? BitSet.empty : new BitSet(trie, height);
  }

  get isEmpty(): boolean {
    return this.trie === 0;
  }

  /** Counted on each call. */
  get size(): number {
    return count(this.trie);
  }

  has(member: number): boolean {
    if (member >>> 0 !== member || member >>> shiftAt(this.height) !== 0) return false;
    let trie = this.trie;
    for (let height = this.height; typeof trie !== 'number'; height--)
      trie = trie[slotOf(member, height)] ?? 0;
    return (trie & (1 << member)) !== 0;
  }

  with(member: number): BitSet {
    if (!Number.isInteger(member) || member < 0 || member >= limit)
      throw new RangeError(`a BitSet holds integers from 0 to ${limit - 1}, not ${member}`);
    if (this.has(member)) return this;
    let height = this.height;
    while (member >>> shiftAt(height) !== 0) height++;
    return new BitSet(toggle(this.raisedTo(height), height, member), height);
  }

  without(member: number): BitSet {
    if (!this.has(member)) return this;
    return BitSet.from(toggle(this.trie, this.height, member), this.height);
  }

  union(other: BitSet): BitSet {
    return this.combine('union', other);
  }

  intersection(other: BitSet): BitSet {
    return this.combine('intersection', other);
  }

  difference(other: BitSet): BitSet {
    return this.combine('difference', other);
  }

  equals(other: BitSet): boolean {
    const height = Math.max(this.height, other.height);
    return equal(this.raisedTo(height), other.raisedTo(height));
  }

  /** The members from `from` up to but excluding `to`, in increasing order. */
  members(from = 0, to = limit): number[] {
    const found: number[] = [];
    collect(this.trie, this.height, 0, { from, to, found });
    return found;
  }

  [Symbol.iterator](): Iterator<number> {
    return this.members().values();
  }

  private raisedTo(height: number): Trie {
    let trie = this.trie;
    for (let at = this.height; at < height && trie !== 0; at++) trie = noChildren.with(0, trie);
    return trie;
  }

  private combine(operation: Operation, other: BitSet): BitSet {
    const height = Math.max(this.height, other.height);
    const trie = combine(operation, this.raisedTo(height), other.raisedTo(height));
    if (trie === this.trie) return this;
    return trie === other.trie ? other : BitSet.from(trie, height);
  }
}

function toggle(trie: Trie, height: number, member: number): Trie {
  if (height === 0) return (trie as number) ^ (1 << member);
  const children = childrenOf(trie);
  const slot = slotOf(member, height);
  const child = toggle(children[slot] ?? 0, height - 1, member);
  let isEmpty = child === 0;
  for (let other = 0; isEmpty && other < fanout; other++)
    isEmpty = other === slot || children[other] === 0;
  if (isEmpty) return 0;
  const changed = children.slice();
  changed[slot] = child;
  return changed;
}

/** Gives back an operand itself wherever the result equals it, which is what keeps parts shared. */
function combine(operation: Operation, a: Trie, b: Trie): Trie {
  if (a === b) return operation === 'difference' ? 0 : a;
  if (a === 0) return operation === 'union' ? b : 0;
  if (b === 0) return operation === 'intersection' ? 0 : a;
  if (typeof a === 'number' && typeof b === 'number')
    return operation === 'union' ? a | b : operation === 'intersection' ? a & b : a & ~b;

  const left = childrenOf(a);
  const right = childrenOf(b);
  // Most results are the first operand, so a copy of it is made only at the first difference.
  let children: Trie[] | undefined;
  let isB = true;
  let isEmpty = true;
  for (let slot = 0; slot < fanout; slot++) {
    const child = combine(operation, left[slot] ?? 0, right[slot] ?? 0);
    if (child !== left[slot]) (children ??= left.slice())[slot] = child;
    isB &&= child === right[slot];
    isEmpty &&= child === 0;
  }
  return !children ? a : isB ? b : isEmpty ? 0 : children;
}

interface Search {
  readonly from: number;
  readonly to: number;
  readonly found: number[];
}

function collect(trie: Trie, height: number, base: number, search: Search): void {
  const { from, to, found } = search;
  if (base >= to || base + (1 << shiftAt(height)) <= from) return;
  if (typeof trie === 'number') {
    for (let word = trie; word !== 0; word &= word - 1) {
      const member = base + 31 - Math.clz32(word & -word);
      if (member >= from && member < to) found.push(member);
    }
    return;
  }
  for (let slot = 0; slot < fanout; slot++) {
    const child = trie[slot];
    if (child) collect(child, height - 1, base + (slot << shiftAt(height - 1)), search);
  }
}

function equal(a: Trie, b: Trie): boolean {
  if (a === b) return true;
  if (typeof a === 'number' || typeof b === 'number') return false;
  for (let slot = 0; slot < fanout; slot++) if (!equal(a[slot] ?? 0, b[slot] ?? 0)) return false;
  return true;
}

function count(trie: Trie): number {
  let total = 0;
  if (typeof trie === 'number') for (let word = trie; word !== 0; word &= word - 1) total++;
  else for (const child of trie) total += count(child);
  return total;
}
