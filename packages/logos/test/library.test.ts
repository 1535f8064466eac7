import { errors, lower, printed } from './lowering.js';

test('a program that names nothing of the library holds none of it', () => {
  expect(lower('Show "hello".').functions).toHaveLength(1);
});

test.each([
  ['function', '## To trim (n: Int) -> Int:\n    Return n.\n\n## Main\nShow trim(1).'],
  ['variable', 'Let words be 1.\nLet pi be 3.\nShow words + pi.'],
  ['closure', 'Let sum be (n: Int) -> n.\nShow sum(1).'],
  ['type', '## A Heap has:\n    A size: Int.\n\n## Main\nShow a new Heap with size 1.'],
  ['word of a new form', 'Let (sorted, each, every, down, by) be (1, 2, 3, 4, 5).\nShow sorted.'],
])("a program's own %s wins", (_, source) => {
  expect(printed(source)).not.toMatch(/isSpace|3\.14|for /);
});

test.each(['Constants', 'Test results'])('`## %s` over prose stays prose', (heading) => {
  const source = `## ${heading}\nLet us see what these are, and why.\n\n## Main\nShow 1.`;
  expect(printed(source)).toBe(printed('Show 1.'));
});

test('a constant that needs itself is refused', () => {
  const source = '## Constants\nLet a be b + 1.\nLet b be a.\n\n## Main\nShow a.';
  expect(errors(source)).toMatchObject([{ code: 'recursive-constant' }]);
});

test('both of two nested unknown functions are reported', () => {
  expect(errors('Show foo(bar(1)).').map(({ at }) => at)).toEqual(['foo', 'bar']);
});

test.each([
  ['Show {"a": 1}.get("a").', '`lookup(m, k)`'],
  ['Show "{\\"a\\": 1}".', '`{{`'],
  ['Show "{ \\"a\\": [1, 2] }".', '`{{`'],
  ['Let xs be [2, 1].\nxs.sort().', 'Keep the result'],
  ['Let xs be [2, 1].\nxs.append(3).', '`Push x to xs.`'],
  ['Show len([1]).', '`length of xs`'],
  ['Repeat for i in range(10):\n    Show i.', 'from 1 to n'],
  ['for k, v in {"a": 1}:\n    Show k.', '(key, value)'],
  ['def f(x):\n    Show x.', '`## To name'],
  ['const x = 5', '`Let x be 5.`'],
  ['console.log("hi")', '`Show`'],
  ['Show Math.floor(2.5).', '`floor(x)`'],
  ['Let x be null.', '`none`'],
  ['Show 1 === 1.', '`==`'],
  ['Let x be 1.\nx++', '`x += 1`'],
  ['Show f"{1}".', 'no `f`'],
  ['Show [1][::-1].', '`reverse(xs)`'],
  ['Show [1].map(x => x + 1).', '`(x) -> x + 1`'],
  ['Show map([1], lambda x: x + 1).', '`(x) -> x + 1`'],
  ['Show map((x) -> x + 1, [1]).', '`map(xs, f)`'],
  ['Show ", ".join(["a", "b"]).', '`join(parts, separator)`'],
  ['Show "ab" * 3.', '`repeat(t, n)`'],
  ['Show "a b".split().', '`words(t)`'],
  ['Show true ? 1 : 2.', '`a if c else b`'],
  ['// a comment', '`#`'],
  ['If true {\n    Show 1.\n}', 'no braces'],
  ['Show "a".toUpperCase().', '`upper`'],
  ['Show int("3").', '`parseInt`'],
  ['Let m be {"a": 1}.\nShow m.a.', '`m["a"]`'],
  ['Let m be {"a": 1}.\nShow m.keys.', '`x.keys()`'],
  ['Show tryParseInt("1") + 1.', '`getOr(option, default)`'],
  ['Let x: int be 3.', '`Int`'],
  ['Let x: list[int] be [3].', '`Seq of Int`'],
  ['print("a", "b")', 'one text'],
  ['Show round(2.567, 2).', '{x:.2}'],
  ['import math', 'no import'],
  ['try:\n    Show 1.', 'no exceptions'],
  ['Show "%d" % 3.', 'braces'],
  ['Show sum(["a"]).', '`join`'],
  ['Let g be [[1]].\nShow g[1, 1].', '`grid[i][j]`'],
  ['Show 2 ^ 0.5.', '`x ** y`'],
  ['Let a, b be 1, 2.', '`Let (a, b)'],
])('%j is told of %s', (source, hint) => {
  expect(errors(source)[0].hint).toContain(hint);
});
