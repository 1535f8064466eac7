/** A word at height 0, and `fanout` nodes above it. A node of any height with no bit set is 0. */
type Node = number | readonly Node[];

export type Operation = 'union' | 'intersection' | 'difference';

const fanoutShift = 3;
const fanout = 1 << fanoutShift;
const noChildren: readonly Node[] = Array.from({ length: fanout }, () => 0);

/** A node of this height holds `1 << shiftAt(height)` words. */
const shiftAt = (height: number): number => height * fanoutShift;
const slotOf = (index: number, height: number): number =>
  (index >>> shiftAt(height - 1)) & (fanout - 1);
const childrenOf = (node: Node): readonly Node[] => (typeof node === 'number' ? noChildren : node);

function onlyChild(node: Node): Node {
  const children = noChildren.slice();
  children[0] = node;
  return children;
}

export const combineWords = (operation: Operation, a: number, b: number): number =>
  operation === 'union' ? a | b : operation === 'intersection' ? a & b : a & ~b;

/**
 * An immutable array of 32-bit words, most of them zero. It shares with the arrays it was made
 * from every part that did not change, and operations skip shared parts.
 */
export class WordTrie {
  /** The only one with no bit set. */
  static readonly empty = new WordTrie(0, 0);

  private constructor(
    private readonly root: Node,
    private readonly height: number,
  ) {}

  private static from(root: Node, height: number): WordTrie {
    return root === 0 ? WordTrie.empty : new WordTrie(root, height);
  }

  at(index: number): number {
    if (index >>> shiftAt(this.height) !== 0) return 0;
    let node = this.root;
    for (let height = this.height; typeof node !== 'number'; height--)
      node = node[slotOf(index, height)] ?? 0;
    return node;
  }

  with(index: number, word: number): WordTrie {
    if (this.at(index) === word) return this;
    let height = this.height;
    while (index >>> shiftAt(height) !== 0) height++;
    return WordTrie.from(store(this.raisedTo(height), height, index, word), height);
  }

  combine(operation: Operation, other: WordTrie): WordTrie {
    const height = Math.max(this.height, other.height);
    const left = this.raisedTo(height);
    const right = other.raisedTo(height);
    const root = combine(operation, left, right);
    return root === left ? this : root === right ? other : WordTrie.from(root, height);
  }

  /** Whether the two have the same words, but for those at two indices. */
  equalsApartFrom(other: WordTrie, first: number, second: number): boolean {
    const equal = (a: Node, b: Node, height: number, start: number): boolean => {
      if (a === b) return true;
      if (height === 0) return start === first || start === second;
      const [left, right] = [childrenOf(a), childrenOf(b)];
      for (let slot = 0; slot < fanout; slot++) {
        const from = start + (slot << shiftAt(height - 1));
        if (!equal(left[slot] ?? 0, right[slot] ?? 0, height - 1, from)) return false;
      }
      return true;
    };
    const height = Math.max(this.height, other.height);
    return equal(this.raisedTo(height), other.raisedTo(height), height, 0);
  }

  /** The first index at or after `from` whose word is not zero, or -1. */
  nextIndex(from: number): number {
    return from >>> shiftAt(this.height) === 0 ? search(this.root, this.height, from) : -1;
  }

  private raisedTo(height: number): Node {
    let node = this.root;
    for (let at = this.height; at < height && node !== 0; at++) node = onlyChild(node);
    return node;
  }
}

/** `from` lies within the node. */
function search(node: Node, height: number, from: number): number {
  if (typeof node === 'number') return node === 0 ? -1 : from;
  const shift = shiftAt(height - 1);
  for (let slot = slotOf(from, height); slot < fanout; slot++) {
    const found = search(node[slot] ?? 0, height - 1, from);
    if (found >= 0) return found;
    from = ((from >>> shift) + 1) << shift;
  }
  return -1;
}

function store(node: Node, height: number, index: number, word: number): Node {
  if (height === 0) return word;
  const children = childrenOf(node);
  const slot = slotOf(index, height);
  const child = store(children[slot] ?? 0, height - 1, index, word);
  let isEmpty = child === 0;
  for (let other = 0; isEmpty && other < fanout; other++)
    isEmpty = other === slot || children[other] === 0;
  if (isEmpty) return 0;
  const changed = children.slice();
  changed[slot] = child;
  return changed;
}

/** Gives back an operand itself wherever the result equals it, which is what keeps parts shared. */
function combine(operation: Operation, a: Node, b: Node): Node {
  if (a === b) return operation === 'difference' ? 0 : a;
  if (a === 0) return operation === 'union' ? b : 0;
  if (b === 0) return operation === 'intersection' ? 0 : a;
  if (typeof a === 'number' && typeof b === 'number') return combineWords(operation, a, b);

  const left = childrenOf(a);
  const right = childrenOf(b);
  // Most results are the first operand, so a copy of it is made only at the first difference.
  let children: Node[] | undefined;
  let isB = true;
  let isEmpty = true;
  for (let slot = 0; slot < fanout; slot++) {
    const first = left[slot] ?? 0;
    const second = right[slot] ?? 0;
    const child = first === 0 && second === 0 ? 0 : combine(operation, first, second);
    if (child !== first) (children ??= left.slice())[slot] = child;
    isB &&= child === second;
    isEmpty &&= child === 0;
  }
  return !children ? a : isB ? b : isEmpty ? 0 : children;
}
