import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Builder, describeType, printExpr, printProgram, types } from '../src/index.js';
import { everyNode, ints, programOf } from './samples.js';

test('every kind of node prints', () => {
  const expected = readFileSync(join(__dirname, 'fixtures/version-1.txt'), 'utf8');
  expect(`${printProgram(everyNode())}\n`).toBe(expected);
});

test('variables of one name are told apart', () => {
  const program = programOf((b) => {
    const [first, second] = [b.declare('x', types.int), b.declare('x', types.int)];
    return [b.let(first, null), b.let(second, b.variable(first))];
  });
  expect(printProgram(program)).toBe('fn main() {\n  let x: int\n  let x#2 = x\n}');
});

test('nested operators are in parentheses on either side', () => {
  const b = new Builder();
  const difference = () => b.binary('-', b.int(1), b.int(2));
  const expr = b.binary('*', difference(), difference());
  expect(printExpr(expr, b.finish({}))).toBe('(1 - 2) * (1 - 2)');
});

test('sets and maps print as such', () => {
  const b = new Builder();
  const set = b.list(types.set(types.int), [b.int(1), b.int(2)]);
  const map = b.list(types.map(types.text, set.type), [b.text('a'), set]);
  expect(printExpr(map, b.finish({}))).toBe('map{"a": set{1, 2}}');
});

test.each([
  [types.map(types.text, ints), 'map<text, seq<int>>'],
  [types.tuple([types.option(types.char), types.set(types.byte)]), '(option<char>, set<byte>)'],
  [
    types.function([types.int], types.result(types.unit, types.text)),
    'fn(int) -> result<unit, text>',
  ],
  [{ ...ints, storage: 'i16' }, 'seq<int as i16>'],
])('a type is described (%#)', (type, text) => {
  expect(describeType(type, { symbols: [] })).toBe(text);
});
