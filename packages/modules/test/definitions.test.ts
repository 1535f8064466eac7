import { Builder, type Program, types, verify } from '@tenure/ast';
import { lowerLogos } from '@tenure/logos';
import { cycleWarnings, pruneDefinitions, reachableDefinitions } from '../src/index.js';

function lower(files: Record<string, string>) {
  const load = (_: string, path: string) => ({ path, text: files[path] });
  const { program, diagnostics } = lowerLogos(load('', 'main.lg'), { load });
  if (!program) throw new Error(diagnostics[0].message);
  return program;
}

const namesIn = ({ functions, types: declared, symbols }: Program) =>
  [...functions, ...declared].map(({ symbol }) => symbols[symbol].name).sort();

const shapes = `## A Point has:
    An x: Int.

## A Line has:
    A start: Point.

## A Spare has:
    A y: Int.

## To helper (n: Int) -> Int:
    Return n.

## To measure (lines: Seq of Line) -> Int:
    Let f be (n: Int) -> helper(n).
    Return f(length of lines).

## To ping (n: Int) -> Int:
    Return ping(n).
`;

test('what the entry does not name, directly or not, is dropped', () => {
  const program = lower({
    'main.lg':
      '# Demo\n\nUses [Shapes](file:shapes.lg).\n\n## Main\nShow measure(a new Seq of Line).',
    'shapes.lg': shapes,
  });
  const pruned = pruneDefinitions(program);
  expect(namesIn(pruned)).toEqual(['Line', 'Point', 'helper', 'main', 'measure']);
  expect(verify(pruned)).toEqual([]);
  expect(pruneDefinitions(pruned)).toBe(pruned);
  const { natives } = structuredClone(reachableDefinitions(program));
  expect(natives.map((symbol) => program.symbols[symbol].name).sort()).toEqual(['length', 'show']);
});

test('what foreign code names is kept', () => {
  const program = lower({
    'main.lg': `${shapes}\n## Main\nEscape to Rust:\n    println!("{}", helper(1));\n`,
  });
  expect(namesIn(pruneDefinitions(program))).toEqual(['helper', 'main']);
});

test('a library keeps its exports, and a class its parent and methods', () => {
  const b = new Builder();
  const [base, shown, hidden] = ['Base', 'Shown', 'Hidden'].map((name) =>
    b.declare(name, types.unknown, 'type'),
  );
  const functions = ['inherited', 'secret'].map((name) =>
    b.function(b.declare(name, types.unknown, 'function'), [], types.unit, []),
  );
  const declare = (symbol: number, parent: number | null, method?: number) => ({
    kind: 'class' as const,
    symbol,
    parent,
    final: false,
    initializer: null,
    methods: method === undefined ? [] : [{ name: 'm', function: method, final: false }],
  });
  const program = b.finish({
    functions,
    types: [
      declare(base, null, functions[0].symbol),
      declare(shown, base),
      declare(hidden, base, functions[1].symbol),
    ],
    modules: [
      {
        file: 0,
        imports: [],
        exports: [{ kind: 'local', name: 'Shown', symbol: shown }],
        initializer: null,
      },
    ],
  });
  expect(namesIn(pruneDefinitions(program))).toEqual(['Base', 'Shown', 'inherited']);
});

test('a cycle of imports is shown link by link', () => {
  const program = lower({
    'main.lg': '# Demo\n\nUses [Other](file:other.lg).\n\n## Main\nShow 1.',
    'other.lg': '# Other\n\nUses [Demo](file:main.lg).\n',
  });
  const [{ message, labels }, ...others] = cycleWarnings(program);
  expect([message, others]).toEqual([
    'These imports go round in a cycle: main.lg -> other.lg -> main.lg.',
    [],
  ]);
  expect(labels.map(({ span, text }) => [span.file, text])).toEqual([
    [0, 'imports other.lg'],
    [1, 'imports main.lg'],
  ]);
});
