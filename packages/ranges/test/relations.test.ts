import { analyze, MAX } from './support.js';

const fill = `
Let mutable xs be a new Seq of Int.
Let mutable i be 0.
While i is less than n:
    Push i % 100 to xs.
    Set i to i + 1.`;

describe('overflow', () => {
  test('a counter that may reach the greatest int may overflow', () => {
    const { overflows } = analyze('Let mutable i be 1.\nWhile i <= n:\n    Set i to i + 1.');
    expect(overflows('i + 1')).toBe(true);
  });

  test('an index that was found is small afterwards, but not before', () => {
    const { overflows, range } = analyze(
      'Let xs be args().\nShow m + 2.\nShow item (m + 1) of xs.\nShow m * 3.',
    );
    expect(overflows('m + 2')).toBe(true);
    expect(range('m * 3')).toEqual([0n, 3n * (2n ** 48n - 1n)]);
  });

  test('a loop that pushes cannot go round more often than a sequence is long', () => {
    expect(analyze(`${fill}\nShow n + 1000.`).overflows('n + 1000')).toBe(false);
  });

  test('ordered operands have a difference that is not negative', () => {
    const { range } = analyze('If m < n:\n    Show n - m.');
    expect(range('n - m')).toEqual([1n, MAX]);
  });

  test('a midpoint lies between its ends', () => {
    const { overflows } = analyze('If 0 <= m and m <= n:\n    Show m + (n - m) / 2.');
    expect(overflows('m + (n - m) / 2')).toBe(false);
  });

  test('a bound on a square bounds its root', () => {
    const { range } = analyze(`
Repeat for i from 2 to 100:
    Let mutable d be 2.
    While d * d <= i:
        Set d to d + 1.`);
    expect(range('d + 1')).toEqual([3n, 11n]);
  });
});

describe('accumulators', () => {
  test('a count is at most the trips of its loop', () => {
    const { overflows } = analyze(`
Let mutable count be 0.
Let mutable i be 0.
While i is less than n:
    If i % 3 equals 0:
        Set count to count + 1.
    Set i to i + 1.`);
    expect(overflows('count + 1')).toBe(false);
  });

  test('one more than that may overflow', () => {
    const { overflows } = analyze(`
Let mutable count be 1.
Repeat for i from 1 to n:
    Set count to count + 1.`);
    expect(overflows('count + 1')).toBe(true);
  });

  test.each(['check', 'wrap'] as const)('nested trips multiply, under %s', (overflow) => {
    const { range } = analyze(
      `
Let mutable total be 5.
Repeat for i from 1 to 10:
    Repeat for j from 1 to 20:
        Set total to total + j.
    Set total to total - 1.
Show total.`,
      { overflow },
    );
    const [min, max] = range('total');
    expect(min).toBeGreaterThanOrEqual(-5n);
    expect(max).toBeLessThanOrEqual(4005n);
  });

  test('a count that starts afresh does not pay for the outer loop', () => {
    const { range } = analyze(`
Repeat for i from 1 to n:
    Let mutable hits be 0.
    Repeat for j from 1 to 50:
        Set hits to hits + 2.
    Show hits.`);
    expect(range('hits')).toEqual([0n, 100n]);
  });

  test('a loop whose counter can stand still bounds nothing', () => {
    const { overflows } = analyze(`
Let mutable steps be 0.
Let mutable i be 0.
While i < 10:
    Set steps to steps + 1.
    If steps % 4 equals 0:
        Set i to i + 1.`);
    expect(overflows('steps + 1')).toBe(true);
  });

  test('a count in an element is at most the runs of the code that raises it', () => {
    const declarations = `
## To tally (table: mutable Seq of Int, at: Int):
    Set item at of table to (item at of table) + 1.`;
    const { classOf } = analyze(
      `
Let mutable counts be [0, 0, 0].
Repeat for i from 1 to 200:
    tally(counts, i % 3 + 1).`,
      { declarations },
    );
    expect(classOf('counts').elements).toEqual({ min: 0n, max: 200n });
  });

  test('recursion bounds nothing', () => {
    const declarations = `
## To depth (k: Int) -> Int:
    If k <= 0:
        Return 0.
    Return depth(k - 1) + 1.`;
    expect(analyze('Show depth(n).', { declarations }).range('depth(n)')).toEqual([0n, MAX]);
  });
});

describe('indices', () => {
  test('a loop up to the length is in bounds, and one past it is not', () => {
    const { inBounds } = analyze(`
Let xs be args().
Repeat for i from 1 to length of xs:
    Show item i of xs.
    Show item (i + 1) of xs.`);
    expect(['item i of xs', 'item (i + 1) of xs'].map(inBounds)).toEqual([true, false]);
  });

  test('a sequence filled to n has n elements in later loops', () => {
    const { inBounds } = analyze(`${fill}
Set i to 0.
While i is less than n - 1:
    Let mutable j be 1.
    While j is at most n - 1 - i:
        Set item j of xs to item (j + 1) of xs.
        Show item (j + 2) of xs.
        Set j to j + 1.
    Set i to i + 1.`);
    const accesses = ['item j of xs', 'item (j + 1) of xs', 'item (j + 2) of xs'];
    expect(accesses.map(inBounds)).toEqual([true, true, false]);
  });

  test('a fill that skips or stops early proves nothing', () => {
    const { inBounds } = analyze(`
Let mutable xs be a new Seq of Int.
Let mutable ys be a new Seq of Int.
Repeat for i from 1 to n:
    If i > 2:
        Push i to xs.
Repeat for i from 1 to n:
    If i > 2:
        Break.
    Push i to ys.
Repeat for i from 1 to n:
    Show item i of xs.
    Show item i of ys.`);
    expect(['item i of xs', 'item i of ys'].map(inBounds)).toEqual([false, false]);
  });

  test('a loop that pops loses what it knew of the length', () => {
    const { inBounds } = analyze(`${fill}
Repeat for k from 1 to length of xs:
    Show item k of xs.
    Pop from xs.`);
    expect(inBounds('item k of xs')).toBe(false);
  });

  test('a binary search stays inside', () => {
    const { inBounds } = analyze(`${fill}
Let mutable lo be 1.
Let mutable hi be length of xs.
While lo <= hi:
    Let mid be lo + (hi - lo) / 2.
    If item mid of xs < m:
        Set lo to mid + 1.
    Otherwise:
        Set hi to mid - 1.`);
    expect(inBounds('item mid of xs')).toBe(true);
  });

  test('a row has the length that was measured, until the grid changes', () => {
    const { inBounds } = analyze(`
Let mutable grid be [[1, 2], [3]].
Repeat for j from 1 to length of (item m of grid):
    Show item j of (item m of grid).
Repeat for k from 1 to length of (item m of grid):
    Show item k of (item m of grid).
    Set item m of grid to [4].`);
    const accesses = ['item j of (item m of grid)', 'item k of (item m of grid)'];
    expect(accesses.map(inBounds)).toEqual([true, false]);
  });
});

describe('order', () => {
  const pairs = (start) =>
    analyze(`
If m > 1:
    Let mutable x be 0.
    Let mutable y be ${start}.
    Repeat for i from 1 to n:
        Let next be (x + y) % m.
        Set x to y.
        Set y to next.`);
  const belowModulus = ({ ranges, at }) => {
    const { left: sum, right: modulus } = at('(x + y) % m');
    return [sum.left, sum.right].map((term) => ranges.isLess(term, modulus));
  };

  test('remainders that go round a loop stay below a variable modulus', () => {
    expect(belowModulus(pairs('1'))).toEqual([true, true]);
  });

  test('but not if one of them starts elsewhere', () => {
    expect(belowModulus(pairs('2'))).toEqual([false, false]);
  });
});
