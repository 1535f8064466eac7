import { analyze, MAX, MIN } from './support.js';

test('a table of sums stays below its modulus', () => {
  const { classOf, overflows } = analyze(`
Let mutable dp be [1].
Repeat for i from 1 to n:
    Push 0 to dp.
Repeat for j from 2 to n:
    Set item j of dp to (item j of dp + item (j - 1) of dp) % 1000000007.
    Set item 1 of dp to item j of dp.`);
  expect(classOf('dp')).toMatchObject({ elements: { min: 0n, max: 1000000006n }, closed: true });
  expect(overflows('item j of dp + item (j - 1) of dp')).toBe(false);
});

test('a function that permutes shares the class of its argument, and adds nothing', () => {
  const declarations = `
## To flip (input: Seq of Int) -> Seq of Int:
    Let mutable output be input.
    Let first be item 1 of output.
    Set item 1 of output to item 2 of output.
    Set item 2 of output to first.
    Return output.`;
  const { classOf, ranges, program, at } = analyze(
    `
Let mutable xs be a new Seq of Int.
Let others be [70000].
Repeat for i from 1 to 500:
    Push i * i % 32768 to xs.
Set xs to flip(xs).
Show xs.`,
    { declarations },
  );
  const xs = classOf('xs');
  expect(xs).toEqual({ elements: { min: 0n, max: 32767n }, maxLength: 500n, closed: true });
  expect(classOf('output')).toBe(xs);
  expect(ranges.classOf(at('flip(xs)'))).toBe(xs);
  expect(program.functions.map((fn) => ranges.classOfResult(fn))).toContain(xs);
  expect(classOf('others')).not.toBe(xs);
});

test('counts do not go negative', () => {
  const { classOf } = analyze(`
Let mutable counts be [0, 0].
Let mutable k be n.
While k % 7 is not 0:
    Set item 1 of counts to (item 1 of counts) + 1.
    Set k to k / 2.`);
  expect(classOf('counts').elements).toEqual({ min: 0n, max: MAX });
});

test.each([
  ['equality', 'Show xs equals ys.'],
  ['a slice', 'Set xs to items 1 through 1 of ys.'],
  ['joining', 'Show xs followed by ys.'],
])('%s puts two sequences in one closed class', (_, statement) => {
  const { classOf } = analyze(`Let mutable xs be [1].\nLet ys be [9].\n${statement}`);
  expect(classOf('xs')).toBe(classOf('ys'));
  expect(classOf('xs')).toMatchObject({ elements: { min: 1n, max: 9n }, closed: true });
});

const bag = '## A Bag has:\n    A things: Seq of Int.\n    A weight: Int.';

test.each([
  ['another sequence', 'Show [xs].'],
  ['a record', 'Show a new Bag with things xs and weight 1.'],
  ['a map', 'Let mutable table be a new Map of Int to Seq of Int.\nSet item 1 of table to xs.'],
  ["a closure's parameter", 'Let f be (ys: Seq of Int) -> length of ys.\nShow f(xs).'],
  ["a closure's result", 'Let f be (k: Int) -> xs.\nShow f(1).'],
])('a class that reaches %s is not closed', (_, statement) => {
  const { classOf } = analyze(`Let xs be [1, 2].\n${statement}`, { declarations: bag });
  expect(classOf('xs').closed).toBe(false);
});

test('an element that a callee mutates takes its values, and keeps its storage', () => {
  const declarations = '## To reset (x: mutable Int):\n    Set x to 300.';
  const { classOf } = analyze('Let mutable xs be [1].\nreset(item 1 of xs).', { declarations });
  expect(classOf('xs')).toMatchObject({ elements: { min: 1n, max: 300n }, closed: false });
});

test('what a closure returns can hold anything', () => {
  const { range } = analyze('Let f be (k: Int) -> [k].\nLet ys be f(n).\nShow item 1 of ys.');
  expect(range('item 1 of ys')).toEqual([MIN, MAX]);
});

test('fields, rows, keys and values have ranges of their own', () => {
  const { ranges, at, range } = analyze(
    `
Let mutable bag be a new Bag with things [3] and weight 10.
Push 4 to bag's things.
Set bag's weight to 20.
Let mutable table be a new Map of Int to Int.
Repeat for x in bag's things:
    Set item (x * 100) of table to bag's weight + x.
Show item 300 of table.
Show bag.`,
    { declarations: bag },
  );
  expect(ranges.fieldOf(at('bag'), 'weight')).toEqual({ min: 10n, max: 20n });
  expect(ranges.elementsOf(at("bag's things"))).toEqual({ min: 3n, max: 4n });
  expect(ranges.keysOf(at('table'))).toEqual({ min: 300n, max: 400n });
  expect(range('item 300 of table')).toEqual([13n, 24n]);
});

test('a recursive type has one range for each field', () => {
  const declarations = `
## A Chain is one of:
    A Stop.
    A Link with rest Chain and size Int.

## To extend (chain: Chain, k: Int) -> Chain:
    Inspect chain:
        When Stop:
            Return a new Link with rest chain and size k.
        When Link (rest, size):
            Let longer be extend(rest, k).
            Return a new Link with rest longer and size size.`;
  const { range } = analyze(
    'Let mutable all be a new Stop.\nRepeat for i from 1 to 9:\n    Set all to extend(all, i).',
    { declarations },
  );
  expect(range('size')).toEqual([1n, 9n]);
});

test('a class holds what a failing store was given', () => {
  const { classOf } = analyze('Let mutable xs be [0, 0].\nSet item n of xs to n.');
  expect(classOf('xs').elements).toEqual({ min: MIN, max: MAX });
});

test('a native without a law may store anything', () => {
  const { range } = analyze(`
Let mutable seen be a new Set of Int.
Add 1 to seen.
Repeat for x in seen union {2}:
    Show x.`);
  expect(range('x')).toEqual([MIN, MAX]);
});

test('a test of an element holds for the next read of it, until a write', () => {
  const { range } = analyze(`
Let mutable xs be [n, m].
If item 1 of xs > 0:
    Show item 1 of xs / 1.
    Set item (m % 2 + 1) of xs to m.
    Show item 1 of xs + 0.`);
  expect(range('item 1 of xs / 1')).toEqual([1n, MAX]);
  expect(range('item 1 of xs + 0')).toEqual([MIN, MAX]);
});
