import { Builder, TypeEnv, types } from '@tenure/ast';
import { lowerLogos } from '@tenure/logos';
import { ReadonlyParams } from '../src/index.js';

/** The flags of the first parameter of `f`, or of another variable, and whether it is readonly. */
function usage(source: string, variable?: string) {
  const { program, diagnostics } = lowerLogos({
    path: 'main.lg',
    text: `${source}\n## Main\nShow 1.`,
  });
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  const env = TypeEnv.of(program);
  const f = env.functionOf(env.find('f'));
  const symbol = variable ? env.find(variable) : f.params[0].symbol;
  const readonly = ReadonlyParams.analyze(program);
  const flags = Object.entries(readonly.usageOf(symbol)).flatMap(([flag, isSet]) =>
    isSet ? [flag] : [],
  );
  return readonly.isReadonly(f.symbol, symbol) ? ['readonly', ...flags] : flags;
}

const fn = (header: string, ...lines: string[]) =>
  `## To ${header}:\n${lines.map((line) => `    ${line}\n`).join('')}\n`;
const ints = 'f (xs: Seq of Int)';
const grid = 'f (grid: Seq of Seq of Int)';

test('readonly_pure_reader', () => {
  expect(usage(fn(`${ints} -> Int`, 'Return item 1 of xs + length of xs.'))).toEqual(['readonly']);
});

test('readonly_pusher_not_readonly', () => {
  expect(usage(fn(ints, 'Push 1 to xs.'))).toEqual(['mutated']);
});

test('readonly_transitive_mutation', () => {
  const caller = fn(ints, 'Call g with xs.');
  expect(usage(fn('g (ys: Seq of Int)', 'Push 1 to ys.') + caller)).toEqual(['kept']);
  expect(usage(fn('g (ys: mutable Seq of Int)', 'Push 1 to ys.') + caller)).toEqual(['mutated']);
});

test('readonly_transitive_pure', () => {
  expect(usage(fn('g (ys: Seq of Int)', 'Show ys.') + fn(ints, 'Call g with xs.'))).toEqual([
    'readonly',
  ]);
});

test('readonly_fixed_point_convergence', () => {
  const f = fn(ints, 'Call g with xs.');
  const g = (last: string) => fn('g (ys: Seq of Int)', 'Call f with ys.', last);
  expect(usage(f + g('Show ys.'))).toEqual(['readonly']);
  expect(usage(f + g('Show ys.'), 'ys')).toEqual([]); // no flags, and no parameter of f
  expect(usage(f + g('Push 1 to ys.'))).toEqual(['kept']);
});

test('readonly_closure_read_only', () => {
  const source = fn(`${ints} -> Int`, 'Let at be (i: Int) -> item i of xs.', 'Return at(1).');
  expect(usage(source)).toEqual(['readonly']);
});

test('readonly_closure_mutates', () => {
  // LOGOS refuses a write to a capture, so the closure pushes to its own copy of the snapshot.
  const source = fn(
    ints,
    'Let grow be (i: Int) ->:',
    '    Let mutable own be xs.',
    '    Push i to own.',
    'Call grow with 1.',
  );
  expect(usage(source)).toEqual(['kept']);
});

test('readonly_native_trusted', () => {
  const usageUnder = (use) => {
    const b = new Builder();
    const xs = b.parameter('xs', types.seq(types.int));
    const call = b.call(b.native('foreign', { params: [use], effects: [] }), [
      b.variable(xs.symbol),
    ]);
    const f = b.function(b.declare('f', types.unknown, 'function'), [xs], types.unit, [
      b.evaluate(call),
    ]);
    return ReadonlyParams.analyze(b.finish({ functions: [f] })).isReadonly(f.symbol, xs.symbol);
  };
  expect(['measured', 'read', 'kept', 'mutated'].map(usageUnder)).toEqual([
    true,
    true,
    false,
    false,
  ]);
});

const tree = '## A Tree is one of:\n    A Leaf.\n    A Branch with size Int and rest Tree.\n\n';
const inspect = (result: string, value: string, otherwise: string) =>
  tree +
  fn(
    `f (t: Tree) -> ${result}`,
    'Inspect t:',
    '    When Branch (size, rest):',
    `        Return ${value}.`,
    '    Otherwise:',
    `        Return ${otherwise}.`,
  );

test.each([
  ['returned', fn(`${ints} -> Seq of Int`, 'Return xs.'), ['kept']],
  ['returned as a copy', fn(`${ints} -> Seq of Int`, 'Return copy of xs.'), ['readonly']],
  ['stored in a list', fn(ints, 'Show [xs].'), ['kept']],
  ['bound and read', fn(ints, 'Let ys be xs.', 'Show ys.'), ['readonly']],
  ['bound and mutated', fn(ints, 'Let mutable ys be xs.', 'Push 1 to ys.'), ['kept']],
  ['a row that is read', fn(grid, 'Let row be item 1 of grid.', 'Show row.'), ['readonly']],
  [
    'a row that is returned',
    fn(`${grid} -> Seq of Int`, 'Return item 1 of grid.'),
    ['readonly', 'partKept'],
  ],
  [
    'a cell that is returned',
    fn(`${grid} -> Int`, 'Return item 1 of (item 1 of grid).'),
    ['readonly'],
  ],
  [
    'a loop variable that is stored',
    fn(grid, 'Repeat for row in grid:', '    Show [row].'),
    ['readonly', 'partKept'],
  ],
  ['a binding that is returned', inspect('Tree', 'rest', 'a new Leaf'), ['readonly', 'partKept']],
  ['a cheap binding that is returned', inspect('Int', 'size', '0'), ['readonly']],
  ['a character', fn('f (s: Text) -> Text', 'Return item 1 of s.'), ['readonly']],
  ['extended', fn('f (s: Text) -> Text', 'Return s + "!".'), ['readonly', 'reused']],
  [
    'a key',
    fn('f (s: Text)', 'Let mutable m be a new Map of Text to Int.', 'Set item s of m to 1.'),
    ['kept'],
  ],
  [
    'captured by a closure that is returned',
    fn(`${ints} -> fn(Int) -> Int`, 'Return (i: Int) -> item i of xs.'),
    ['kept'],
  ],
  [
    'read by a function value',
    fn(ints, 'Let g be (ys: Seq of Int) -> length of ys.', 'Show g(xs).'),
    ['readonly'],
  ],
  [
    'kept by a function value',
    fn(ints, 'Let g be (ys: Seq of Int) -> ys.', 'Show g(xs).'),
    ['kept'],
  ],
  [
    'a function value that is called',
    fn('f (g: fn(Int) -> Int) -> Int', 'Return g(1).'),
    ['readonly'],
  ],
])('%s', (_, source, flags) => {
  expect(usage(source)).toEqual(flags);
});
