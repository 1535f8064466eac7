// Each program works on its arguments, and JavaScript says what it should print.
import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { modes, runInMode } from '../src/modes.js';

const sample = (arbitrary, numRuns = 150) => fc.sample(arbitrary, { seed: 1, numRuns });
const nearEdge = fc
  .tuple(fc.constantFrom(0n, 32n, 63n, 64n, 128n, 192n), fc.bigInt(-2n, 2n), fc.boolean())
  .map(([bits, offset, negated]) => (2n ** bits + offset) * (negated ? -1n : 1n));
const integer = fc.oneof(nearEdge, fc.bigInt(-(2n ** 400n), 2n ** 400n), fc.bigInt(-99n, 99n));
const nonZero = integer.filter((n) => n !== 0n);
const int = fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n);

const magnitude = (n) => (n < 0n ? -n : n);
const gcd = (a, b) => (b === 0n ? magnitude(a) : gcd(b, a % b));
const floored = (a, b) => a / b - (a % b !== 0n && a < 0n !== b < 0n ? 1n : 0n);
function fraction(top, bottom) {
  const common = gcd(top, bottom) * (bottom < 0n ? -1n : 1n);
  return bottom === common ? `${top / common}` : `${top / common}/${bottom / common}`;
}

/** `body` sees the parts of an argument as `x`. */
function table(rows, body, expected, { overflow = undefined, above = '' } = {}) {
  const lines = body.map((line) => `    ${line}\n`).join('');
  return {
    source: `${above}## Main\nRepeat for row in args()[2:]:\n    Let x be split(row, ",").\n${lines}`,
    args: rows.map(String),
    overflow,
    output: rows.map((row) => `${expected(...row).join(' ')}\n`).join(''),
  };
}

const arithmetic = 'Show "{a + b} {a - b} {a * b} {a / b} {a % b} {a // b} {a < b} {a ** 3} {-a}".';
const results = (a, b) => [a + b, a - b, a * b, a / b, a % b, floored(a, b), a < b, a ** 3n, -a];
const digitByDigit = `## To read (digits: Text) -> Int:
    Let n be 0.
    Repeat for digit in digits:
        If digit != "-": Set n to n * 10 + parseInt(digit).
    Return -n if digits contains "-" else n.
`;

const programs = {
  BigInt: table(
    sample(fc.tuple(integer, nonZero)),
    ['Let (a, b) be (bigInt(x[1]), bigInt(x[2])).', arithmetic],
    results,
  ),
  'an Int that grows': table(
    sample(fc.tuple(integer, nonZero)),
    ['Let (a, b) be (read(x[1]), read(x[2])).', arithmetic],
    results,
    { overflow: 'grow', above: digitByDigit },
  ),
  'shifts of an Int that grows': table(
    sample(fc.tuple(integer, fc.bigInt(0n, 500n))),
    ['Let a be read(x[1]).', 'Show "{a shifted right by parseInt(x[2])} {a & 255}".'],
    (a, count) => [a >> (BigInt.asIntN(64, a) === a ? count % 64n : count), a & 255n],
    { overflow: 'grow', above: digitByDigit },
  ),
  'a recursion whose arguments and results grow': table(
    [[0n], [2n ** 63n - 5n], [2n ** 70n]],
    ['Show climb(read(x[1]) + 12, read(x[1])).'],
    (base) => [233n * base + 144n],
    {
      overflow: 'grow',
      above: `${digitByDigit}## To climb (n: Int, base: Int) -> Int:
    Return n if n <= base + 1 else climb(n - 1, base) + climb(n - 2, base).
`,
    },
  ),
  Rational: table(
    sample(fc.tuple(integer, nonZero, nonZero, nonZero), 60),
    [
      'Let (p, q) be (rational(bigInt(x[1]), bigInt(x[2])), rational(bigInt(x[3]), bigInt(x[4]))).',
      'Show "{p + q} {p * q} {p / q} {p < q} {p - q + q == p}".',
    ],
    (a, b, c, d) => [
      fraction(a * d + c * b, b * d),
      fraction(a * c, b * d),
      fraction(a * d, b * c),
      (a * d - c * b) * b * d < 0n,
      true,
    ],
  ),
  ...Object.fromEntries(
    [8, 32, 64].map((bits) => [
      `Word${bits}`,
      table(
        sample(
          fc.tuple(
            int,
            int.map((n) => n | 1n),
          ),
        ),
        [
          `Let (a, b) be (word${bits}(parseInt(x[1])), word${bits}(parseInt(x[2]))).`,
          'Show "{a + b} {a - b} {a * b} {a / b} {a % b} {a ^ b} {~a} {rotl(a, 3)} {a < b}".',
        ],
        (...operands) => {
          const [a, b] = operands.map((n) => BigInt.asUintN(bits, n));
          const turned = (a << 3n) | (a >> BigInt(bits - 3));
          const words = [a + b, a - b, a * b, a / b, a % b, a ^ b, ~a, turned];
          return [...words.map((n) => BigInt.asUintN(bits, n)), a < b];
        },
      ),
    ]),
  ),
  'dates and moments': table(
    sample(fc.tuple(fc.integer({ min: -3e9, max: 7e9 }), fc.integer({ min: -9999, max: 9999 }))),
    [
      'Let m be add_seconds(parse_timestamp("1970-01-01T00:00:00Z"), parseInt(x[1])).',
      'Show "{format_timestamp(m)} {the weekday of m} {date_of(m) + 1 day * parseInt(x[2])}".',
    ],
    (seconds, days) => {
      const moment = new Date(seconds * 1000);
      const later = new Date((seconds + days * 86400) * 1000);
      const stamp = moment.toISOString().replace('.000', '');
      return [stamp, moment.getUTCDay(), later.toISOString().slice(0, 10)];
    },
  ),
  digests: table(
    [0, 1, 55, 56, 63, 64, 65, 200].map((length) => [length]),
    ['Let bytes be parseInt(x[1]) copies of 97.', 'Show "{md5(bytes)} {sha1(bytes)}".'],
    (length) =>
      ['md5', 'sha1'].map(
        (name) => `[${[...createHash(name).update('a'.repeat(length)).digest()].join(', ')}]`,
      ),
  ),
};

const failures = [
  ['Show rational(1, 3) / 0.', 'division by zero'],
  ['Show $1 + 1 EUR.', 'cannot combine 1.00 USD and 1.00 EUR, whose currencies differ'],
  ['Show 1 meter + 1 kilogram.', 'cannot combine 1 m and 1 kg, whose dimensions differ'],
];

describe.each(modes)('%s', (mode) => {
  const cases = Object.values(programs);
  let behaviours;
  beforeAll(async () => {
    const failing = failures.map(([line]) => ({ source: `## Main\n${line}\n`, args: [] }));
    behaviours = await runInMode([...cases, ...failing], mode);
  });

  test.each(Object.keys(programs).map((name, i) => [name, i]))('%s', (_, i) => {
    expect(behaviours[i]).toEqual({ stdout: cases[i].output, stderr: '', status: 0 });
  });

  test.each(failures.map((row, i) => [...row, cases.length + i]))('%s fails', (_, message, i) => {
    const stderr = `error: ${message}\n  at main.lg:2\n`;
    expect(behaviours[i]).toEqual({ stdout: '', stderr, status: 1 });
  });
});
