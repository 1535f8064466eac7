// Loops that look at a cell's neighbours, and that test, clamp or wrap their positions at the edges.

import { type Lines, under } from '../lines.js';
import { nearLimit, spellInt } from '../scalars.js';
import type { Scope } from '../scope.js';
import { helper, number, size, slip } from './shapes.js';

/** One direction of a grid. */
interface Axis {
  readonly counter: string;
  /** The first position, and one name or another for the last. */
  readonly first: string;
  readonly last: () => string;
  readonly count: () => string;
}

type Border = 'test' | 'clamp' | 'helper' | 'assign' | 'wrap';

/** The statements that find a neighbour's position, the test that it exists, and the position. */
function neighbour(
  s: Scope,
  { counter, first, last, count }: Axis,
  shift: string,
  border: Border,
): { before: Lines; test?: string; position: string } {
  const { dice, draft } = s;
  const [name] = draft.names('at');
  const moved = `${counter} + ${shift}`;
  switch (border) {
    case 'test': {
      const low = dice.pick([`${name} >= ${first}`, `${first} - 1 < ${name}`]);
      const high = dice.pick([`${name} <= ${last()}`, `not (${name} >= ${last()} + 1)`]);
      const exact = `${name} != ${first} - 1 and ${name} != ${last()} + 1`;
      const test = dice.chance(0.1) ? exact : `${low} and ${high}${slip(s, ' or true')}`;
      return { before: [`Let ${name} be ${moved}.`], test, position: name };
    }
    case 'clamp':
      return { before: [], position: `max(${first}, min(${moved}, ${last()}${slip(s, ' + 1')}))` };
    case 'helper': {
      const clamp = helper(
        s,
        '(v: Int, low: Int, high: Int) -> Int',
        under('If v < low', `Return ${dice.pick(['low', 'high'])}.`),
        under(`If ${dice.pick(['v > high', 'high <= v'])}`, 'Return high.'),
        'Return v.',
      );
      return { before: [], position: `${clamp}(${moved}, ${first}, ${last()})` };
    }
    case 'assign': {
      const before = [
        `Let mutable ${name} be ${moved}.`,
        ...under(`If ${name} < ${first}`, `Set ${name} to ${dice.pick([first, last()])}.`),
        ...under(`If ${name} > ${last()}`, `Set ${name} to ${first}.`),
      ];
      return { before, position: name };
    }
    case 'wrap': {
      const turn = draft.slips() ? '0' : dice.pick([count(), count(), `2 * ${count()}`]);
      return { before: [], position: `((${moved} - ${first} + ${turn}) % ${count()} + ${first})` };
    }
  }
}

export function stencils(s: Scope): Lines {
  const { dice, draft } = s;
  const [grid, out, height, width, sum] = draft.names('grid', 'out', 'height', 'width', 'sum');
  const [y, x, dy, dx, row] = draft.names('y', 'x', 'dy', 'dx', 'row');
  const isFlat = dice.chance(0.35);
  const far = spellInt(nearLimit(dice, [48, 49, 62]));
  const first = dice.pick(['1', '1', '1', '0', '0', dice.chance(0.3) ? far : '(0 - 3)']);
  const axis = (counter: string, ...counts: string[]): Axis => {
    const count = (): string => dice.pick(counts);
    const last = (): string => (first === '1' ? count() : `(${first} + ${count()} - 1)`);
    return { counter, first, count, last };
  };
  const fromOne = (position: string): string =>
    first === '1' ? position : `(${position} - ${first} + 1)`;
  const rowLengths = [`length of ${grid}[${fromOne(y)}]`, `length of ${grid}[1]`];
  const down = axis(y, height, isFlat ? height : `length of ${grid}`);
  const across = axis(x, width, width, ...(isFlat ? [] : rowLengths));
  const cell = (table: string, v: string, h: string): string =>
    isFlat
      ? `${table}[(${v} - ${first}) * ${width} + ${fromOne(h)}]`
      : `${table}[${fromOne(v)}][${fromOne(h)}]`;

  const border = dice.pick<Border>(['test', 'test', 'clamp', 'helper', 'assign', 'wrap', 'wrap']);
  const visit = (v: string | undefined, h: string): Lines => {
    const above = v === undefined ? { before: [], position: y } : neighbour(s, down, v, border);
    const beside = neighbour(s, across, h, border);
    const value = cell(grid, above.position, beside.position);
    const action = dice.pick([
      [`Set ${sum} to ${sum} + ${value}.`],
      [`Set ${sum} to max(${sum}, abs(${value})).`],
      under(`If ${value} > ${sum}`, `Set ${sum} to ${value}.`),
    ]);
    const tests = [above.test ?? [], beside.test ?? []].flat().join(' and ');
    return [...above.before, ...beside.before, ...(tests ? under(`If ${tests}`, action) : action)];
  };
  const reach = dice.pick([1, 1, 1, 2]);
  const around = (counter: string, body: Lines): Lines =>
    under(`Repeat for ${counter} from -${reach} to ${reach}`, body);
  const neighbours = dice.choose([
    [1, () => under(`Repeat for ${dy} from -1 to 1`, around(dx, visit(dy, dx)))],
    [1, () => around(dx, visit(undefined, dx))],
    [
      2,
      () => [-reach, reach].flatMap((h) => visit(dice.chance(0.5) ? undefined : '1', spellInt(h))),
    ],
  ]);
  const own = cell(grid, y, x);
  const target = dice.pick([out, out, grid]);
  const round = [
    `Let mutable ${sum} be 0.`,
    ...neighbours,
    ...(dice.chance(0.5) ? under(`If ${sum} % 2 == 0 and ${own} > 1`, `${sum} += 1.`) : []),
    ...(dice.chance(0.1) ? under(`If ${x} == ${first}`, dice.pick(['Continue.', 'Break.'])) : []),
    ...(dice.chance(0.1) ? [`Show ${sum}.`] : []),
    `Set ${cell(target, y, x)} to ${sum} % 1009.`,
  ];
  const each = ({ counter }: Axis, count: string, body: Lines): Lines => {
    const last = first === '1' ? count : `${first} + ${count} - 1`;
    return dice.chance(0.7)
      ? under(`Repeat for ${counter} from ${first} to ${last}`, body)
      : [
          `Let mutable ${counter} be ${first}.`,
          ...under(`While ${counter} < ${first} + ${count}`, body, `${counter} += 1.`),
        ];
  };
  const [i, j] = draft.names('i', 'j');
  const pushes = (to: string): Lines =>
    under(`Repeat for ${j} from 1 to ${width}`, `Push ${number(s, [i, j])} to ${to}.`);
  return [
    `Let ${height} be ${size(s, 1)}.`,
    `Let ${width} be ${dice.chance(0.2) ? `${size(s, 1)} + 30` : size(s, 1)}.`,
    `Let mutable ${grid} be a new Seq of ${isFlat ? 'Int' : 'Seq of Int'}.`,
    ...under(
      `Repeat for ${i} from 1 to ${height}`,
      isFlat
        ? pushes(grid)
        : [`Let mutable ${row} be a new Seq of Int.`, ...pushes(row), `Push ${row} to ${grid}.`],
    ),
    `Let mutable ${out} be ${grid}.`,
    ...each(down, height, each(across, width, round)),
    `Show ${target}.`,
  ];
}
