import { combineWords, type Operation, WordTrie } from './word-trie.js';

const wordShift = 5;
const limit = 2 ** 29;

/**
 * An immutable set of small integers. A set shares with those it was made from every part that
 * did not change, and operations skip shared parts. So one set for each node of a graph costs
 * memory in proportion to the differences between neighbours, not to nodes times members.
 */
export class BitSet implements Iterable<number> {
  static readonly empty = new BitSet(WordTrie.empty, 0, 0);

  /**
   * The word that changed last stands beside the trie, and overrides the trie's word at `index`.
   * Changes tend to come close together, and then cost the same however large the set is.
   * `word` is zero only if the trie's is too.
   */
  private constructor(
    private readonly trie: WordTrie,
    private readonly index: number,
    private readonly word: number,
  ) {}

  static of(members: Iterable<number>): BitSet {
    let set = BitSet.empty;
    for (const member of members) set = set.with(member);
    return set;
  }

  get isEmpty(): boolean {
    return this.word === 0 && this.trie === WordTrie.empty;
  }

  /** Counted on each call. */
  get size(): number {
    let size = 0;
    for (let index = this.nextIndex(0); index >= 0; index = this.nextIndex(index + 1))
      for (let word = this.wordAt(index); word !== 0; word &= word - 1) size++;
    return size;
  }

  has(member: number): boolean {
    return member >>> 0 === member && (this.wordAt(member >>> wordShift) & (1 << member)) !== 0;
  }

  with(member: number): BitSet {
    if (!Number.isInteger(member) || member < 0 || member >= limit)
      throw new RangeError(`a BitSet holds integers from 0 to ${limit - 1}, not ${member}`);
    const index = member >>> wordShift;
    return this.withWord(index, this.wordAt(index) | (1 << member));
  }

  without(member: number): BitSet {
    if (!this.has(member)) return this;
    const index = member >>> wordShift;
    return this.withWord(index, this.wordAt(index) & ~(1 << member));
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
    if (this === other) return true;
    return (
      this.word === other.wordAt(this.index) &&
      other.word === this.wordAt(other.index) &&
      (this.trie === other.trie || this.trie.equalsApartFrom(other.trie, this.index, other.index))
    );
  }

  /** The members from `from` up to but excluding `to`, in increasing order. */
  members(from = 0, to = limit): number[] {
    // Most results are short, and an array that has been pushed to holds room for many.
    let found: number[] | undefined;
    let index = this.nextIndex(Math.min(Math.max(from, 0), limit) >>> wordShift);
    for (; index >= 0 && index << wordShift < to; index = this.nextIndex(index + 1)) {
      for (let word = this.wordAt(index); word !== 0; word &= word - 1) {
        const member = (index << wordShift) + 31 - Math.clz32(word & -word);
        if (member < from || member >= to) continue;
        if (found) found.push(member);
        else found = [member];
      }
    }
    return found ?? [];
  }

  [Symbol.iterator](): Iterator<number> {
    return this.members().values();
  }

  private wordAt(index: number): number {
    return index === this.index ? this.word : this.trie.at(index);
  }

  private withWord(index: number, word: number): BitSet {
    if (word === this.wordAt(index)) return this;
    if (word === 0) {
      const trie = this.trie.with(index, 0);
      if (index !== this.index) return new BitSet(trie, this.index, this.word);
      return trie === WordTrie.empty ? BitSet.empty : new BitSet(trie, index, 0);
    }
    const trie = index === this.index ? this.trie : this.trie.with(this.index, this.word);
    return new BitSet(trie, index, word);
  }

  /** The first index at or after `from` whose word is not zero, or -1. */
  private nextIndex(from: number): number {
    const found = this.trie.nextIndex(from);
    const isOwn = this.word !== 0 && this.index >= from && (found < 0 || this.index < found);
    return isOwn ? this.index : found;
  }

  private combine(operation: Operation, other: BitSet): BitSet {
    if (this === other) return operation === 'difference' ? BitSet.empty : this;
    if (other.isEmpty) return operation === 'intersection' ? other : this;
    if (this.isEmpty) return operation === 'union' ? other : this;
    const trie = this.trie.combine(operation, other.trie);
    // This is right but for the two overriding words.
    const nearly =
      trie === this.trie
        ? this
        : trie === other.trie
          ? other
          : new BitSet(trie, this.index, trie.at(this.index));
    return nearly
      .withWord(other.index, combineWords(operation, this.wordAt(other.index), other.word))
      .withWord(this.index, combineWords(operation, this.word, other.wordAt(this.index)));
  }
}
