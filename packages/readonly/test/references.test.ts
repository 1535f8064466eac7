import { TypeEnv } from '@tenure/ast';
import { lowerSources } from '@tenure/estree';
import { ReadonlyParams } from '../src/index.js';

function analyze(text: string) {
  const { program, diagnostics } = lowerSources([{ path: 'main.ts', text }]);
  expect(diagnostics).toEqual([]);
  const env = TypeEnv.of(program);
  const f = env.functionOf(env.find('f'));
  return { env, f, p: f.params[0].symbol, readonly: ReadonlyParams.analyze(program) };
}

const prelude = `
  let saved;
  function add(xs) { xs.push(1); }
  function count(xs) { return xs.length; }
  function same(x) { return x; }
  function itemsOf(o) { return o.items; }
  function link(from, to) { from.next = to; }
  function clone(x) { return typeof x === 'object' ? { ...x } : x; }
  function touch(o, inPlace = false) { const t = inPlace ? o : { ...o }; t.n++; }
class Sorter { run(xs) { this.order(xs); } order(xs) { xs.sort(); } size(xs) { return xs.length; } }
`;

const cases = {
  mutated: {
    'a field': 'p.x = 1',
    'a nested element': 'p.rows[0][1]++',
    delete: 'delete p.x',
    'an alias': 'const q = p; q.push(1)',
    'a destructured part': 'const { a: [b] } = p; b.x = 1',
    'a loop variable': 'for (const row of p) row.pop()',
    'a callback': 'p.forEach((row) => row.pop())',
    'a callee': 'add(p)',
    'a target that a later argument rebinds': 'Object.assign(p, (p = {}))',
    'a receiver that an argument rebinds': 'p.push((p = []))',
    'a replacer': 'const drop = (key, value) => { delete value.x }; JSON.stringify(p, drop)',
    'a result': 'same(p).x = 1',
    'a part of a result': 'itemsOf(p).pop()',
    'a method': 'new Sorter().run(p)',
    'a closure that is called': 'const g = () => p.pop(); g()',
    'a closure that is returned': 'return () => p.pop()',
    'a sibling closure': 'function a() { b() } function b() { p.pop() } a()',
    'a holder': 'const o = { p, other: [] }; o.p.pop()',
    'an element of a shallow copy': 'p.slice()[0].x = 1',
    'a field of a shallow copy': 'const o = { ...p }; o.items.push(1)',
    'a fallback': 'p = p || {}; p.x = 1',
    'a walk': 'let at = p; while (at.next) at = at.next; at.next = null',
    'a copy on one branch': 'if (q) p = p.slice(); p.sort()',
    'the target of Object.assign': 'Object.assign(p, q)',
    'a borrowed method': 'Array.prototype.push.call(p, 1)',
    'an awaited part': 'return async () => { (await p.items).pop() }',
    'a method borrowed from a literal': '[].push.apply(p, q)',
    'a standard function under another name': 'const { assign } = Object; assign(p, q)',
    'a map of no known type': 'p.set(q, 1)',
    'an element of Promise.all': 'return async () => { (await Promise.all(p))[0].x = 1 }',
    'a method of an object': 'const o = { m(x) { x.pop() } }; o.m(p)',
    'a variable that such a method shares': 'const o = { m() { p.pop() } }; o.m()',
    'a fallback that a closure shares': 'p = p || []; p.push(1); return () => p',
    'an element that is listed twice': 'const box = [p, p]; box[0].n = 1',
    'each element of a list': 'for (const o of [q, p]) o.n = 1',
    'a flag that asks for it': 'touch(p, true)',
    'a handler of a promise': 'p.then((x) => x.pop())',
    'a call with a receiver': 'add.call(null, p)',
    'mutual recursion': 'h(p); function h(x) { f(x); x.pop() }',
  },
  readonly: {
    'reads alone': 'return p.a + p[0] + count(p)',
    'being returned': 'return p',
    'being rebound': 'p = []; p.push(1)',
    'a sorted copy': 'return [...p].sort()',
    'a copy in the same variable': 'p = p.slice(); p.sort()',
    'a copy on both branches': 'if (q) p = []; else p = p.slice(); p.sort()',
    'an alias that comes later': 'let x = []; x.push(1); x = p; return x',
    'a holder that changes': 'const o = { p, other: [] }; o.other.pop(); o.x = 1',
    'elements gathered': 'const out = []; p.forEach((x) => out.push(x)); out.sort(); return out',
    'an accumulator': 'return p.reduce((all, x) => { all.push(x); return all }, [])',
    'the source of Object.assign': 'Object.assign({}, p).x = 1',
    'a reading closure that escapes': 'later(() => p.length)',
    'a reading method': 'new Sorter().size(p)',
    'a link from a local object': 'link({}, p)',
    'standard readers': 'console.log(JSON.stringify(p), Object.keys(p), p.filter(Boolean))',
    'a spread by apply': 'return Math.max.apply(null, p)',
    'a saved method': 'const has = Object.prototype.hasOwnProperty; return has.call(p, q)',
    'a call that can only throw': 'var a = b, b = a; a(p)',
    'a deep copy': 'structuredClone(p).a.b = 1',
    'another parameter': 'q.push(p.length)',
  },
  unknown: {
    'an unknown callee': 'other(p)',
    'a part given to one': 'other(p.a)',
    'a holder given to one': 'other({ p })',
    'an unknown method': 'p.update()',
    'an unknown callback': 'p.map(q)',
    'a global': 'saved = p',
    'a field of a function': 'count.last = p',
    'another parameter': 'link(q, p)',
    'a closure that hands it out': 'later(() => p)',
    'a throw': 'throw p',
    eval: 'eval(q)',
    'a field that was replaced': 'const o = { ...p }; o.items = []; o.items.push(1)',
    'a clone that may be the original': 'clone(p).x = 1',
    'a shared variable that was rebound': 'p = { ...p }; q.forEach((k) => { p[k] = 1 })',
    'a standard name that the program also defines': 'p.shift(); return { shift() {} }',
    'a persistent update': 'return p.set(q, 1)',
    'a name that was rebound': 'let keys = Object.keys; keys = q; keys(p)',
    'one element of several': 'const box = [p, q]; box[1].n = 1',
    'a list that has lost an element':
      'const box = [q, p]; box.pop(); for (const o of box) o.n = 1',
    'a flag that rules it out': 'touch(p, false)',
    'a flag that is left out': 'touch(p)',
    'one of several functions': '[add, count][q](p)',
    'what an heir inherits': 'Object.create(p).items.pop()',
    'a getter that writes': 'const o = { get x() { other(p) } }; o.x',
  },
};

describe.each(Object.entries(cases))('%s', (verdict, bodies) => {
  test.each(Object.entries(bodies))('%s', (_, body) => {
    const { f, p, readonly } = analyze(`${prelude} export function f(p, q) { ${body} }`);
    expect(readonly.mutationOf(p).verdict).toBe(verdict);
    expect(readonly.isReadonly(f.symbol, p)).toBe(verdict === 'readonly');
  });
});

test('primitive elements may be given to anyone', () => {
  const { p, readonly } = analyze(
    'function f(p: number[]) { other(p[0], ...p); p.map((x) => other(x)) }',
  );
  expect(readonly.mutationOf(p).verdict).toBe('readonly');
});

test.each([
  ['let m; m = new Map()', 'for (const [, list] of m) list.push(p)'],
  ['const m = new Map()', 'for (const entry of m) entry[1].push(p)'],
  ['const m = new Map()', '[...m][0][1].push(p)'],
  ['const m = new Map()', 'Object.fromEntries(m).a.push(p)'],
])('a store through the pairs of a map is seen: %s; %s', (make, store) => {
  const { p, readonly } = analyze(
    `function f(p) { ${make}; const a = []; m.set('a', a); ${store}; a[0].x = 1 }`,
  );
  expect(readonly.mutationOf(p).verdict).not.toBe('readonly');
});

describe('annotations', () => {
  const declarations = `
    import type { Api } from 'api';
    enum Kind { Leaf }
    interface Named { name: string }
    interface Item extends Named { kind: Kind; tags: string[]; next?: Item; api: Api }
    interface Circle extends Circle {}
  `;

  test.each([
    ['p: Item[]', 'for (const { name } of p) other(name)', 'readonly'],
    ['p: Item[]', 'p.forEach((x) => other(x.kind, x.next?.tags[0]))', 'readonly'],
    ['p: Partial<Item>', 'other(p.name)', 'readonly'],
    ['p: Item[]', 'p.forEach((x) => other(x.tags))', 'unknown'],
    ['p: Item[]', 'p.forEach((x, i, all) => other(all))', 'unknown'],
    ['p: Item | { name: object }', 'other(p.name)', 'unknown'],
    ['p: Circle', 'other(p.name)', 'unknown'],
    ['p: Item', 'p.api.push("/home")', 'unknown'],
    ['p: Item', 'p.next.tags.push("a")', 'mutated'],
    ['p: { length: Item }', 'p.length.name = ""', 'mutated'],
    ['p: Set<number>', 'return p.delete(1)', 'mutated'],
    ['p: Set<Item>', 'p.union(new Set()).clear()', 'readonly'],
    ['p: Map<string, Item>', 'return [...p].map((entry) => entry.reverse())', 'readonly'],
    ['p: Map<string, Item>', 'for (const [, item] of p) item.name = ""', 'mutated'],
    ['p: number[]', 'new Uint8Array(p).fill(0)', 'readonly'],
    ['p: ArrayBuffer', 'new Uint8Array(p).fill(0)', 'unknown'],
  ])('(%s) { %s } is %s', (parameter, body, verdict) => {
    const { p, readonly } = analyze(`${declarations} function f(${parameter}) { ${body} }`);
    expect(readonly.mutationOf(p).verdict).toBe(verdict);
  });
});

test('a standard name on a type of its own is not the standard method', () => {
  const { p, readonly } = analyze('function f(p: Router) { p.push("/home") }');
  expect(readonly.mutationOf(p).verdict).toBe('unknown');
});

test('a chain names each alias and call, and survives being posted', () => {
  const { env, p, readonly } = analyze(
    `${prelude} function f(p) { const list = itemsOf(p); add(list) }`,
  );
  const { chain } = ReadonlyParams.fromData(structuredClone(readonly.toData())).mutationOf(p);
  expect(chain.map(({ kind, symbol }) => `${kind} ${env.nameOf(symbol)}`)).toEqual([
    'return itemsOf',
    'alias list',
    'call add',
    'write .push',
  ]);
  expect(readonly.mutationOf(p, 'whole').chain).toEqual([]);
});

test.each([
  ['function f(p) { p.push(1); if (q) f(p) } function g() { f([]) }', true],
  ['function f(p) { p.push(1) } function g(x) { f(x) } function h() { g([]) }', true],
  ['function f(p) { p.push(1) } export function g(x) { f([]); f(x) }', false],
  ['export function f(p) { p.push(1) } f([])', false],
  ['function f(p) { p.push(1); f(p) }', false],
])('whether %s gives only fresh objects', (text, isFresh) => {
  const { p, readonly } = analyze(text);
  expect(readonly.isGivenFresh(p)).toBe(isFresh);
});

test('a long chain of calls is followed to its end', () => {
  const links = Array.from({ length: 3000 }, (_, i) => `function g${i}(x) { g${i + 1}(x) }`);
  const { p, readonly } = analyze(
    `function f(p) { g0(p) } ${links.join('\n')} function g3000(x) { x.pop() }`,
  );
  expect(readonly.mutationOf(p).chain).toHaveLength(3002);
});
