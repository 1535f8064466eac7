import { planned } from './planned.js';

const grid = 'Let mutable grid be [[1, 2], [3, 4]].\nLet mutable i be length of grid.';
const lines = (...rest) => planned([grid, ...rest].join('\n'));

describe('a variable', () => {
  test('borrows while its source stays unchanged', () => {
    const { actions, copies } = lines(
      'Let row be item 1 of grid.',
      'Show row.',
      'Push [5] to grid.',
    );
    expect(actions('Let row')).toEqual(['borrow']);
    expect(copies).toEqual([]);
  });

  test('copies if its source changes first', () => {
    const { copies } = lines(
      'Let row be item 1 of grid.',
      'Set item 1 of (item i of grid) to 9.',
      'Show row.',
      'Show grid.',
    );
    expect(copies).toMatchObject([
      {
        of: 'item 1 of grid',
        reason: '`grid` changes while `row` still needs the old value',
        cause: 'Set item 1 of (item i of grid) to 9.',
      },
    ]);
  });

  test('copies only the part that outlives the change', () => {
    const { copies } = planned(`
      Let mutable cube be [[[1], [2]]].
      Let plane be item 1 of cube.
      Let row be item 2 of plane.
      Push [3] to item 1 of cube.
      Show row.
      Show cube.`);
    expect(copies).toMatchObject([{ of: 'item 2 of plane' }]);
  });

  test('looks a row up again while another row is written', () => {
    const { copies } = lines(
      'Let above be item (i - 1) of grid.',
      'Push 0 to item i of grid.',
      'Show above.',
      'Show grid.',
    );
    expect(copies).toEqual([]);
  });

  test('does not look it up again once the index has changed', () => {
    const { copies } = lines(
      'Let above be item (i - 1) of grid.',
      'Set i to 1.',
      'Push 0 to item i of grid.',
      'Show above.',
      'Show grid.',
    );
    expect(copies).toHaveLength(1);
  });

  test('does not point at a value that ends before it does', () => {
    const { actions } = lines(
      'Let mutable last be item 1 of grid.',
      'Repeat for k from 1 to 2:',
      '    Let fresh be [k].',
      '    Set last to fresh.',
      'Show last.',
    );
    expect(actions('Set last')).toEqual(['move']);
  });
});

describe('a loop', () => {
  test('borrows what it walks', () => {
    expect(
      lines('Repeat for row in grid:', '    Show row.', 'Show grid.').actions('Repeat'),
    ).toEqual(['borrow']);
  });

  test('walks a copy of what it changes', () => {
    expect(lines('Repeat for row in grid:', '    Push [0] to grid.').copies).toMatchObject([
      { of: 'grid' },
    ]);
  });

  test('needs no copy if it leaves right after the change', () => {
    expect(lines('Repeat for row in grid:', '    Push [0] to grid.', '    Break.').copies).toEqual(
      [],
    );
  });
});

describe('a value is taken out of its place', () => {
  const take = ['Let mutable row be item i of grid.', 'Push 0 to row.'];
  const putBack = ['Set item i of grid to row.', 'Show grid.'];

  test('if every path puts one back', () => {
    expect(lines(...take, 'Show length of grid.', ...putBack).actions('Let mutable row')).toEqual([
      'take',
    ]);
  });

  test.each([
    ['the place may be read first', ['Show item 1 of grid.']],
    ['the index changes', ['Set i to 1.']],
    ['one path skips the store', ['If i > 5:', '    Show grid.', '    Return.']],
  ])('but not if %s', (_, between) => {
    expect(lines(...take, ...between, ...putBack).copies).toHaveLength(1);
  });

  test('but not if the caller would see the hole', () => {
    const { copies } = planned(`
      ## To longer (grid: mutable Seq of (Seq of Int)) -> Int:
          Let mutable row be item 1 of grid.
          Push 0 to row.
          Return length of row.
      ## Main
      Let mutable grid be [[1]].
      Show longer(grid).`);
    expect(copies).toMatchObject([{ reason: 'the caller still sees `grid`' }]);
  });
});

describe('allocations', () => {
  test('a closure that is only called borrows its captures and stays on the stack', () => {
    const { notes, copies } = lines(
      'Let size be () -> length of grid.',
      'Show size().',
      'Show grid.',
    );
    expect(notes).toContain('unbox-closures');
    expect(copies).toEqual([]);
  });

  test('a closure keeps its snapshot when the variable changes', () => {
    expect(
      lines('Let size be () -> length of grid.', 'Push [0] to grid.', 'Show size().').copies,
    ).toHaveLength(1);
  });

  test('a closure that is stored goes to the heap', () => {
    expect(lines('Let size be () -> i.', 'Show length of [size].').notes).not.toContain(
      'unbox-closures',
    );
  });

  test('a short sequence is on the stack unless it grows or leaves', () => {
    expect(planned('Let mutable xs be [1, 2].\nSet item 1 of xs to 3.\nShow xs.').notes).toEqual([
      'stack-sequences',
    ]);
    expect(planned('Let mutable xs be [1, 2].\nPush 3 to xs.\nShow xs.').notes).toEqual([]);
    expect(planned('Let xs be [1, 2].\nShow [xs].').notes).toEqual([]);
  });

  test('a buffer is reused unless it outlives its round', () => {
    const round = [
      'Repeat for k from 1 to 3:',
      '    Let mutable row be a new Seq of Int.',
      '    Push k to row.',
    ];
    expect(lines(...round, '    Show row.').notes).toEqual(['reuse-buffers']);
    expect(lines(...round, '    Push row to grid.').notes).toEqual([]);
  });
});

test('a loop whose collection changes says so', () => {
  const { copies } = planned('Let xs be [1].\nRepeat for x in xs:\n    Push x to xs.');
  expect(copies).toMatchObject([
    { of: 'xs', reason: '`xs` changes while the loop still walks the old value' },
  ]);
});

test('a block of Rust may write a variable that was lent before it', () => {
  const source = `
    Let xs be [1].
    Let ys be xs.
    Show ys.
    Escape to Rust:
        xs.push(2);`;
  expect(planned(source).copies).toEqual([]);
});

describe('a value is still copied', () => {
  test.each([
    ['if Pop drops another element', 'Let top be item 1 of rows.', 'Pop from rows.'],
    [
      'if the sequence has grown since it was measured',
      'Let n be length of rows.\nPush [3] to rows.\nLet top be item n of rows.',
      'Pop from rows.',
    ],
  ])('%s', (_, read, drop) => {
    const source = `Let rows be [[1], [2]].\n${read}\n${drop}\nPush 0 to top.\nShow top.\nShow rows.`;
    expect(planned(source).copies).toHaveLength(1);
  });

  test('if reading it early could fail before something is shown', () => {
    const source = 'Let xs be [1].\nLet ys be xs.\nPush 2 to ys.\nShow ys.\nShow item 2 of xs.';
    expect(planned(source).copies).toHaveLength(1);
  });
});
