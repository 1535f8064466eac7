// Tables of rows. Unless the program slips, a table keeps at least `rows` rows of at least `columns`
// items, while its rows are held, swapped, resized and replaced.

import type { Choice } from '../dice.js';
import { type Lines, under } from '../lines.js';
import type { Scope } from '../scope.js';
import { helper, loop, number, perhapsCalled, size, slip, struct, test } from './shapes.js';

interface Table {
  /** The place that holds it. */
  readonly cells: string;
  readonly rows: string;
  readonly columns: string;
}

const rowType = 'Seq of Int';
const tableType = 'Seq of Seq of Int';

function filled(s: Scope, { cells, rows, columns }: Table): Lines {
  const { dice, draft } = s;
  const [i, j, row] = draft.names('i', 'j', 'row');
  const width = draft.slips()
    ? `${columns} - ${i} % 2`
    : dice.pick([columns, columns, columns, `${columns} + ${i} % 3`]);
  const each = (...body: (string | Lines)[]): Lines =>
    under(`Repeat for ${i} from 1 to ${rows}`, ...body);
  const pushes = (target: string): Lines =>
    under(`Repeat for ${j} from 1 to ${width}`, `Push ${number(s, [i, j])} to ${target}.`);
  const value = number(s, [rows]);
  return dice.pick([
    [`Set ${cells} to ${rows} copies of (${columns} copies of ${value}).`],
    [`Set ${cells} to [[${value}] * ${columns}] * ${rows}.`],
    each(`Push [${number(s, [i])}] * (${width}) to ${cells}.`),
    each(`Let mutable ${row} be a new ${rowType}.`, pushes(row), `Push ${row} to ${cells}.`),
    each(`Let mutable ${row} be a new ${rowType}.`, pushes(row), `Push ${row} to ${cells}.`),
    each(`Push a new ${rowType} to ${cells}.`, pushes(`${cells}[${i}]`)),
  ]);
}

/** Changes that a row which is held, or whose length is remembered, must not miss. */
function upheavals(
  s: Scope,
  table: Table,
  row: () => string,
  value: () => string,
): Choice<Lines>[] {
  const { cells, columns } = table;
  const [one, other] = [`${cells}[${row()}]`, `${cells}[${row()}]`];
  const [held] = s.draft.names('held');
  const grow = (): string =>
    helper(s, `(row: mutable ${rowType}, x: Int)`, 'Set row[1] to x.', 'Push x to row.');
  const shorter = `If length of ${one} > ${columns}${slip(s, ' - 1')}`;
  const longer = `If length of ${one} < 14`;
  return [
    [2, () => under(longer, `Push ${value()} to ${one}.`)],
    [1.5, () => under(shorter, `Pop from ${one}.`)],
    [1.5, () => [`Set ${one} to ${other}.`]],
    [1.5, () => [`Set ${one} to [${value()}] * (${columns}${slip(s, ' - 1')}).`]],
    [1, () => [`Let ${held} be ${one}.`, `Set ${one} to ${other}.`, `Set ${other} to ${held}.`]],
    [1, () => under(`If length of ${cells} < 14`, `Push ${one} to ${cells}.`)],
    [
      0.5,
      () => under(`If length of ${cells} > ${table.rows}${slip(s, ' - 1')}`, `Pop from ${cells}.`),
    ],
    [0.5, () => [`Set ${cells} to [${one}] * ${table.rows}.`]],
    [1, () => under(longer, `${grow()}(${one}, ${value()}).`)],
  ];
}

/** Two or three nested loops over `table`, which may also read `source`, a table of the same size. */
function nest(s: Scope, table: Table, source: string): Lines {
  const { dice, draft } = s;
  const { cells, rows, columns } = table;
  const [i, k, j, sum, held] = draft.names('i', 'k', 'j', 'sum', 'row');
  const [firstRow, firstColumn] = [dice.pick(['1', '1', '2']), dice.pick(['1', '1', '2'])];
  const hasMiddle = dice.chance(0.35);
  const holds = dice.chance(0.35);
  const back = (counter: string, first: string): string =>
    first === '2' || draft.slips() ? `${counter} - 1` : counter;
  const row = (): string =>
    dice.pick([
      i,
      i,
      i,
      back(i, firstRow),
      hasMiddle ? k : '1',
      hasMiddle ? k : `${rows} + 1 - ${i}`,
    ]);
  const column = (): string =>
    dice.pick([j, j, j, j, back(j, firstColumn), '1', '-1', `${columns} + 1 - ${j}`]);
  const cell = (whole: string): string =>
    dice.choose([
      [5, () => `${whole}[${row()}][${column()}]`],
      [3, () => `(item (${column()}) of (item (${row()}) of ${whole}))`],
      [0.5, () => `${whole}[(${j} - 1) % ${rows} + 1][(${i} - 1) % ${columns} + 1]`],
    ]);
  const read = (): string =>
    holds && dice.chance(0.5) ? `${held}[${column()}]` : cell(dice.pick([cells, source]));
  const value = (): string =>
    dice.choose([
      [2, () => number(s, [i, j])],
      [2, () => number(s, [read(), read(), j])],
      [2, () => `(${read()} + ${read()} * ${read()}${draft.slips() ? '' : ' % 7'}) % 1009`],
      [1, () => `${dice.pick(['min', 'max'])}(${read()}, ${read()} + 1)`],
      [0.5, () => `length of ${cells}[${row()}]`],
    ]);
  const action = (): Lines =>
    dice.choose<Lines>([
      [6, () => [`Set ${cell(cells)} to ${value()}.`]],
      [2, () => [`${cells}[${row()}][${column()}] += ${number(s, [i, j, read()])}.`]],
      [3, () => [`Set ${sum} to ${sum} + ${read()}.`]],
      [holds ? 1.5 : 0, () => [`Set ${held}[${column()}] to ${value()}.`]],
      [2, () => under(`If ${test(s, [i, j, read()])}`, action())],
      [0.5, () => [`Show ${read()}.`]],
      [2, () => dice.choose(upheavals(s, table, row, value))],
    ]);
  const last = dice.pick([columns, columns, `min(${i}, ${columns})`, `(${columns} - 2)`]);
  const width = draft.slips() ? `length of ${cells}[${i}]` : last;
  const inner = [
    ...(holds ? [`Let mutable ${held} be ${cells}[${row()}].`] : []),
    ...loop(s, j, firstColumn, width, dice.several(1, 3, action).flat()),
    ...(holds && dice.chance(0.5) ? [`Set ${cells}[${row()}] to ${held}.`] : []),
    ...(dice.chance(0.2) ? dice.choose(upheavals(s, table, row, () => number(s, [i]))) : []),
  ];
  return [
    `Let mutable ${sum} be 0.`,
    ...loop(s, i, firstRow, rows, hasMiddle ? loop(s, k, '1', `min(${rows}, 4)`, inner) : inner),
    `Show ${sum}.`,
  ];
}

/** Walks each row to its own end, as the lists of a graph's edges are walked. */
function raggedWalk(s: Scope, table: Table): Lines {
  const { dice, draft } = s;
  const { cells, rows } = table;
  const [i, j, x, sum] = draft.names('i', 'j', 'x', 'sum');
  const row = (): string => dice.pick([i, `abs(${x} % ${rows}) + 1`]);
  const body = [
    `Set ${sum} to (${sum} * 3 + ${x}) % 1000003.`,
    ...(dice.chance(0.5) ? [`Set ${cells}[${row()}][1] to ${number(s, [x, i])}.`] : []),
    ...(dice.chance(0.4) ? dice.choose(upheavals(s, table, row, () => number(s, [x]))) : []),
  ];
  const visit = [`Let ${x} be ${cells}[${i}][${j}].`, ...body];
  const walk = dice.pick([
    under(`Repeat for ${x} in ${cells}[${i}]`, body),
    under(`Repeat for ${j} from 1 to length of ${cells}[${i}]`, visit),
    [
      `Let mutable ${j} be 1.`,
      ...under(`While ${j} <= length of ${cells}[${i}]`, visit, `${j} += 1.`),
    ],
  ]);
  return [`Let mutable ${sum} be 0.`, ...loop(s, i, '1', rows, walk), `Show ${sum}.`];
}

export function tables(s: Scope): Lines {
  const { dice, draft } = s;
  const [name, other, rows, columns] = draft.names('table', 'other', 'rows', 'columns');
  const isField = dice.chance(0.3);
  const type = isField ? struct(s, { cells: tableType, count: 'Int' }) : tableType;
  const table = { cells: isField ? `${name}'s cells` : name, rows, columns };
  const hasOther = dice.chance(0.4);
  const second = dice.chance(0.3)
    ? [`Let ${other} be ${table.cells}.`]
    : [`Let mutable ${other} be a new ${tableType}.`, ...filled(s, { ...table, cells: other })];
  const work = dice.chance(0.8)
    ? nest(s, table, hasOther ? other : table.cells)
    : raggedWalk(s, table);
  const others = [
    [rows, 'Int'],
    [columns, 'Int'],
    [other, tableType],
  ] as const;
  return [
    `Let ${rows} be ${size(s, dice.chance(0.15) ? 0 : 2)}.`,
    `Let ${columns} be ${dice.chance(0.3) ? rows : size(s, 1)}.`,
    `Let mutable ${name} be a new ${type}.`,
    ...filled(s, table),
    ...(hasOther ? second : []),
    ...perhapsCalled(s, [name, type], others.slice(0, hasOther ? 3 : 2), work),
    // Showing a table whole may keep it from being laid out in another way.
    ...(dice.chance(0.5) ? [`Show ${name}.`] : raggedWalk(s, table)),
  ];
}
