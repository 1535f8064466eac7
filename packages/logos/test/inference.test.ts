import { type Type, TypeEnv, typeKey } from '@tenure/ast';
import { lower } from './lowering.js';

function typesOf(source: string, name: string) {
  const { symbols } = lower(source);
  const spell = (type: Type) =>
    typeKey(type).replace(/#(\d+)/g, (_, symbol) => symbols[symbol].name);
  return symbols.filter((symbol) => symbol.name === name).map(({ type }) => spell(type));
}

test.each([
  ['a later push', 'Let x be [].\nPush "a" to x.', 'seq<text>'],
  ['a push after a use', 'Let x be [].\nIf x: Show x[1] * 2.\nPush 1.5 to x.', 'seq<float>'],
  ['nested writes', 'Let x be {}.\nx["a"] = [].\nPush true to x["a"].', 'map<text, seq<bool>>'],
  ['a later some', 'Let x be none.\nSet x to some `c`.', 'option<char>'],
  ['a sibling element', 'Let x be [none, some 1.5].', 'seq<option<float>>'],
  ['a blocked statement', 'Let y be [].\nLet x be [].\nPush "{y[1] + 1}" to x.', 'seq<text>'],
  ['nothing at all', 'Let x be [].', 'seq<int>'],
  ['the call of a closure', 'Let f be (x) -> x + 1.\nShow f(2.5).', 'float'],
  ['nothing, for foreign code', 'Let x be Escape to Rust:\n  1\nShow x.', 'unknown'],
  ['a test of foreign code', 'Let x be Escape to Rust:\n  true\nIf x: Show 1.', 'bool'],
  ['no count of foreign code', 'Let x be Escape to Rust:\n  [1]\nShow length of x.', 'unknown'],
  ['arithmetic on foreign code', 'Let x be Escape to Rust:\n  1.0\nShow x + 1.5.', 'float'],
])('a type is inferred from %s', (_, source, type) => {
  expect(typesOf(source, 'x')).toEqual([type]);
});

test.each([
  ['a later function', '## To f:\n  Return g().\n## To g:\n  Return "a".', 'text'],
  ['a Return after the recursion', '## To f:\n  If false: Return f() * 2.\n  Return 0.5.', 'float'],
  [
    'mutual recursion',
    '## To f:\n  If false: Return g().\n  Return true.\n## To g:\n  Return not f().',
    'bool',
  ],
  ['a use of what it returns', '## To f:\n  Return [].\n## Main\nShow "a" in f().', 'seq<text>'],
  [
    'a use through another function',
    '## To f:\n  Return none.\n## To g:\n  Return f().\n## Main\nShow g() == some 1.5.',
    'option<float>',
  ],
  ['no use', '## To f:\n  Return [].', 'seq<int>'],
  ['no Return', '## To f:\n  Show 1.', 'unit'],
])('a result is inferred from %s', (_, source, type) => {
  expect(typesOf(source, 'f')).toEqual([`function<${type}>`]);
});

test('a generic function has one instance for each type', () => {
  const source =
    '## To id of [T] (x: T) -> T:\n  Return x.\n## Main\nShow id(1) + id(2).\nShow id(["a"]).';
  expect(typesOf(source, 'id')).toEqual(['function<int, int>', 'function<seq<text>, seq<text>>']);
});

test('a closure gives a type argument', () => {
  const source =
    '## To on of [A] and [B] (a: A, f: fn(A) -> B) -> B:\n  Return f(a).\n## Main\nLet x be on(1, (n) -> n > 0).';
  expect(typesOf(source, 'x')).toEqual(['bool']);
});

test('a generic enum takes its argument from a later use', () => {
  const program = lower(
    '## A Chain of [T] is one of:\n  An End.\n  A Link with head T and tail Chain of T.\n## Main\nLet end be a new End.\nShow a new Link with head "a" and tail end.',
  );
  const type: Type = { kind: 'named', symbol: program.types[0].symbol };
  expect(program.types).toHaveLength(1);
  expect(
    TypeEnv.of(program)
      .fieldsOf(type, 'Link')
      .map((field) => field.type),
  ).toEqual([{ kind: 'text' }, type]);
});

test('the wanted type picks between variants of one name', () => {
  const source =
    '## A Lamp is one of:\n  An Off.\n## A Radio is one of:\n  An Off.\n## Main\nLet x: Radio be a new Off.';
  expect(typesOf(source, 'x')).toEqual(['Radio']);
});

test('the fields that are given pick between variants of one name', () => {
  const source =
    '## A Lamp is one of:\n  An On with watts Int.\n## A Radio is one of:\n  An On with band Int.\n## Main\nLet x be a new On with band 2.';
  expect(typesOf(source, 'x')).toEqual(['Radio']);
});

test("a program's own type hides a built-in one", () => {
  expect(
    typesOf('## A List is one of:\n  A Nil.\n## To f (x: List of List):\n  Return.', 'x'),
  ).toEqual(['seq<List>']);
});
