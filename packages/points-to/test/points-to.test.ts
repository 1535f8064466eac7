import { TypeEnv, verify } from '@tenure/ast';
import { lowerSources } from '@tenure/estree';
import { PointsTo } from '../src/index.js';

function analyze(text: string, others: Record<string, string> = {}) {
  const files = Object.entries({ 'main.js': text, ...others });
  const { program, diagnostics } = lowerSources(files.map(([path, text]) => ({ path, text })));
  expect([...diagnostics, ...verify(program)]).toEqual([]);
  const env = TypeEnv.of(program);
  const pointsTo = PointsTo.analyze(program);
  const names = (symbols: readonly number[]) =>
    [...new Set(symbols.map((s) => env.nameOf(s)))].sort();
  // What `call` runs is what it is given, with `?` if that may also be unseen code.
  const [site] = pointsTo.sites.filter(({ caller }) => env.nameOf(caller) === 'call');
  const found = [...names(site?.targets ?? []), ...(site?.unresolved ? ['?'] : [])].join(' ');
  return { env, pointsTo, names, found };
}

const prelude = 'function a() {} function b() {} function call(f) { f() }';

test.each([
  ['a field', 'const o = { x: a, y: b }; call(o.x)', 'a'],
  ['a computed key', 'const o = { x: a, y: b }; call(o[k])', 'a b'],
  ['a store under a computed key', 'const o = {}; o[k] = a; call(o.x)', 'a'],
  ['one that may replace a field', 'const o = { x: a }; o[k] = b; call(o.x)', 'a ?'],
  ['a spread', 'call({ ...{ x: a, y: b } }.x)', 'a'],
  [
    'a copying loop',
    'const s = { x: a, y: b }, t = {}; for (const k in s) t[k] = s[k]; call(t.y)',
    'b',
  ],
  ['Object.assign', 'call(Object.assign({}, { x: a, y: b }).x)', 'a'],
  ['an array', 'const xs = []; xs.push(a); xs.forEach(call)', 'a'],
  ['a map', 'const m = new Map(); m.set(1, a); call(m.get(1))', 'a'],
  [
    'a standard name that the program defines too',
    'const o = { pop: () => b }; call([a].pop()); o.pop()',
    'a',
  ],
  ['a prototype', 'function F() {} F.prototype.x = a; call(new F().x)', 'a'],
  ['Object.create', 'call(Object.create({ x: a }).x)', 'a'],
  [
    'an override',
    'class A { m() { return a } } class B extends A { m() { return b } } call(new B().m())',
    'b',
  ],
  [
    'a class in a function',
    '(() => { class A { m() { return a } } class B extends A { m() { return super.m() } } call(new B().m()) })()',
    'a',
  ],
  ['a static method', 'class A { static m() { return a } } class B extends A {} call(B.m())', 'a'],
  ['a getter', 'class A { get x() { return a } } call(new A().x)', 'a'],
  ['a setter', 'class A { set x(f) { call(f) } } new A().x = a', 'a'],
  ['a receiver', 'function m() { call(this.x) } m.call({ x: a }); m.apply({ x: b }, [])', 'a b'],
  ['a bound argument', 'call.bind(null, a)(b)', 'a'],
  ['rest and spread', '((...fs) => call(...fs))(a)', 'a'],
  ['a promise', 'new Promise((resolve) => resolve(a)).then(call)', 'a'],
  ['a generator', 'function* g() { yield a } for (const f of g()) call(f)', 'a'],
  ['an object that unseen code has', 'const o = { x: a }; other(o); call(o.x)', 'a ?'],
  [
    'an iterator of its own',
    'class A { *[Symbol.iterator]() { yield a } } for (const f of new A()) call(f)',
    '?',
  ],
  ['a handler', 'try { throw a } catch (f) { call(f) }', '?'],
  ['nothing', 'call({}.x)', '?'],
])('a function is followed through %s', (_, text, expected) => {
  expect(analyze(`${prelude} ${text}`).found).toBe(expected);
});

test.each([
  ['exports.x = function c() {}', "call(require('./lib').x)"],
  ['module.exports = function c() {}', "import c from './lib'; call(c)"],
  ['module.exports = { x: function c() {} }', "import { x } from './lib'; call(x)"],
  ['export function c() {}', "import * as lib from './lib'; call(lib[k])"],
  ['export function c() {}', "import('./lib').then((lib) => call(lib.c))"],
])('and from the module %s', (lib, text) => {
  expect(analyze(`${prelude} ${text}`, { 'lib.js': lib }).found).toMatch(/^c( \?)?$/);
});

test('what is not followed has escaped', () => {
  const { pointsTo, names } = analyze(`${prelude} const o = { x: a }; o[k] = b; call(o.x)`);
  expect(names(pointsTo.escaping)).toEqual(['b']);
});

test('a computed call on a list that holds no function is a standard method', () => {
  const { pointsTo } = analyze('function run(o, k) { o[k]() } run({ x() {} }); run([])');
  expect(pointsTo.sites.filter(({ unresolved }) => unresolved)).toHaveLength(1);
});

test('a variable and its fields can be asked about', () => {
  const { env, pointsTo, names } = analyze(`${prelude} const o = { inner: { x: a }, y: other }`);
  const o = env.find('o');
  expect(names(pointsTo.functionsIn(o, 'inner', 'x'))).toEqual(['a']);
  expect([pointsTo.mayBeUnknown(o, 'inner'), pointsTo.mayBeUnknown(o, 'y')]).toEqual([false, true]);
});

describe('a TypeScript namespace', () => {
  const found = (text: string) => analyze('', { 'main.ts': `${prelude} ${text}` }).found;

  test.each([
    ['holds its exports', 'export namespace N { export const x = a } call(N.x)', 'a'],
    [
      'nests',
      'namespace N { export namespace M { export const x = a } } import y = N.M.x; call(y)',
      'a',
    ],
    ['adds to a function', 'function N() {} namespace N { export const x = b } call(N.x)', 'b'],
    ['lets others assign to a variable', 'namespace N { export let x = a } call(N.x)', '?'],
  ])('%s', (_, text, expected) => {
    expect(found(text)).toBe(expected);
  });

  test('gives away what another of its blocks may name', () => {
    const text = 'namespace N { export function x() {} } namespace N { x() }';
    const { pointsTo, names } = analyze('', { 'main.ts': text });
    expect(names(pointsTo.escaping)).toEqual(['x']);
  });
});

test('a variable that has lost track gains no more targets, and those that it refuses escape', () => {
  const objects = Array.from({ length: 20 }, (_, i) => `o = { x: function f${i}() {} };`);
  const { env, pointsTo, names } = analyze(
    `let o; ${objects.join('')} const later = o.x; () => later`,
  );
  const later = env.program.symbols.findIndex(({ name }) => name === 'later');
  const followed = pointsTo.functionsIn(later);
  expect(followed.length).toBeLessThan(20);
  expect(pointsTo.mayBeUnknown(later)).toBe(true);
  expect(names([...followed, ...pointsTo.escaping])).toHaveLength(20);
});
