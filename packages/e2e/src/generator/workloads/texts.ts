// Texts that are scanned, cut, joined and looked up, at the lengths where their form may change.

import type { Dice } from '../dice.js';
import { type Lines, under } from '../lines.js';
import type { Scope } from '../scope.js';
import { helper, loop, number, size, slip, test } from './shapes.js';

const plain = [...'aab ab1z,'];
const wide = [...'é→😀ß'];

function piece(dice: Dice): string {
  return `"${dice.pick(['a', 'a', 'b', ' ', 'ab', '', '1', ...wide, 'abababa'])}"`;
}

/** A literal of about 7, 15, 23 or 31 bytes, or a very short one. */
export function edgeText(dice: Dice, isAscii: boolean): string {
  const bytes = dice.pick([0, 1, 2, 6, 7, 8, 9, 14, 15, 16, 17, 22, 23, 24, 25, 31, 32]);
  let text = '';
  while (Buffer.byteLength(text) < bytes) {
    const next = dice.pick(!isAscii && dice.chance(0.25) ? wide : plain);
    if (Buffer.byteLength(text + next) <= bytes) text += next;
  }
  return `"${text}"`;
}

interface Subject {
  readonly text: string;
  /** How many characters it has. */
  readonly count: string;
  readonly isAscii: boolean;
  readonly setUp: Lines;
}

function subject(s: Scope): Subject {
  const { dice, draft } = s;
  const [text, count, each] = draft.names('text', 'count', 'each');
  const isAscii = dice.chance(0.55);
  const literal = (): string => edgeText(dice, isAscii);
  const start = dice.pick([
    [`Let mutable ${text} be ${literal()}.`],
    [`Let mutable ${text} be ${literal()} + ${size(s, 0)}.`],
    [
      `Let mutable ${text} be ${literal()}.`,
      ...under(
        `Repeat for ${each} from 1 to ${size(s, 0)}`,
        `Set ${text} to ${text} + chr(${isAscii ? 97 : dice.pick([123, 2044])} + ${each} % 7).`,
      ),
    ],
  ]);
  const counting =
    isAscii || draft.slips()
      ? [`Let ${count} be length of ${text}.`]
      : [`Let mutable ${count} be 0.`, ...under(`Repeat for ${each} in ${text}`, `${count} += 1.`)];
  return { text, count, isAscii, setUp: [...start, ...counting] };
}

export function textScanning(s: Scope): Lines {
  const { dice, draft } = s;
  const { text, count, isAscii, setUp } = subject(s);
  const [i, c, word, words, sum] = draft.names('i', 'c', 'word', 'words', 'sum');
  const isIndexed = dice.chance(0.7);
  const character = (): string =>
    isIndexed
      ? dice.pick([c, c, `(item ${i} of ${text})`, `${text}[${count} + 1 - ${i}]`, `${text}[-1]`])
      : c;
  const predicate = (): string =>
    helper(
      s,
      '(c: Text) -> Bool',
      under('If c == " "', 'Return false.'),
      'Return c >= "a" and c <= "z".',
    );
  const condition = (): string =>
    dice.choose([
      [4, () => `${character()} ${dice.pick(['==', '==', '!=', '<', '>='])} ${piece(dice)}`],
      [1, () => `${character()} == ${character()}`],
      [1, () => `${character()} == \`${dice.pick([...'ab é'])}\``],
      [1, () => `${edgeText(dice, false)} contains ${character()}`],
      [1, () => `${predicate()}(${character()})`],
      [1, () => `length of ${word} >= ${dice.pick([7, 8, 15, 16, 23, 24])}`],
      [1, () => `${word} ${dice.pick(['==', '<', 'contains'])} ${piece(dice)}`],
    ]);
  const action = (): Lines =>
    dice.choose<Lines>([
      [5, () => [`Set ${word} to ${word} + ${character()}.`]],
      [1.5, () => dice.several(2, 10, () => `Set ${word} to ${word} + ${character()}.`)],
      [1, () => [`Set ${word} to ${character()} + ${word}.`]],
      [1, () => [`Set ${word} to "{${word}}{${c}}" + ${piece(dice)}.`]],
      [1, () => [`Set ${word} to ${character()}.`]],
      [1, () => [`Set ${c} to ${c} + ${piece(dice)}.`]],
      [1, () => [`Set ${sum} to ${sum} + length of ${character()}.`]],
      [1.5, () => [`Set ${sum} to (${sum} * 31 + item 1 of text_bytes(${character()})) % 65521.`]],
      [
        0.7,
        () => [`Set ${text} to ${text} + ${isAscii && dice.chance(0.5) ? '"a"' : piece(dice)}.`],
      ],
      [0.4, () => under(`If length of ${text} < 60`, `Set ${text} to ${piece(dice)} + ${text}.`)],
      [2, () => under(`If ${condition()}`, `Push ${word} to ${words}.`, `Set ${word} to "".`)],
      [3, () => [...under(`If ${condition()}`, action()), ...under('Otherwise', action())]],
    ]);
  const body = dice.several(1, 3, action).flat();
  return [
    ...setUp,
    `Let mutable ${word} be ${dice.chance(0.7) ? '""' : edgeText(dice, isAscii)}.`,
    `Let mutable ${words} be a new Seq of Text.`,
    `Let mutable ${sum} be 0.`,
    ...(isIndexed
      ? loop(s, i, '1', count, [`Let ${c} be item ${i} of ${text}.`, ...body])
      : under(`Repeat for ${c} in ${text}`, body)),
    `Show (${word}, length of ${word}, ${words}, ${sum}).`,
  ];
}

/** Slices and joined texts that are mostly only compared or looked up, and so need not be made. */
export function textLookups(s: Scope): Lines {
  const { dice, draft } = s;
  const { text, count, setUp } = subject(s);
  const [i, seen, run, key, hits] = draft.names('i', 'seen', 'run', 'key', 'hits');
  const width = dice.pick([0, 1, 2, 3, 7, 8, 16]);
  const cut = (): string =>
    dice.choose([
      [4, () => `(items ${i} through (${i} + ${width} - 1) of ${text})`],
      [1, () => `(items 1 through ${i} of ${text})`],
      [1, () => `(items ${i} through ${count} of ${text})`],
      [3, () => `(${run} + ${text}[${i}])`],
      [1, () => `(${text}[${i}] + ${piece(dice)} + ${i} % 3)`],
      [1, () => `"{${run}},{${i} % 2}"`],
    ]);
  const operand = (): string => (dice.chance(0.6) ? key : cut());
  const isSet = dice.chance(0.25);
  const insert = (): string =>
    isSet ? `Add ${operand()} to ${seen}.` : `Set ${seen}[${operand()}] to ${i}.`;
  const action = (): Lines => {
    const wanted = operand();
    const hit = isSet ? `${hits} += 1.` : `${hits} += ${seen}[${wanted}].`;
    const other = dice.pick([piece(dice), cut(), run]);
    return dice.choose<Lines>([
      [
        4,
        () => [
          ...under(`If ${seen} contains ${wanted}`, hit, `Set ${run} to ${key}.`),
          ...under('Otherwise', insert(), `Set ${run} to ${text}[${i}].`),
        ],
      ],
      [
        3,
        () =>
          under(
            `If ${wanted} ${dice.pick(['==', '!=', '<', '>=', 'contains'])} ${other}`,
            `${hits} += ${i}.`,
          ),
      ],
      [1, () => [`${hits} += length of ${wanted}.`]],
      [1, () => [`Remove ${wanted} from ${seen}.`]],
      [1, () => [insert()]],
      [1, () => [`Set ${run} to ${run} + ${piece(dice)}.`]],
      [0.7, () => [`Set ${text} to ${piece(dice)} + ${text}.`]],
    ]);
  };
  const body = [`Let ${key} be ${cut()}.`, ...dice.several(1, 3, action).flat()];
  return [
    ...setUp,
    `Let mutable ${seen} be a new ${isSet ? 'Set of Text' : 'Map of Text to Int'}.`,
    `Let mutable ${run} be "".`,
    `Let mutable ${hits} be 0.`,
    ...loop(s, i, '1', `(${count} - ${Math.max(width - 1, 0)})`, body),
    `Show (${hits}, ${run}, ${dice.pick([seen, `length of ${seen}`])}).`,
  ];
}

export function textBytes(s: Scope): Lines {
  const { dice, draft } = s;
  const { text, isAscii, setUp } = subject(s);
  const [bytes, out, i, sum] = draft.names('bytes', 'out', 'i', 'sum');
  const byte = (): string =>
    dice.pick([`${bytes}[${i}]`, `${bytes}[${i}]`, `text_bytes(${text})[${i}]`]);
  const action = (): Lines =>
    dice.choose<Lines>([
      [3, () => [`Set ${sum} to (${sum} * 257 + ${byte()}) % 1000000007.`]],
      [3, () => [`Push ${byte()}${draft.slips() ? ' + 100' : ' % 64 + 48'} to ${out}.`]],
      [1, () => [`Set ${bytes}[${i}] to ${number(s, [byte(), i])}.`]],
      [1, () => [`Set ${text} to ${piece(dice)} + ${text}.`]],
      [2, () => under(`If ${test(s, [byte(), i])}`, action())],
    ]);
  const whole = `text_from_bytes(text_bytes(${text})${isAscii ? '' : slip(s, ' followed by [195]')})`;
  return [
    ...setUp,
    `Let mutable ${bytes} be text_bytes(${text}).`,
    `Let mutable ${out} be a new Seq of Int.`,
    `Let mutable ${sum} be 0.`,
    ...loop(s, i, '1', `length of ${bytes}`, dice.several(1, 3, action).flat()),
    `Show (${sum}, text_from_bytes(${out}), ${dice.pick([bytes, whole, `length of ${bytes}`])}).`,
  ];
}
