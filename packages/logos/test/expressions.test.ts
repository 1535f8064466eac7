import { errors, main, printed } from './lowering.js';

const variables = 'Let a be 1. Let b be 2. Let xs be [1]. Let s be {1}. Let t be "t".\n';
const shown = (expression: string) =>
  /show\((.*)\)$/.exec(main(`${variables}Show ${expression}.`))[1];

describe('spellings of one meaning', () => {
  test.each([
    ['a plus b times a minus b divided by a', 'a + (b * a) - (b / a)'],
    ['a modulo b mod 3', '(a % b) % 3'],
    ['a to the power of b ** 3', 'a ** (b ** 3)'],
    ['-a ** 2', '(-a) ** 2'],
    ['a + b shifted left by a * 2', 'a + (b shifted left by (a * 2))'],
    ['a | b xor a & b + 1', 'a | (b ^ (a & (b + 1)))'],
    ['~a', 'a ^ -1'],
    ['not a equals b or a is b and true', '(not (a == b)) or ((a == b) and true)'],
    ['a is not b', 'a != b'],
    ["a isn't equal to b", 'a != b'],
    ['a is at least b', 'a >= b'],
    ['a is less than or equal to b', 'a <= b'],
    ['0 < a <= b', '0 < a and a <= b'],
    ['a is between 0 and b', 'a >= 0 and a <= b'],
    ['a + 1 is even', '(a + 1) % 2 == 0'],
    ['a is not divisible by b', 'not (a % b == 0)'],
    ['a not in xs', 'not (xs contains a)'],
    ['item a of xs + 1', 'xs[a] + 1'],
    ['item item a of xs of xs', 'xs[xs[a]]'],
    ['the length of xs - 1', 'xs.length() - 1'],
    ['xs[-2]', 'xs[length of xs - 1]'],
    ['a copy of xs', 'copy(xs)'],
    ['b copies of a', '[a] * b'],
    ['xs followed by xs', 'xs + xs'],
    ['s union s without s intersection s', '((s | s) - s) & s'],
    ['t combined with a', '"{t}{a}"'],
    ['"{a=}"', '"a=" + a'],
    ['1,250 + 1_000 + 0xff + 0b11 + 0o17', '1250 + 1000 + 255 + 3 + 15'],
    ['0xffff_ffff_ffff_ffff', '-1'],
    ['[1,250]', '[1, 250]'],
    ['2.5e3', '2500.0'],
    ['"""\n    one\n      {a}\n"""', '"one\\n  {a}"'],
  ])('%s is %s', (spelling, plain) => {
    expect(shown(spelling)).toBe(shown(plain));
  });
});

describe('conversions are explicit', () => {
  test.each([
    ['a / 2 * 1.5', 'toFloat(a / 2) * 1.5'],
    ['[1, 2.5]', '[1.0, 2.5]'],
    ['a < 1.5', 'a < 1.5'],
    ['not xs', '!(length(xs) != 0)'],
    ['a + b + t + a', 'a + b, t, a'],
    ['"{a:.2}"', 'fixed(toFloat(a), 2)'],
    ['"{a:$}"', '"$", fixed(toFloat(a), 2)'],
    ['pow(a, -1)', 'toFloat(a) ** -1.0'],
    ['floor(a)', 'a'],
    ['(a, t)[2]', '(a, t).1'],
    ['s contains 1.0', 'has(s, 1)'],
  ])('%s', (source, tree) => {
    expect(shown(source).replace('(-1.0)', '-1.0')).toBe(tree);
  });

  test('bytes are computed as ints', () => {
    expect(main('Let b: Byte be 7.\nSet b to b * 2.')).toContain('b = toByte(toInt(b) * 2)');
  });

  test('a value is wrapped where an option is wanted', () => {
    expect(main('Let o: Maybe Int be 1.\nSet o to nothing.')).toBe(
      'let o = Some(value: 1) o = None',
    );
  });
});

describe('keywords are contextual', () => {
  test.each([
    'a',
    'an',
    'the',
    'item',
    'items',
    'length',
    'copy',
    'some',
    'new',
    'from',
    'to',
    'in',
    'mutable',
    'set',
    'nan',
    'min',
  ])('`%s` is a name', (name) => {
    const program = (x: string) =>
      main(
        `Let xs be [1].\nLet ${x} be 1.\nSet ${x} to ${x} - 1.\n${x} += 1.\nPush ${x} to xs.\nShow item ${x} of xs.`,
      );
    expect(program(name)).toBe(program('NAME').replaceAll('NAME', name));
  });

  test('a slice with no collection is of `items`', () => {
    expect(main('Let items be [1].\nShow items 1 through 1.')).toBe(
      main('Let items be [1].\nShow items 1 through 1 of items.'),
    );
  });

  test('an `and` after a struct goes to the call unless a field follows it', () => {
    const program =
      '## A P has:\n  An x: Int.\n## To f (p: P) and (n: Int):\n  Return.\n## Main\nLet n be 1.\n';
    expect(main(`${program}Call f with a new P with x 1 and n - 1.`)).toContain(
      'f(P(x: 1), n - 1)',
    );
  });
});

describe('operands run once, in the order of the source', () => {
  const noisy = '## To f (n: Int) -> Int:\n  Show n.\n  Return n.\n## Main\nLet g be [[1]].\n';

  test.each([
    ['g[1][f(1)] += 1.', 'let index = f(1) g[1][index] = g[1][index] + 1'],
    ['Push f(1) to item f(2) of g.', 'let value = f(1) push(g[f(2)], value)'],
    ['Set item f(1) of (item f(2) of g) to 3.', 'let index = f(1) g[f(2)][index] = 3'],
    ['Push f(1) to item 1 of g.', 'push(g[1], f(1))'],
  ])('%s', (statement, tree) => {
    expect(main(noisy + statement)).toBe(`let g = [[1]] ${tree}`);
  });

  test.each(['0 < f(1) < 2', 'f(1) is between 0 and 2', 'f(1) is approximately 2', '[f(1)][-1]'])(
    '%s',
    (expression) => {
      expect(printed(`${noisy}Show ${expression}.`).match(/f\(1\)/g)).toHaveLength(1);
    },
  );

  test('a count runs before what is repeated', () => {
    expect(main(`${noisy}Show f(1) copies of f(2).`)).toMatch(
      /let value = f\(1\).*repeat\(\[f\(2\)\], value\)/,
    );
  });
});

describe('a Seq is searched without converting numbers', () => {
  test('so that Ints hold no Float', () => {
    expect(shown('xs contains 1.0')).toMatch(/false/);
  });

  test('and an Int among Floats is refused', () => {
    expect(errors('Show 2 in [1.0, 2.0].')).toMatchObject([{ code: 'type-mismatch', at: '2' }]);
  });
});
