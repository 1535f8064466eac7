import { check, compile, optimizationNames, optimizations } from '../src/index.js';

const file = (text) => ({ path: 'test.lg', text });
const program = (rust) => rust.split('\nmod rt {')[0];

const growing = `## To grow (xs: Seq of Int, v: Int) -> Seq of Int:
    Push v to xs.
    Return xs.

## To size (grid: Seq of (Seq of Int)) -> Int:
    Return length of grid.

## Main
Let mutable xs be [parseInt(item 2 of args())].
Repeat for i from 1 to 3:
    Set xs to grow(xs, i).
    Show size([xs]).
`;

test('a program with errors gives diagnostics and no Rust', () => {
  const { rust, diagnostics, files } = compile(file('## Main\nShow missing.\n'));
  expect(rust).toBeNull();
  expect(diagnostics.map(({ code }) => code)).toEqual(['unknown-name']);
  expect(files[0].path).toBe('test.lg');
});

test('check reports a use after Give', () => {
  const source =
    '## To eat (xs: Seq of Int):\n    Show xs.\n## Main\nLet xs be [1].\nGive xs to eat.\nShow xs.\n';
  const { program, diagnostics } = check(file(source));
  expect(program).toBeNull();
  expect(diagnostics[0].labels).toHaveLength(2);
});

test('a file of definitions checks, and cannot be compiled', () => {
  const library = file('## To one -> Int:\n    Return 1.\n');
  expect(check(library).diagnostics).toEqual([]);
  expect(compile(library).diagnostics.map(({ code }) => code)).toEqual(['no-main']);
});

test('imports come from the host, and what nothing reaches is dropped', () => {
  const library = {
    path: 'shapes.lg',
    text: '## To used (n: Int):\n    Show n.\n## To unused (n: Int):\n    Show n.\n',
  };
  const { rust } = compile(file('[Shapes](file:shapes.lg)\n\n## Main\nused(1).\n'), {
    imports: { load: () => library },
  });
  expect(rust).toContain('fn used(');
  expect(rust).not.toContain('fn unused(');
});

test('the explanation gives modes and copies in the terms of the source', () => {
  const { functions, copies } = compile(file(growing), { verify: true }).explain();
  expect(functions).toMatchObject([
    {
      name: 'grow',
      params: [{ name: 'xs', type: 'Seq of Int', modes: ['in place'] }, { modes: ['value'] }],
    },
    { name: 'size', params: [{ type: 'Seq of (Seq of Int)', modes: ['borrowed'] }] },
    { name: 'Main' },
  ]);
  expect(copies).toMatchObject([{ function: 'Main', type: 'Seq of Int', inLoop: true }]);
});

test('turning everything off is the same as disabling each optimisation', () => {
  const off = compile(file(growing), { optimize: false }).rust;
  expect(off).toBe(compile(file(growing), { disable: optimizationNames }).rust);
  expect(program(off)).toContain('xs = grow(xs.clone(), i);');
});

test('one optimisation can be disabled alone', () => {
  expect(program(compile(file(growing)).rust)).toContain('grow(&mut xs, i);');
  expect(program(compile(file(growing), { disable: ['in-place'] }).rust)).toContain(
    'xs = grow(xs, i);',
  );
});

test.each(optimizationNames)(
  '%s has a description, and the tree stays sound without it',
  (name) => {
    expect(optimizations[name]).toMatch(/^[A-Z].*\.$/);
    expect(compile(file(growing), { disable: [name], verify: true }).rust).toContain(
      'fn program()',
    );
  },
);

test('a literal Fibonacci call is evaluated, and one on an argument is memoised', () => {
  const fib =
    '## To fib (n: Int) -> Int:\n    If n < 2:\n        Return n.\n    Return fib(n - 1) + fib(n - 2).\n## Main\n';
  const literal = program(compile(file(`${fib}Show fib(25).\n`)).rust);
  expect(literal).toContain('75025');
  expect(literal).not.toContain('fn fib');
  expect(program(compile(file(`${fib}Show fib(parseInt(item 2 of args())).\n`)).rust)).toContain(
    'MEMO',
  );
});
