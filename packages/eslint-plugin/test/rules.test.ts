import * as parser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import ts from 'typescript';
import plugin from '../src/index.js';

function lint(text: string, rule: string, options = [], filename = 'main.ts') {
  const config = {
    files: ['*.ts', '*.js'],
    plugins: plugin.configs.recommended.plugins,
    languageOptions: filename.endsWith('.ts') ? { parser } : {},
    rules: { [`tenure/${rule}`]: ['error', ...options] },
  };
  return new Linter().verify(text, config, filename);
}

describe('no-parameter-mutation', () => {
  const messages = (text: string, ...options) =>
    lint(text, 'no-parameter-mutation', options, 'main.js').map((m) => m.message);

  test('shows the chain of aliases and calls', () => {
    const text = `export function top(scores) {
      const list = scores.all;
      return best(list);
    }
    function best(xs) { return xs.sort()[0]; }`;
    expect(messages(text)).toEqual([
      "Parameter 'scores' is mutated: bound to 'list' (line 2), then passed to 'best' (line 3), then changed by 'sort' (line 5).",
      "Parameter 'xs' is mutated: changed by 'sort' (line 5).",
    ]);
  });

  test.each([
    ['function f(o = {}) { o.x = 1 }', "Parameter 'o' is mutated: assigned to (line 1)."],
    [
      'function f({ a, b }) { delete a.x }',
      "Parameter '{ a, b }' is mutated: changed by 'delete' (line 1).",
    ],
    [
      'function f(...all) { all[0].pop() }',
      "Parameter 'all' is mutated: changed by 'pop' (line 1).",
    ],
    [
      'function f(o) { Object.assign(o, {}) }',
      "Parameter 'o' is mutated: changed by 'Object.assign' (line 1).",
    ],
  ])('%s', (text, message) => {
    expect(messages(text)).toEqual([message]);
  });

  test.each([
    'function f(xs) { unknown(xs); xs.update() }',
    'function f(xs) { xs = [...xs]; xs.sort() }',
    'function f(n) { n++; return n }',
    'function f(...all) { return all.sort() }',
    'function f(o) { return Object.freeze(o) }',
    'function f(prices) { return prices.reduce((a, b) => a.add(b)) }',
    'async function f({ api }) { await api.delete("/user") }',
  ])('leaves %s', (text) => {
    expect(messages(text)).toEqual([]);
  });

  test('allow names whole parameters', () => {
    const text = 'function f(out, outer) { out.push(1); outer.push(1) }';
    expect(messages(text, { allow: ['out'] })).toEqual([expect.stringContaining("'outer'")]);
  });

  test('onlyDeclaredReadonly finds what a shallow readonly type lets through', () => {
    const text = 'function f(a: number[][], b: readonly number[][]) { a[0].pop(); b[0].pop() }';
    const found = lint(text, 'no-parameter-mutation', [{ onlyDeclaredReadonly: true }]);
    expect(found.map((m) => m.message)).toEqual([expect.stringContaining("'b'")]);
  });
});

describe('prefer-readonly-parameter', () => {
  /** The source as it is fixed; `«…»` marks what the first suggestion inserts. */
  const fixed = [
    'function f(xs: «readonly »number[]) { return xs.length + xs[0] }',
    'function f(xs: «Readonly»Array<string> = []) { return [...xs].sort() }',
    'function f(xs?: «readonly »number[] | null) { for (const x of xs ?? []) String(x) }',
    'function f(rows: «readonly »number[][]) { return rows.map((row, i) => row[i]) }',
    'function f<T>(xs: «readonly »T[]) { const ys = xs; const [first] = ys; return first }',
    'function f(xs: «readonly »number[]) { return g(xs) } function g(ys: «readonly »number[]) { return ys.length }',
    'function f(xs: «readonly »number[]) { return g(xs) } const g = (ys: readonly number[]) => new Set(ys)',
    'class A { total(xs: «readonly »number[]) { return xs.reduce((a, b) => a + b, 0) } }',
    'class A { f(xs: «readonly »number[]) { return this.#g(xs) } #g(ys: «readonly »number[]) { return ys[0] } }',
    'function f(xs: «readonly »string[]) { return xs.filter((x, i, all) => all.indexOf(x) === i) }',
    'function f(xs: «readonly »number[]): readonly number[] { return xs }',
    'function f(first: ReadonlyArray<number>, xs: «readonly »number[]) { return first.concat(xs) }',
  ];
  const before = (text: string) => text.replaceAll(/«.*?»/g, '');
  const after = (text: string) => text.replaceAll(/[«»]/g, '');

  test.each(fixed)('%s', (marked) => {
    const text = before(marked);
    const { range, text: insert } = lint(text, 'prefer-readonly-parameter')[0].suggestions[0].fix;
    expect(text.slice(0, range[0]) + insert + text.slice(range[1])).toBe(after(marked));
  });

  /** Never mutated, but a readonly type would be an error. */
  const unfixable = [
    'function f(xs: number[]): number[] { return xs }',
    'function f(xs: number[]): { xs: number[] } { return { xs } }',
    'function f(xs: number[]) { xs.forEach((x, i, all: number[]) => x) }',
    'function f(xs: number[]) { const key = "push"; return typeof xs[key] }',
    'function f(xs: number[]) { return xs.length } const ys: Parameters<typeof f>[0] = []; ys.push(1)',
    'let f = (xs: number[]) => xs.length; f = (ys) => ys.push(1)',
    'const o = { f: (xs: number[]) => xs.length }; o.f = (ys) => ys.push(1)',
    'class A { f = (xs: number[]) => xs.length } class B extends A { f = (ys: number[]) => ys.push(1) }',
    'class A { set v(xs: number[]) { String(xs) } get v() { return [1] } } new A().v.push(1)',
    'function f(xs: number[]) { const ys: typeof xs = []; ys.push(xs.length) }',
    'function f(xs: number[]) { const never = () => { xs[0] = 1 } }',
    'function f(xs: number[]) { g(xs) } function g<T extends number[]>(ys: T) {}',
  ];

  test.each([
    ...unfixable,
    'function f(xs: number[]) { xs.push(1) }',
    'function f(unused: number[]) {}',
    'function f(xs: number[]) { unknown(xs) }',
    'function f(xs: Item[]) { unknown(xs[0]) }',
    'type Array<T> = { n: T }; function f(xs: Array<number>) { return xs.n }',
    'function f(xs: readonly number[], n: number, untyped) { return xs[n] }',
  ])('leaves %s', (text) => {
    expect(lint(text, 'prefer-readonly-parameter')).toEqual([]);
  });

  test('TypeScript accepts each fix, and would refuse those that are held back', () => {
    const forced = unfixable.map((text) => text.replace('xs: ', 'xs: readonly '));
    const texts = [...fixed.map(after), ...unfixable, ...forced];
    const sources = new Map(texts.map((text, i) => [`/${i}.ts`, `${text}\nexport {}`]));
    const options = { strict: true, lib: ['lib.es2015.d.ts'], types: [] };
    const host = ts.createCompilerHost(options);
    host.readFile = (path) => sources.get(path) ?? ts.sys.readFile(path);
    const program = ts.createProgram([...sources.keys()], options, host);
    const hasError = (path: string) =>
      program.getSemanticDiagnostics(program.getSourceFile(path)).length > 0;
    expect([...sources.keys()].map(hasError)).toEqual(texts.map((text) => forced.includes(text)));
  });
});

describe('a huge file', () => {
  test('is reported as unchecked if it overflows the stack', () => {
    const cases = Array.from({ length: 6000 }, (_, i) => `case ${i}: break;`).join('');
    const found = lint(
      `function f(a) { a = a.next; switch (a) { ${cases} } }`,
      'no-parameter-mutation',
      [],
      'main.js',
    );
    expect(found.map((m) => m.messageId)).toEqual(['tooDeep']);
  });
});

describe('what is meant to change', () => {
  test.each([
    'export const f = (xs: readonly string[]) => xs.reduce((all, x) => { all[x] = 1; return all }, {} as Counts)',
    'export const f = (xs) => _.reduce(xs, (all, x) => { all.push(x); return all }, [])',
    'export const f = (xs) => xs.map((x) => ({ x })).forEach((row) => { row.n = 1 })',
    'function walk(node, out) { out.push(1); walk(node.next, out) } export const f = (n) => walk(n, [])',
    'export const f = (state) => produce(state, (next) => { next.n++ })',
    'export function f(next: Draft<State>) { next.n++ }',
    'function touch(o, inPlace) { const t = inPlace ? o : { ...o }; t.n++ } export const f = (o) => touch(o, false)',
    "export function f(router: import('next/router').NextRouter) { router.push('/') }",
  ])('is left alone: %s', (text) => {
    expect(lint(text, 'no-parameter-mutation')).toEqual([]);
  });

  test('allowTypes names whole types', () => {
    const text = 'export function f(a: koa.Context, b: ContextMenu) { a.n = b.n = 1 }';
    const found = lint(text, 'no-parameter-mutation', [{ allowTypes: ['Context'] }]);
    expect(found.map((m) => m.message)).toEqual([expect.stringContaining("'b'")]);
  });

  test.each([
    ['(', /should match format "regex"/],
    ['\\-', /"allow" takes regular expressions/],
  ])('the bad pattern %s is explained', (pattern, message) => {
    expect(() => lint('', 'no-parameter-mutation', [{ allow: [pattern] }])).toThrow(message);
  });
});
