import { Builder, sameType, TypeEnv, types } from '../src/index.js';
import { everyNode, ints } from './samples.js';

const env = TypeEnv.of(everyNode());
const [tree, point] = ['Tree', 'Point'].map((name) => types.named(env.find(name)));

test('storage does not tell types apart, and their parts do', () => {
  expect(sameType(ints, { ...ints, storage: 'u8' })).toBe(true);
  expect(sameType(ints, types.set(types.int))).toBe(false);
  expect(sameType(tree, point)).toBe(false);
});

test('a copy is free when the size is fixed and nothing is owned', () => {
  const free = [types.int, point, types.option(types.tuple([point, types.bool]))];
  const costly = [types.text, ints, tree, types.tuple([types.int, types.text]), types.unknown];
  expect(free.filter((type) => !env.isCopy(type))).toEqual([]);
  expect(costly.filter((type) => env.isCopy(type))).toEqual([]);
});

test('holds looks through a recursive type, and ends', () => {
  expect(env.holds(types.seq(tree), (part) => part.kind === 'int')).toBe(true);
  expect(env.holds(tree, (part) => part.kind === 'text')).toBe(false);
});

test('options, results and tuples have variants and fields as declared types do', () => {
  expect(env.variantsOf(types.option(ints)).map((v) => v.name)).toEqual(['None', 'Some']);
  expect(env.fieldsOf(types.result(ints, types.text), 'Err')).toEqual([
    { name: 'error', type: types.text },
  ]);
  expect(env.fieldsOf(types.tuple([ints]))).toEqual([{ name: '0', type: ints }]);
});

test('a built-in is declared once, and its signature says what it mutates', () => {
  const b = new Builder();
  const push = () => b.builtin('push', [b.variable(b.declare('xs', ints)), b.int(1)]);
  const [first, second] = [push(), push()];
  const built = TypeEnv.of(b.finish({}));
  expect(second.callee).toBe(first.callee);
  expect(built.builtinOf(first.callee)).toBe('push');
  expect([0, 1].map((i) => built.mutatesArgument(first, i))).toEqual([true, false]);
});
