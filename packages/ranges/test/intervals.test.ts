import { analyze, MAX, MIN } from './support.js';

describe.each(['check', 'wrap'] as const)('when overflow is to %s', (overflow) => {
  test('a counter stays between its start and its limit', () => {
    const { range, overflows } = analyze(
      `
Let mutable i be 0.
While i is less than n:
    Show i.
    Set i to i + 1.`,
      { overflow },
    );
    expect(range('i + 1')).toEqual([1n, MAX]);
    expect(overflows('i + 1')).toBe(false);
  });

  test('a random stream stays below its modulus', () => {
    const { range, overflows } = analyze(
      `
Let mutable seed be 42.
Repeat for i from 1 to n:
    Set seed to (seed * 1103515245 + 12345) % 4294967296.
    Show seed / 65536.`,
      { overflow },
    );
    expect(range('seed / 65536')).toEqual([0n, 65535n]);
    expect(overflows('seed * 1103515245')).toBe(false);
  });

  test('a sum that only some trips of nested loops change stays below its modulus', () => {
    const { range } = analyze(
      `
Let mutable sum be 0.
Repeat for i from 1 to n:
    Repeat for j from 1 to 1000:
        If j % 3 equals 0:
            Set sum to (sum + j) % 1000003 + 5.
Show sum.`,
      { overflow },
    );
    expect(range('sum')).toEqual([0n, 1000007n]);
  });

  test('an index that goes round stays below the size', () => {
    const { range } = analyze(
      `
Let mutable slot be 0.
Repeat for i from 1 to n:
    Set slot to slot + 1.
    If slot equals 8:
        Set slot to 0.
Show slot.`,
      { overflow },
    );
    expect(range('slot')).toEqual([0n, 7n]);
  });

  test("Euclid's remainders are not negative", () => {
    const declarations = `
## To gcd (a: Int, b: Int) -> Int:
    If b equals 0:
        Return a.
    Return gcd(b, a % b).`;
    const { range } = analyze('Repeat for i from 1 to 100:\n    Show gcd(i, 60).', {
      declarations,
      overflow,
    });
    expect(range('a % b')).toEqual([0n, 59n]);
    expect(range('gcd(i, 60)')[1]).toBe(100n);
  });
});

const collatz = `
Repeat for i from 1 to n:
    Let mutable k be i.
    While k is not 1:
        If k % 2 equals 0:
            Set k to k / 2.
        Otherwise:
            Set k to 3 * k + 1.`;

test('a checked overflow does not continue, so a Collatz number stays positive', () => {
  const { range, overflows } = analyze(collatz);
  expect(range('k')).toEqual([2n, MAX]);
  expect(overflows('3 * k')).toBe(true);
});

test('a wrapped overflow can give anything', () => {
  expect(analyze(collatz, { overflow: 'wrap' }).range('k')).toEqual([MIN, MAX]);
});

test('a square is not negative unless it wraps', () => {
  expect(analyze('Show n * n.').range('n * n')).toEqual([0n, MAX]);
  expect(analyze('Show n * n.', { overflow: 'wrap' }).range('n * n')).toEqual([MIN, MAX]);
});

test('a remainder takes the sign of its dividend', () => {
  const { range } = analyze('Show n % 10.\nShow (n % 10 + 10) % 10.');
  expect(range('n % 10')).toEqual([-9n, 9n]);
  expect(range('(n % 10 + 10) % 10')).toEqual([0n, 9n]);
});

test('only the least int divided by -1 overflows', () => {
  const { overflows } = analyze('Show n / 2.\nShow n / m.\nIf n > 0:\n    Show n // m.');
  expect(['n / 2', 'n / m', 'n // m'].map(overflows)).toEqual([false, true, false]);
});

test('min, max and abs follow their laws', () => {
  const { range, overflows } = analyze('Show max(0, min(n, 99)).\nShow abs(m).');
  expect(range('max(0, min(n, 99))')).toEqual([0n, 99n]);
  expect(range('abs(m)')).toEqual([0n, MAX]);
  expect(overflows('abs(m)')).toBe(true);
});

test('code that never runs gets no tempting answer', () => {
  const { range, overflows } = analyze('Let x be n % 3.\nIf x > 5:\n    Show x + n.');
  expect(range('x + n')).toEqual([MIN, MAX]);
  expect(overflows('x + n')).toBe(true);
});

describe('conditions', () => {
  test('a guard reaches nested loops and callees', () => {
    const declarations = '## To cell (row: Int, width: Int) -> Int:\n    Return row * width.';
    const { range, overflows } = analyze(
      `
If 0 <= n and n <= 1000:
    Repeat for i from 0 to n:
        Repeat for j from 0 to n:
            Show cell(i, n) + j.`,
      { declarations },
    );
    expect(overflows('row * width')).toBe(false);
    expect(range('cell(i, n) + j')).toEqual([0n, 1001000n]);
  });

  test('an early exit guards what follows', () => {
    const declarations = `
## To digit (d: Int) -> Int:
    If d < 0 or d > 9:
        Return 0.
    Return d + 48.`;
    expect(analyze('Show digit(n).', { declarations }).range('d + 48')).toEqual([48n, 57n]);
  });

  test('the right of a short circuit knows the left', () => {
    const { overflows } = analyze('Let ok be n < m and n + 1 > 5.\nShow ok.\nShow m - 1.');
    expect(['n + 1', 'm - 1'].map(overflows)).toEqual([false, true]);
  });

  test('a failed `and` says nothing of either side', () => {
    const { range } = analyze('If n > 0 and m > 0:\n    Show 1.\nOtherwise:\n    Show n.');
    expect(range('n')).toEqual([MIN, MAX]);
  });

  test('a clamp holds after its branches join', () => {
    const { range } = analyze('Let mutable x be n.\nIf x < 0:\n    Set x to 0.\nShow x.');
    expect(range('x')).toEqual([0n, MAX]);
  });

  test('comparing texts says nothing of their lengths', () => {
    const { length } = analyze('Let s be item 1 of args().\nIf s < "z":\n    Show s.');
    expect(length('s')).toEqual([0n, 2n ** 48n]);
  });
});

describe('calls', () => {
  test('a parameter gathers every call', () => {
    const declarations = '## To twice (x: Int) -> Int:\n    Return x * 2.';
    const { range } = analyze('Show twice(3).\nShow twice(10).', { declarations });
    expect(range('x * 2')).toEqual([6n, 20n]);
  });

  test('a mutable parameter changes the length that its caller knows', () => {
    const declarations = '## To grow (ys: mutable Seq of Int):\n    Push 7 to ys.';
    const { length } = analyze('Let mutable xs be [1, 2].\ngrow(xs).\nShow xs.', { declarations });
    expect(length('xs')).toEqual([3n, 3n]);
  });

  test("a closure's parameter can be anything, and its capture is what was captured", () => {
    const { range } = analyze('Let k be n % 5.\nLet f be (x: Int) -> x + k.\nShow f(1).');
    expect(range('x')).toEqual([MIN, MAX]);
    expect(range('k')).toEqual([-4n, 4n]);
  });
});
