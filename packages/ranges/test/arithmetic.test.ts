import { operandOf, operations } from '../src/arithmetic.js';
import { contains, empty, hull, interval } from '../src/interval.js';

const ifDivisible = (f) => (a, b) => (b === 0n ? undefined : f(a, b));
const meanings = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': ifDivisible((a, b) => a / b),
  '//': ifDivisible((a, b) => BigInt(Math.floor(Number(a) / Number(b)))),
  '%': ifDivisible((a, b) => a % b),
  '**': (a, b) => (b < 0n ? undefined : a ** b),
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => BigInt.asIntN(64, a << (b & 63n)),
  '>>': (a, b) => a >> (b & 63n),
  min: (a, b) => (a < b ? a : b),
  max: (a, b) => (a > b ? a : b),
  square: (a) => a * a,
  abs: (a) => (a < 0n ? -a : a),
};

const ends = [-9n, -4n, -1n, 0n, 1n, 2n, 5n, 8n];
const intervals = ends.flatMap((min) =>
  ends.filter((max) => min <= max).map((max) => interval(min, max)),
);
const pairs = intervals.flatMap((a) => intervals.map((b) => [a, b]));

function* operandsIn(a, b) {
  for (let x = a.min; x <= a.max; x++) for (let y = b.min; y <= b.max; y++) yield [x, y];
}

function resultsOf(operator, a, b) {
  let all = empty;
  for (const [x, y] of operandsIn(a, b)) {
    const result = meanings[operator](x, y);
    if (result !== undefined) all = hull(all, interval(result, result));
  }
  return all;
}

test.each(Object.keys(operations))('%s holds every result', (operator) => {
  const wrong = pairs.filter(([a, b]) => {
    const claimed = operations[operator](a, b);
    return hull(claimed, resultsOf(operator, a, b)) !== claimed;
  });
  expect(wrong).toEqual([]);
});

test.each(['+', '-', '*', '/', '//', 'min', 'max', 'square', 'abs'])('%s is tight', (operator) => {
  const loose = pairs.filter(([a, b]) => {
    const actual = resultsOf(operator, a, b);
    return hull(actual, operations[operator](a, b)) !== actual;
  });
  expect(loose).toEqual([]);
});

test.each(['+', '-', '*', 'square'])('an operand of %s follows from the result', (operator) => {
  const missed = pairs.filter(([a, b]) =>
    [...operandsIn(a, b)].some(([x, y]) => {
      const result = interval(meanings[operator](x, y), meanings[operator](x, y));
      return (
        !contains(operandOf(operator, 'left', result, b), x) ||
        (operator !== 'square' && !contains(operandOf(operator, 'right', result, a), y))
      );
    }),
  );
  expect(missed).toEqual([]);
});

test('a huge exponent takes no time, and does not fit', () => {
  const { max } = operations['**'](interval(2n, 3n), interval(0n, 2n ** 62n));
  expect(max).toBeGreaterThan(2n ** 63n);
});
