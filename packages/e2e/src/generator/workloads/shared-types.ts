// Copies of a shared value that are changed apart, merged, and at last must agree.

import { type Lines, under } from '../lines.js';
import type { Scope } from '../scope.js';
import { helper, loop, size } from './shapes.js';

/** In a pattern, `F` is the field, `N` a small Int and `W` a word. */
interface Field {
  readonly type: string;
  readonly changes: readonly string[];
  /** What it holds, in an order that every copy has. */
  readonly content: string;
}

const membership = {
  changes: ['Add W to F', 'Add W to F', 'Remove W from F'],
  content: 'sort([w for w in F])',
};
const fields: readonly Field[] = [
  { type: 'ConvergentCount', changes: ['Increase F by N'], content: 'F + 0' },
  { type: 'Tally', changes: ['Increase F by N', 'Decrease F by N'], content: 'F + 0' },
  { type: 'LastWriteWins of Text', changes: ['Set F to W'], content: 'F + ""' },
  { type: 'LastWriteWins of Int', changes: ['Set F to N', 'Set F to F + N'], content: 'F + 0' },
  { type: 'Divergent Text', changes: ['Set F to W', 'Resolve F to W'], content: 'conflicts(F)' },
  { type: 'SharedSet of Text', ...membership },
  { type: 'SharedSet (RemoveWins) of Text', ...membership },
  {
    type: 'SharedMap from Text to Int',
    changes: ['Set F[W] to N', 'Set F[W] to N', 'Remove W from F'],
    content: '[F[w] for w in ["a", "b", "é"] if F contains w]',
  },
  {
    type: 'SharedSequence of Text',
    changes: ['Append W to F', 'insertAt(F, 1, W)', 'If length of F > 0: removeAt(F, length of F)'],
    content: '[w for w in F]',
  },
];

export function sharedTypes(s: Scope): Lines {
  const { dice, draft } = s;
  const [type, n, all] = draft.names('Page', 'n', 'all');
  const own = dice.several(1, 3, () => ({ ...dice.pick(fields), name: draft.fresh('part') }));
  draft.palette.declarations.push(
    under(
      `## A ${type} is Shared and has`,
      own.map(({ name, type }) => `A ${name}, which is ${type}.`),
    ),
  );
  const filled = (pattern: string, field: string): string =>
    pattern.replace(/\b[FNW]\b/g, (slot) =>
      slot === 'F' ? field : dice.pick(slot === 'N' ? [n, '1', '5'] : ['"a"', '"b"', '"é"']),
    );
  const change = (copy: string): string => {
    const { name, changes } = dice.pick(own);
    return `${filled(dice.pick(changes), `${copy}'s ${name}`)}.`;
  };
  const contents = own.map(({ name, content }) => filled(content, `page's ${name}`));
  const view = helper(
    s,
    `(page: ${type}) -> Text`,
    `Let held be (0, ${contents.join(', ')}).`,
    'Return "{held}".',
  );
  const copies = draft.names('here', 'there', 'yonder');
  const any = (): string => dice.pick(copies);
  const called = (result: string, mode: string, ...end: string[]): string =>
    helper(s, `(page: ${mode}${type}, ${n}: Int)${result}`, change('page'), end);
  const step = (room: number): Lines =>
    dice.choose<Lines>([
      [8, () => [change(any())]],
      [3, () => [`Merge ${any()} into ${any()}.`]],
      [1, () => [`Set ${any()} to ${any()}.`]],
      [1, () => [`Show ${view}(${any()}).`]],
      [0.5, () => [`Show ${any()}'s ${dice.pick(own).name}.`]],
      [1, () => [`${called('', 'mutable ')}(${any()}, ${n}).`]],
      [
        1,
        () => [`Merge ${called(` -> ${type}`, '', 'Return page.')}(${any()}, ${n}) into ${any()}.`],
      ],
      [
        room,
        () => loop(s, draft.fresh('i'), '1', `min(${size(s, 1)}, 3)`, [...step(0), ...step(0)]),
      ],
    ]);
  const [here, there, yonder] = copies;
  const steps = dice.several(5, 12, () => step(1)).flat();
  draft.ending = ['true'];
  return [
    `Let ${n} be parseInt(item 2 of args()).`,
    `Let ${here} be a new ${type}.`,
    change(here),
    `Let ${there} be ${here}.`,
    `Let ${yonder} be ${dice.pick([here, `a new ${type}`])}.`,
    ...steps,
    `Let ${all} be ${here}.`,
    ...[there, yonder, there].map((copy) => `Merge ${copy} into ${all}.`),
    `Merge ${here} into ${there}.`,
    `Merge ${there} into ${yonder}.`,
    `Show ${view}(${all}).`,
    `Show ${view}(${all}) == ${view}(${yonder}).`,
  ];
}
