import { run } from './run.js';

const prelude = `
Let least be -9223372036854775807 - 1.
Let most be 9223372036854775807.
Let zero be 0.
Let nan be 0.0 / 0.0.
Let xs be [1, 2, 3].
Let word be "aé😀".
`;

const valueOf = (expression, options?) => run(`${prelude}Show ${expression}.`, options)[0];

test.each([
  ['(-7 / 2, -7 % 2, -7 // 2, 7 // -2, -8 // 2)', '(-3, -1, -4, -4, -4)'],
  ['least % -1', '0'],
  ['most - 1', '9223372036854775806'],
  ['((-2) ** 63, (-1) ** most, zero ** zero)', '(-9223372036854775808, -1, 1)'],
  [
    '(1 shifted left by 63, 1 shifted left by 65, -8 shifted right by 1)',
    '(-9223372036854775808, 2, -4)',
  ],
  ['(6 & 3, 6 | 3, 6 ^ 3, ~0, count_ones(-1))', '(2, 7, 5, -1, 64)'],
  [
    '(most == 9223372036854775807.0, most < 9223372036854775807.0, 2 == 2.0)',
    '(false, true, true)',
  ],
  ['(nan == nan, nan != nan, nan < 1.0, [nan] == [nan])', '(false, true, false, false)'],
  ['(round(-2.5), round(0.49999999999999994), floor(-0.5), floor(nan))', '(-3, 0, -1, 0)'],
  ['1e15 + 4.25', '1000000000000004.3'],
  ['ceil(1e300)', '9223372036854775807'],
  ['(min(nan, 1.0), max(1.0, nan), min(0.0, -0.0))', '(1, 1, 0)'],
  [
    '[2.0, 0.1 + 0.2, 1e21, 1e-7, -0.0, -1.0 / 0.0, nan]',
    '[2, 0.30000000000000004, 1000000000000000000000, 0.0000001, -0, -inf, NaN]',
  ],
  [
    '"{0.5:.0} {1.5:.0} {0.125:.2} {2.675:.2} {-0.001:.2} {1e21:.1}"',
    '0 2 0.12 2.67 -0.00 1000000000000000000000.0',
  ],
  ['"[{word:>4}|{word:<4}|{word:^6}]"', '[ aé😀|aé😀 | aé😀  ]'],
  ['(length of word, item 3 of word, items 2 through 3 of word)', '(7, 😀, é😀)'],
  ['("\\u{ffff}" < "😀", "a" < "ab", "b" <= "ab")', '(true, true, false)'],
  [
    '(items 2 through 3 of xs, items 9 through 8 of xs, xs followed by xs)',
    '([2, 3], [], [1, 2, 3, 1, 2, 3])',
  ],
  [
    '({3, 1} | {2, 1}, {3, 1} & {1, 3}, {3, 1} - {1}, {3, 1} ^ {2, 1})',
    '({3, 1, 2}, {3, 1}, {3}, {3, 2})',
  ],
  [
    '({1, 2} == {2, 1}, {"a": 1, "b": 2} == {"b": 2, "a": 1}, {"a": 1} == {"a": 2})',
    '(true, true, false)',
  ],
  ['{("a", "bc"), ("ab", "c"), ("a", "bc")}', '{(a, bc), (ab, c)}'],
  ['{"b": [some 1], "a": [none]}', '{b: [1], a: [nothing]}'],
  ['(parseInt(" +12 "), parseFloat("-.5e1"), parseFloat("Inf"))', '(12, -5, inf)'],
])('%s is %s', (expression, value) => {
  expect(valueOf(expression)).toBe(value);
});

test.each([
  ['most + 1', '-9223372036854775808'],
  ['least / -1', '-9223372036854775808'],
  ['-least', '-9223372036854775808'],
  ['abs(least)', '-9223372036854775808'],
  ['most * 3', '9223372036854775805'],
  ['2 ** most', '0'],
  ['3 ** 100', `${BigInt.asIntN(64, 3n ** 100n)}`],
])('%s overflows, or wraps to %s', (expression, wrapped) => {
  expect(valueOf(expression)).toBe(
    'error: integer overflow; with `--overflow grow`, an Int has no limit',
  );
  expect(valueOf(expression, { overflow: 'wrap' })).toBe(wrapped);
});

test.each([
  ['1 % zero', 'division by zero'],
  ['2 ** (zero - 1)', 'negative exponent'],
  ['item zero of xs', 'index 0 is out of range for length 3'],
  ['item 4 of word', 'index 4 is out of range for 3 characters; `length of` counts their 7 bytes'],
  ['items 2 through 4 of xs', 'index 4 is out of range for length 3'],
  ['item "b" of {"a": 1}', 'the map has no key b'],
  ['parseInt("9223372036854775808")', '"9223372036854775808" is not an Int'],
  ['parseFloat("0x10")', '"0x10" is not a Float'],
  ['chr(55296)', '55296 is not a character'],
  ['xs * most', 'out of memory'],
])('%s fails with "%s"', (expression, message) => {
  expect(valueOf(expression)).toBe(`error: ${message}`);
});
