// The standard library and the phrases that stand for it, in chains that may be fused.

import { type Lines, under } from '../lines.js';
import type { Scope } from '../scope.js';
import { helper, number, size, slip, test } from './shapes.js';
import { edgeText } from './texts.js';

/** Makes expressions of each type from the variables that `library` declares. */
class Chains {
  constructor(
    private readonly s: Scope,
    private readonly names: Readonly<Record<'xs' | 'text' | 'table' | 'k', string>>,
  ) {}

  ints(depth: number): string {
    const { dice, draft } = this.s;
    const { xs, table, k } = this.names;
    if (depth === 0) return dice.pick([xs, xs, xs, `values(${table})`, `keys(${table})`]);
    const [x, y] = draft.names('x', 'y');
    const inner = (): string => this.ints(depth - 1);
    const value = (): string => this.value([x, k]);
    const keeps = (): string => test(this.s, [x, k]);
    return dice.choose([
      [3, () => `map(${inner()}, (${x}) -> ${value()})`],
      [3, () => `${inner()}.filter((${x}) -> ${keeps()})`],
      [3, () => `[${value()} for ${x} in ${inner()} if ${keeps()}]`],
      [1, () => `[${x} - ${y} for ${x} in ${inner()} for ${y} from ${k} % 3 down to 0 by 2]`],
      [1, () => `(each ${x} in ${inner()} mapped to ${value()})`],
      [1, () => `${dice.pick(['sort', 'reverse'])}(${inner()})`],
      [1, () => `(${inner()} sorted by (${x}) -> (${x} % 3, ${dice.pick([k, `"{${x}}"`])}))`],
      [1, () => `[${x} ^ ${y} for (${x}, ${y}) in zip(${inner()}, ${inner()})]`],
      [0.5, () => `flatten([${inner()}, repeat(${inner()}, 2)])`],
      [0.5, () => `toSeq(toSet(${inner()}))`],
      [0.5, () => `[${x} + ${y} for (${x}, ${y}) in entries(${table})]`],
      [0.5, () => `${inner()}[${dice.pick(['2', `${k} % 2 + 1`])}:]`],
      [1, () => `map(${this.texts(depth - 1)}, ${dice.pick(['length', 'characterCount'])})`],
      [0.5, () => `[getOr(tryParseInt(${x}), ${k}) for ${x} in ${this.texts(depth - 1)}]`],
      [0.5, () => `map(characters(${this.text(depth - 1)}), ord)`],
    ]);
  }

  texts(depth: number): string {
    const { dice, draft } = this.s;
    const [x] = draft.names('x');
    const text = (): string => this.text(Math.max(depth - 1, 0));
    return dice.choose([
      [2, () => `${dice.pick(['lines', 'words', 'words', 'characters'])}(${text()})`],
      [2, () => `split(${text()}, ${this.part()})`],
      [depth, () => `map(${this.texts(depth - 1)}, ${dice.pick(['trim', 'upper', 'lower'])})`],
      [depth, () => `sort(${this.texts(depth - 1)})`],
      [depth, () => `[${x} for ${x} in ${this.texts(depth - 1)} if ${this.holdsOf(x)}]`],
    ]);
  }

  text(depth: number): string {
    const { dice } = this.s;
    if (depth === 0) return this.names.text;
    const inner = (): string => this.text(depth - 1);
    const unary = ['trim', 'trimStart', 'trimEnd', 'upper', 'lower', 'reverse'];
    return dice.choose([
      [2, () => `${dice.pick(unary)}(${inner()})`],
      [1, () => `replace(${inner()}, ${this.part()}, ${this.part()})`],
      [1, () => `repeat(${inner()}, ${this.names.k} % 3)`],
      [1, () => `join(${this.texts(depth - 1)}, ${this.part()})`],
      [1, () => `join(${this.ints(depth - 1)}, " ")`],
    ]);
  }

  result(depth: number): string {
    const { dice, draft } = this.s;
    const { table, k, xs } = this.names;
    const [x, a] = draft.names('x', 'a');
    const ints = (): string => this.ints(depth);
    const keeps = (): string => test(this.s, [x, k]);
    const curve = dice.pick([
      'sin',
      'cos',
      'tan',
      'atan',
      'asin',
      'acos',
      'exp',
      'log',
      'log2',
      'log10',
    ]);
    return dice.choose([
      [3, ints],
      [2, () => this.texts(depth)],
      [2, () => this.text(depth)],
      [2, () => `(the sum of ${ints()})`],
      [1, () => `reduce(${ints()}, ${k}, (${a}, ${x}) -> ${a} % 1009 * 3 + ${x})`],
      [2, () => `${dice.pick(['any', 'all', 'count'])}(${ints()}, (${x}) -> ${keeps()})`],
      [1, () => `(${dice.pick(['every', 'any'])} ${x} in ${ints()} satisfies ${keeps()})`],
      [1, () => `${dice.pick(['min', 'max'])}(${ints()}${draft.slips() ? '' : ' + [0]'})`],
      [1, () => `(indexOf(${ints()}, ${k}), indexOf(${this.text(depth)}, ${this.part()}))`],
      [1, () => `((${ints()}, ${k}) ${dice.pick(['<', '<=', '>', '>='])} (${ints()}, 2))`],
      [1, () => `(lookup(${table}, ${k}), getOr(${table}, 2, ${k}), ${table} is empty)`],
      [1, () => `(${ints()} if ${xs} is not empty and ${xs} at 1 > ${k} else ${xs})`],
      [0.5, () => `map(${this.texts(depth)}, tryParseFloat)`],
      [0.5, () => `"{${curve}((${k} % 7 + 1) / 9.0) + atan2(${k}, pi):.6}"`],
    ]);
  }

  /** It may print or fail, which a fused chain must not do at another time. */
  private value(leaves: readonly [string, string]): string {
    const { s } = this;
    const loud = (): string => helper(s, '(v: Int) -> Int', 'print(v).', 'Return v.');
    return s.dice.choose([
      [8, () => number(s, leaves)],
      [1, () => `${loud()}(${leaves[0]})`],
      [s.draft.slips() ? 9 : 0, () => `60 / ${leaves[0]}`],
    ]);
  }

  private holdsOf(text: string): string {
    const { dice } = this.s;
    return dice.pick([
      `${dice.pick(['startsWith', 'endsWith'])}(${text}, ${this.part()})`,
      `not ${dice.pick(['isSpace', 'isDigit'])}(${text})`,
    ]);
  }

  private part(): string {
    return this.s.dice.pick(['","', '" "', '"a"', '"ab"', '""', '"é"', '"aab ab1z,"']);
  }
}

function containers(s: Scope, chains: Chains): Lines {
  const { dice, draft } = s;
  const [box, x, y] = draft.names('box', 'x', 'y');
  const isHeap = dice.chance(0.5);
  const taking = (...lines: string[]): Lines =>
    under(`If ${box} is not empty${slip(s, ' or true')} and ${test(s, [x])}`, lines);
  const actions = [
    [`Push ${x} to ${box}.`],
    [`Push ${x}, ${number(s, [x])} to ${box}.`],
    taking(`Pop from ${box} into ${y}.`, `Show ${y}.`),
    [`Pop from ${box}.`, `Show (peek(${box}), length of ${box}).`],
    ...(isHeap
      ? []
      : [
          [`pushFirst(${box}, ${x}).`],
          taking(`Show (${box}[-1], peekFirst(${box}), popFirst(${box})).`),
        ]),
  ];
  return [
    `Let ${box} be a new ${isHeap ? 'Heap' : 'Deque'} of Int.`,
    ...under(
      `Repeat for ${x} in ${chains.ints(1)}`,
      ...dice.several(2, 4, () => dice.pick(actions)),
    ),
    `Show ${box}.`,
  ];
}

export function library(s: Scope): Lines {
  const { dice, draft } = s;
  const [xs, text, table, k, i, x] = draft.names('xs', 'text', 'table', 'k', 'i', 'x');
  const chains = new Chains(s, { xs, text, table, k });
  const depth = (): number => dice.between(1, 3);
  const walk = (collection: string, ...actions: Lines[]): Lines =>
    under(`Repeat for ${x} in ${collection}`, ...dice.several(1, 2, () => dice.pick(actions)));
  const jump = (condition: string): Lines =>
    under(`If ${condition}`, dice.pick(['Break.', 'Continue.', 'Continue.', 'exit(3).']));
  const constant = (): Lines => {
    const [name] = draft.names('fixed');
    const value = dice.pick(['[2, 7]', `[${i} * ${i} for ${i} from 1 to length of args()]`]);
    draft.definitions.push(['## Constants', `Let ${name} be ${value}.`]);
    const reader = helper(s, '(v: Int) -> Int', `Return v % 5 + sum(${name}).`);
    return [`Show map(${chains.ints(1)}, ${dice.pick([reader, `(${x}) -> ${x} ^ ${name}[1]`])}).`];
  };
  const step = (): Lines =>
    dice.choose<Lines>([
      [5, () => [`Show ${chains.result(depth())}.`]],
      [1, () => [`Set ${xs} to ${chains.ints(depth())}.`]],
      [1, () => [`Set ${text} to ${chains.text(depth())}.`]],
      [
        2,
        () =>
          walk(
            chains.ints(depth()),
            [`Show ${x}.`],
            [`${k} ^= ${x} % 8.`],
            [`Push ${x} to ${xs}.`],
            jump(test(s, [x])),
          ),
      ],
      [
        2,
        () =>
          walk(
            chains.texts(depth()),
            [`print(${x}).`],
            [`Set ${text} to ${x}.`],
            [`${k} += length of ${x}.`],
            jump(`${x} is empty`),
          ),
      ],
      [1, () => containers(s, chains)],
      [0.5, constant],
      [
        0.3,
        () => [`Show (readLine(), readAll(), (some (${k}, 1) if ${k} > 2 else none) == none).`],
      ],
    ]);
  const piece = (): string => edgeText(dice, dice.chance(0.6));
  return [
    `Let ${k} be ${size(s, 0)}.`,
    `Let ${xs} be [${number(s, [i, k])} for ${i} from 1 to ${size(s, 0)}].`,
    `Let ${text} be ${piece()} + ${dice.pick(['"\\n"', '"\\r\\n"', '" 12 "', '"É\\u{a0}"'])} + ${k} + ${piece()}.`,
    `Let ${table} be {2: ${k}, ${k} + 3: 1}.`,
    ...dice.several(1, 4, step).flat(),
    `Show (${xs}, ${text}, ${k}).`,
  ];
}
