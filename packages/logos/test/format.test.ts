import { formatLogos, holdsLogos } from '../src/index.js';
import { printed } from './lowering.js';

function formatted(text) {
  const result = formatLogos(text);
  if ('diagnostics' in result) throw new Error(result.diagnostics[0].message);
  expect(formatLogos(result.text)).toEqual(result);
  return result.text;
}

const lines = (...texts) => `${texts.join('\n')}\n`;

describe('spacing', () => {
  test.each([
    ['Let  x  be 1+2*3**4 .', 'Let x be 1 + 2 * 3 ** 4.'],
    ['x+=f ( a ,b )[ 1 ]', 'x += f(a, b)[1]'],
    ['Show a-1 - - b*-2.', 'Show a - 1 - -b * -2.'],
    ['Show [-1,- x,(- 2),~ y].', 'Show [-1, -x, (-2), ~y].'],
    ['Show item -1 of xs.', 'Show item -1 of xs.'],
    ['Let p be a new P with x 1 and y -1.', 'Let p be a new P with x 1 and y -1.'],
    ['Show xs [ 1 : n-1 ]+xs[ : 2].', 'Show xs[1:n - 1] + xs[:2].'],
    ['Let m be{ "a":[1],"b" : [] }.', 'Let m be {"a": [1], "b": []}.'],
    ["Show p 's x+p.y+q ?. z+M :: f(1).", "Show p's x + p.y + q?.z + M::f(1)."],
    ['Show 1 .  Show"a".', 'Show 1. Show "a".'],
    ['Let f be (x:Int)->x≤1.', 'Let f be (x: Int) -> x ≤ 1.'],
    ['If a<b :Show 1,000.', 'If a < b: Show 1,000.'],
    [
      'Show [5ms,3 days,$1.50,9:30am,2026-01-02].',
      'Show [5ms, 3 days, $1.50, 9:30am, 2026-01-02].',
    ],
    ['show 0xFF  PLUS 1_0', 'show 0xFF PLUS 1_0'],
    ['Show "a  ,b {x+1}"+r"\\  "+` `.', 'Show "a  ,b {x+1}" + r"\\  " + ` `.'],
    ['Show 1.# one ', 'Show 1. # one'],
    ['Show 1.    #  lined  up', 'Show 1.    #  lined  up'],
    ['Show\u00a01\u200b+\t2.', 'Show 1 + 2.'],
  ])('%s', (written, wanted) => {
    expect(formatted(lines('## Main', written))).toBe(lines('## Main', wanted));
  });

  test('in a header', () => {
    expect(formatted('  ##To f ( a:Int,b : fn(Int)->Int )->Int :\n Return a.')).toBe(
      lines('## To f (a: Int, b: fn(Int) -> Int) -> Int:', '    Return a.'),
    );
  });

  test('a condition that a failure quotes keeps its spelling', () => {
    const text = lines('## Main', 'Let x:Int where x>0 be 1+1.', 'Assert that x+1  >2.');
    expect(formatted(text)).toBe(
      lines('## Main', 'Let x: Int where x>0 be 1 + 1.', 'Assert that x+1 >2.'),
    );
    expect(printed(formatted(text))).toBe(printed(text));
  });

  test('where dropping a space would join two tokens, spaces are only evened out', () => {
    expect(formatted('## Main\nShow  xs[9 :11am].')).toBe('## Main\nShow xs[9 :11am].\n');
  });
});

describe('indentation', () => {
  test('a block goes four spaces in, and comments go with their code', () => {
    const text = lines(
      '## To f (n: Int):',
      '\tIf n > 0:',
      '\t\t\t# before',
      '\t\t\tShow 1.',
      '\t\t\t# after',
      '# margin',
      '\t# next',
      '\tOtherwise:',
      '\t Show 2.',
    );
    expect(formatted(text)).toBe(
      lines(
        '## To f (n: Int):',
        '    If n > 0:',
        '        # before',
        '        Show 1.',
        '        # after',
        '# margin',
        '    # next',
        '    Otherwise:',
        '        Show 2.',
      ),
    );
  });

  test('the later lines of a statement hang', () => {
    const text = lines(
      '## Main',
      'Let xs be [',
      ' [1,',
      '2],',
      '          # last',
      '   [3],',
      '  ].',
      'If xs[1][1] > 0 and',
      ' true:',
      '  Show 1 +',
      '   2.',
    );
    expect(formatted(text)).toBe(
      lines(
        '## Main',
        'Let xs be [',
        '    [1,',
        '        2],',
        '    # last',
        '    [3],',
        '].',
        'If xs[1][1] > 0 and',
        '        true:',
        '    Show 1 +',
        '        2.',
      ),
    );
  });

  test('members between commas stay level', () => {
    expect(formatted(lines('## A Colour is one of:', '  Red,', '  Green.'))).toBe(
      lines('## A Colour is one of:', '    Red,', '    Green.'),
    );
  });

  test('a comment does not become a header', () => {
    expect(formatted(lines('## Main', 'Show 1.', '      ## note', 'Show 2.'))).toBe(
      lines('## Main', 'Show 1.', '    ## note', 'Show 2.'),
    );
  });

  test('a block of Rust moves as a whole', () => {
    const rust = ['#[allow(unused)]', 'let a=1 ;  ', '', '', '  a'];
    const within = (outer, inner) => [
      '## To f () -> Int:',
      `${outer}Escape to Rust:`,
      ...rust.map((line) => line && inner + line),
      `${outer}# done`,
    ];
    expect(formatted(lines(...within(' ', '  ')))).toBe(lines(...within('    ', '        ')));
  });

  test('a text of several lines stays as it is', () => {
    const literal = '"""\n   a  \n\n\n## Main\n  """';
    expect(formatted(`## Main\n  Show  ${literal} .`)).toBe(`## Main\n    Show ${literal}.\n`);
  });
});

describe('the document', () => {
  test('blank lines', () => {
    expect(
      formatted('\n \n## To f:\n  Show 1.\n \n\n  Show 2.\n## Main\nf().\n\n\n## To g:\n f().\n\n'),
    ).toBe('## To f:\n    Show 1.\n\n    Show 2.\n\n## Main\nf().\n\n## To g:\n    f().\n');
  });

  test('prose stays, with its fences, hard breaks and blank lines', () => {
    const prose =
      '#  Title \n\n\nx=1 ,  so  \n\tcode\n```\n## Main\nShow  1.\n```\n##  To do\n- a+b\n\n';
    expect(formatted(`${prose}## To f:\n  Show 1+1.\n\nAfter  it,a+b.  \n`)).toBe(
      `${prose}## To f:\n    Show 1 + 1.\n\nAfter  it,a+b.  \n`,
    );
  });

  test('in a fenced section, only the code changes', () => {
    const around = (code) =>
      lines(
        '## Main',
        '```logos',
        code,
        '```',
        ' a+b  ',
        '',
        '',
        '```sh',
        ' # x',
        '```',
        '```',
        code,
        '```',
      );
    expect(formatted(around('Show 1+1.'))).toBe(around('Show 1 + 1.'));
  });

  test('tests, constants, natives, policies and crates', () => {
    const text = lines(
      '## Requires',
      'The  "itoa" crate version "1" for e.g. fast,small numbers.',
      '## Constants',
      'Let n be 1+1.',
      '## Policy',
      'A  User is admin if 1<2.',
      '## To native args ()->Seq of Text',
      '## To native parseInt (s:Text)->Int',
      'Prose,here.',
      '## Test a+b  (twice)',
      '  Let x be n*2.',
    );
    expect(formatted(text)).toBe(
      lines(
        '## Requires',
        'The "itoa" crate version "1" for e.g. fast,small numbers.',
        '',
        '## Constants',
        'Let n be 1 + 1.',
        '',
        '## Policy',
        'A User is admin if 1 < 2.',
        '',
        '## To native args () -> Seq of Text',
        '## To native parseInt (s: Text) -> Int',
        'Prose,here.',
        '## Test a+b  (twice)',
        '    Let x be n * 2.',
      ),
    );
  });

  test('a test that does not parse may be prose, and stays', () => {
    const plan = '## Test plan\nLet x be 1+1.\nThen  look at it.\n';
    expect(formatted(`## Main\nShow 1+1.\n\n${plan}`)).toBe(`## Main\nShow 1 + 1.\n\n${plan}`);
  });

  test.each(['\r\n', '\r'])('line ends of %j, and a byte-order mark, stay', (end) => {
    expect(formatted(`\ufeff## To f:${end} Show  1. ${end}## Main${end}f()`)).toBe(
      `\ufeff## To f:${end}    Show 1.${end}${end}## Main${end}f()${end}`,
    );
  });

  test.each(['', 'Only  prose.\n'])('%j has nothing to format', (text) => {
    expect(formatted(text)).toBe(text);
  });

  test('names, types and imports need not be right', () => {
    expect(formatted('[A](file:gone.lg)\n## Main\nShow nobody+"a"*true.')).toBe(
      '[A](file:gone.lg)\n## Main\nShow nobody + "a" * true.\n',
    );
  });

  test.each([
    ['## Main\nShow  (1.\n', 'syntax'],
    ['## Main\nShow 1.\n  Show 2.\n', 'bad-indentation'],
    ['## Main\nShow  "\0".\n', 'bad-encoding'],
  ])('%j does not parse', (text, code) => {
    expect(formatLogos(text)).toEqual({ diagnostics: [expect.objectContaining({ code })] });
  });

  test('a long sum takes no stack', () => {
    const terms = Array(50_000).fill('1');
    expect(formatted(`## Main\nShow ${terms.join('+')}.`)).toBe(
      `## Main\nShow ${terms.join(' + ')}.\n`,
    );
  });
});

test.each([
  ['## Main\nShow 1.\n', true],
  ['## Main\nShow 1.\nShow (.\n', true],
  ['## A Point has:\n    An x: Int.\n', true],
  ['## To install:\n\n```sh\nnpm  i\n```\n', false],
  ['## Main\nThe main part of it.\n', false],
  ['## A project has:\n- good docs\n', false],
  ['# Guide\n```logos\n## Main\nShow 1.\n```\n', false],
])('whether %j holds LOGOS', (text, holds) => {
  expect(holdsLogos(text)).toBe(holds);
});
