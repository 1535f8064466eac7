import { findNode, type Opaque, TypeEnv } from '@tenure/ast';
import { lower, main, printed } from './lowering.js';

describe('spellings of one meaning', () => {
  test.each([
    ['x = 1.\nx = 2.', 'Let x be 1.\nSet x to 2.'],
    ['mut x: Int = 1\nx *= 2', 'Let mutable x be 1. Set x to x * 2.'],
    [
      'Let m be {} of Int to Int.\nSet m at 1 to 2.',
      'Let m be a new Map of Int to Int.\nm[1] = 2.',
    ],
    [
      'Let xs be [] of Int.\nPush 1, 2 to xs.',
      'Let xs be a new List of Nat.\nPush 1 to xs.\nAppend 2 to xs.',
    ],
    [
      'If true: Show 1.\nelif false: Show 2.\nElse: Show 3.',
      'If true:\n  Show 1.\nOtherwise:\n  If false:\n    Show 2.\n  Otherwise:\n    Show 3.',
    ],
    ['If false: Show 1. Show 2.', 'If false:\n  Show 1.\nShow 2.'],
    [
      'If true: If false: Show 1.\nOtherwise: Show 2.',
      'If true:\n  If false:\n    Show 1.\nOtherwise:\n  Show 2.',
    ],
    ['Return if true.\nShow 1.', 'If true: Return.\nShow 1.'],
    ['Repeat forever:\n  Break.', 'While true (decreasing 1):\n  Break.'],
    ['for x in [1]: Show x.', 'Repeat x in [\n  1,\n]:\n  Show x. # a comment'],
    ['Let x be 1.\nShow x to display.', 'let x be 1.\nshow x.'],
    ['Show 1 to console.', 'Show 1.'],
    ['Inspect some 1:\n  When _: Show 0.', 'Inspect some 1:\n  Otherwise: Show 0.'],
    [
      '## A P has:\n  An x: Int.\n## Main\nLet p be a new P.\nSet item "x" of p to p["x"].',
      "## A P has:\n  An x: Int.\n## Main\nLet p be a new P.\nSet p's x to p's x.",
    ],
    [
      '## A S is one of:\n  A Dot has r Int.\n## Main\nShow Dot(1).',
      '## A S is one of:\n  A Dot with r Int.\n## Main\nShow Dot(1).',
    ],
  ])('%j', (spelling, plain) => {
    expect(main(spelling)).toBe(main(plain));
  });

  test('the forms of a definition', () => {
    const body = '## Main\nShow a new P.\nShow a new Dot with r 1.\nf(1, 2).';
    expect(
      printed(
        `## Definition\nA P has:\n  a public x, which is an Int.\nA S is either:\n  Dot (r: Int).\n## To f (a: Int) from (b: Int):\n  Return.\n${body}`,
      ),
    ).toBe(
      printed(
        `## A P has:\n  An x: Int.\n## A S is one of:\n  A Dot with r Int.\n## To f (a: Int, b: Int):\n  Return.\n${body}`,
      ),
    );
  });
});

describe('what later passes rely on', () => {
  test('a loop variable that the body writes is copied first', () => {
    expect(main('Repeat for i from 1 to 3:\n  i += 1.')).toMatch(
      /^for (i\S*) from 1 to 3 \{ let (i\S*) = \1 \2 = \2 \+ 1 \}$/,
    );
  });

  test('each call of a closure starts from its snapshot', () => {
    expect(main('Let n be 0.\nLet f be () ->:\n  n += 1.')).toMatch(
      /fn\[(n#\d) = n\]\(\) \{ let (n#\d) = \1 \2 = \2 \+ 1 \}/,
    );
  });

  test('an inner closure captures through the outer one', () => {
    expect(main('Let n be 0.\nLet f be () -> () -> n.')).toMatch(
      /fn\[(n#\d) = n\].*fn\[(n#\d) = \1\].*return \2/,
    );
  });

  test('a function used as a value is wrapped in a closure', () => {
    expect(main('## To id (n: Int) -> Int:\n  Return n.\n## Main\nLet f be id.')).toMatch(
      /let f = fn.*\{ return id\(n\S*\) \}/,
    );
  });

  test('a temporary for a mutable parameter gets a variable', () => {
    expect(main('## To f (xs: mutable Seq of Int):\n  Pop from xs.\n## Main\nf([1]).')).toMatch(
      /let argument = \[1\].*f\(.*argument\)/,
    );
  });

  test('a new struct has defaults at every depth', () => {
    const types =
      '## A C is one of:\n  A Red.\n  A Blue.\n## A In has:\n  A c: C.\n## A Out has:\n  An in: In.\n  A t: Text.\n  An n: Int.\n';
    expect(main(`${types}## Main\nShow a new Out with n 1.`)).toMatch(
      /^show\(Out\(n: 1, in: In\(c: \S*Red\), t: ""\)\)$/,
    );
  });

  test('a refinement is checked again after each write', () => {
    expect(
      main('Let x: Int where it > 0 be 1.\nSet x to 2.').match(/if !\(x > 0\) \{ fail\(/g),
    ).toHaveLength(2);
  });

  test('a needless Otherwise is dropped', () => {
    expect(
      main('Inspect some 1:\n  When Some: Show 1.\n  When None: Show 2.\n  Otherwise: Show 3.'),
    ).not.toContain('show(3)');
  });

  test('an arm for a struct binds fields by name', () => {
    expect(
      main(
        '## A P has:\n  An x: Int.\n  A y: Int.\n## Main\nInspect a new P:\n  When P (y): Show y.',
      ),
    ).toContain('let y = subject.y');
  });

  test('a map can be walked as tuples', () => {
    expect(main('Repeat for entry in {1: 2}:\n  Show entry.')).toContain(
      'let entry = (key, value)',
    );
  });

  test('a file that cannot be read stops the program', () => {
    expect(main('Read text from file "a".')).toMatch(
      /match readFile\("a"\).*text = contents.*fail\(message\)/,
    );
  });

  test('giving a copy does not give the original', () => {
    expect(main('Let x be [1].\nGive a copy of x to show.')).toContain('show(copy(x))');
  });

  test('Give and zones are kept', () => {
    const [{ body }] = lower(
      'Inside a zone called "Work" of size 1 MB:\n  Let x be [1].\n  Show length(Give x).',
    ).functions;
    expect(body[0]).toMatchObject({ kind: 'block', region: 'Work' });
    expect(findNode(body, (node) => node.kind === 'variable')).toMatchObject({ intent: 'give' });
  });
});

describe('Escape to Rust', () => {
  test('keeps the code, and lists the variables that it names and may write', () => {
    const code = 'if a == 1 { // it\'s "Rust"\n    b += 1;\n}\n\nxs.push(1);';
    const program = lower(
      `Let a be 1. Let b be 1. Let c be 1. Let xs be [1].\nEscape to Rust:\n${code.replace(/^(?=.)/gm, '  ')}\nShow c.`,
    );
    const env = TypeEnv.of(program);
    const node = findNode(program.functions[0].body, ({ kind }) => kind === 'opaque') as Opaque;
    expect(node.code).toBe(code);
    expect(
      node.operands.map((operand) => operand.kind === 'variable' && env.nameOf(operand.symbol)),
    ).toEqual(['a', 'b', 'xs']);
    expect(node.writes.map((symbol) => env.nameOf(symbol))).toEqual(['b', 'xs']);
  });

  test.each([
    ['return n;', /\{ opaque rust\(n\) fail\(/],
    ['n + 1', /\{ return opaque rust\(n\) \}/],
  ])('may end a function with %s', (code, tree) => {
    expect(printed(`## To f (n: Int) -> Int:\n  Escape to Rust:\n    ${code}`)).toMatch(tree);
  });
});

test('Rust code may change a collection that it binds without `mut`', () => {
  const program = lower(
    'Escape to Rust:\n  let xs = LogosSeq::new();\n  let n = 1;\n  xs.push(n);',
  );
  const escape = findNode(program.functions[0].body, (node) => node.kind === 'opaque') as Opaque;
  expect(escape.code).toBe('let mut xs = LogosSeq::new();\nlet n = 1;\nxs.push(n);');
});
