// Dynamic programming in a table that stays local, and loops that rewrite the row they read.

import { type Lines, under } from '../lines.js';
import type { Scope } from '../scope.js';
import { loop, number, size, slip, test } from './shapes.js';

function blank(s: Scope, table: string, rows: string, columns: string): Lines {
  const { dice, draft } = s;
  const [i, j, row] = draft.names('i', 'j', 'row');
  const value = number(s, [rows]);
  const declaration = `Let mutable ${table} be a new Seq of Seq of Int.`;
  const each = (counter: string, count: string, ...body: (string | Lines)[]): Lines =>
    under(
      `Repeat for ${counter} from ${dice.pick([`1 to ${count}`, `0 to ${count} - 1`])}`,
      ...body,
    );
  const filled = [
    `Let mutable ${row} be a new Seq of Int.`,
    ...each(j, columns, `Push ${value} to ${row}.`),
  ];
  return dice.pick([
    [`Let mutable ${table} be [[${value}] * ${columns}] * ${rows}.`],
    [declaration, ...each(i, rows, `Push [${value}] * ${columns} to ${table}.`)],
    [declaration, ...each(i, rows, filled, `Push ${row} to ${table}.`)],
  ]);
}

export function recurrences(s: Scope): Lines {
  const { dice, draft } = s;
  const [table, rows, columns, best] = draft.names('table', 'rows', 'columns', 'best');
  const [i, j, k, via, held] = draft.names('i', 'j', 'k', 'via', 'row');
  const at = (row: string, column: string): string => `${table}[${row}][${column}]`;
  const cells = (firstRow: string, first: string, body: Lines): Lines =>
    loop(s, i, firstRow, rows, under(`Repeat for ${j} from ${first} to ${columns}`, body));
  const keep = (target: string, value: string): Lines => {
    const order = dice.pick(['<', '<=', '>', '>=']);
    const condition = dice.pick([`${value} ${order} ${target}`, `${target} ${order} ${value}`]);
    return under(`If ${condition}`, `Set ${target} to ${value}.`);
  };
  const pivoting = (): Lines => {
    const pivot = at(i, dice.pick([k, k, `${k}${slip(s, ' + 1')}`, '1', columns]));
    const shifted = dice.chance(0.25);
    const target = at(i, shifted ? `${j} - 1` : j);
    const body = [
      `Let ${via} be (${pivot} + ${at(k, j)}) ${dice.pick(['% 1009', '& 255', '/ 2'])}.`,
      ...dice.pick([keep(target, via), [`Set ${target} to ${via} ^ ${target}.`]]),
      ...(dice.chance(0.1) ? [`Set ${best} to ${pivot}.`] : []),
    ];
    const first = shifted ? '2' : dice.pick(['1', '1', k, `${k} + 1`]);
    return under(`Repeat for ${k} from 1 to min(${rows}, ${columns})`, cells('1', first, body));
  };
  const filling = (): Lines => {
    const above = dice.pick([at(`${i} - 1`, j), `${held}[${j}]`]);
    const value = `min(${above}, ${at(i, `${j} - 1`)}) + ${number(s, [i, j])} % 5`;
    const row = above.startsWith(held) ? [`Let ${held} be ${table}[${i} - 1].`] : [];
    const inner = loop(s, j, '2', `length of ${table}[${i}]`, [`Set ${at(i, j)} to ${value}.`]);
    return loop(s, i, '2', `length of ${table}`, [...row, ...inner]);
  };
  const choosing = (): Lines => {
    const chosen = `${held}[${i}${slip(s, ' + 1')}]`;
    const body = dice.pick([
      under(`If ${at(i, j)} > ${best}`, `Set ${best} to ${at(i, j)}.`, `Set ${chosen} to ${j}.`),
      under(`If ${test(s, [i, j])}`, `${chosen} += ${at(i, j)}.`),
      [
        `Set ${chosen} to ${chosen} | (1 shifted left by (${at(i, j)} & ${dice.pick([7, 15, 31, 63])})).`,
      ],
      [...keep(chosen, at(i, j)), ...keep(best, at(i, j))],
    ]);
    const walk = loop(s, i, '1', rows, loop(s, j, '1', columns, body));
    return [`Let mutable ${held} be [0] * ${rows}.`, ...walk, `Show ${held}.`];
  };
  return [
    `Let ${rows} be ${size(s, dice.chance(0.1) ? 0 : 2)}.`,
    `Let ${columns} be ${dice.pick([rows, size(s, 1), size(s, 1), dice.chance(0.3) ? '64' : rows])}.`,
    `Let mutable ${best} be 0.`,
    ...blank(s, table, rows, columns),
    ...under('If true', cells('1', '1', [`Set ${at(i, j)} to ${number(s, [i, j])}.`])),
    ...under('If true', dice.pick([pivoting, pivoting, filling, choosing])()),
    ...cells('1', '1', [`Set ${best} to (${best} * 31 + ${at(i, j)}) % 1000003.`]),
    `Show ${best}.`,
  ];
}
