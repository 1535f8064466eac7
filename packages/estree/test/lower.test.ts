import { allFunctions, printProgram, TypeEnv, verify, walk } from '@tenure/ast';
import { Linter } from 'eslint';
import { lowerEstree, lowerSources } from '../src/index.js';

function lower(text: string, path = 'main.ts') {
  const { program, diagnostics } = lowerSources([{ path, text }]);
  expect(diagnostics).toEqual([]);
  expect(verify(program)).toEqual([]);
  return program;
}

function withEspree(text: string, sourceType: Linter.SourceType = 'module') {
  const linter = new Linter();
  expect(linter.verify(text, { languageOptions: { sourceType } })).toEqual([]);
  const { ast, scopeManager } = linter.getSourceCode();
  return lowerEstree([{ file: { path: 'main.js', text }, ast, scopeManager }]);
}

function nodesOf(program) {
  const nodes = [];
  for (const fn of allFunctions(program)) walk(fn.body, (node) => nodes.push(node));
  return nodes;
}

const opaqueLabels = (program) =>
  nodesOf(program).flatMap((node) => (node.kind === 'opaque' ? [node.label] : []));

describe.each([
  ['hoisting', 'function f() { g(); v = 1; var v; function g() { return v + w } let w = 2 }'],
  [
    'closures',
    'function f(a) { let n = 0; return function again() { return () => again(n++, a, this) } }',
  ],
  ['destructuring', 'function f({ a: [b = 1, ...c], [k]: d, ...e } = {}) { [b, c.x] = [d, e] }'],
  ['spread', 'function f(a, ...b) { b.push(...a); return f(...a, [...b], { x: 1, ...a }) }'],
  ['optional chains', 'function f(a) { return a?.b.c?.[a]?.d(1) ?? a?.(3) ?? a.m?.(2) }'],
  [
    'short circuits',
    'function f(a, b) { a ||= b && a; a.x ??= 1; if (!(a && b) || a) return a++, --b }',
  ],
  [
    'switch',
    'function f(a) { switch (a) { case 1: case 2: let x = 1; default: a = x; break; case 3: } }',
  ],
  [
    'labels',
    'function f(a) { o: for (;;) { i: { do { if (a) continue o; break i } while (a) } break } }',
  ],
  [
    'try',
    'function f() { try { throw 1 } catch ({ message }) { return message } finally { f() } }',
  ],
  [
    'classes',
    'class A { #x = 1; get x() { return this.#x } m() {} } class B extends A { constructor() { super() } m() { super.m() } } new B()',
  ],
  ['async', 'async function f(a) { for await (const x of a) for (a.k in x) await x }'],
  ['arguments', 'function f(a) { return () => arguments[1] }'],
  ['a function in a block', '{ let n = 0; var next = () => n++ } function f() { return next() }'],
])('%s', (_, text) => {
  test('lowers to a valid tree with nothing opaque', () => {
    const program = lower(text, 'main.js');
    expect(opaqueLabels(program)).toEqual([]);
    expect(printProgram(withEspree(text).program)).toBe(printProgram(program));
  });

  test.each(['script', 'commonjs'] as const)('also as a %s', (sourceType) => {
    expect(verify(withEspree(text, sourceType).program)).toEqual([]);
  });
});

test('loops, switches and chains keep their order of evaluation', () => {
  const program = lower(`export function f(a, b) {
    for (let i = 0; i < 3; i++) if (a?.[i]) continue;
    switch (a) { case 1: b = 1; default: b = 2; }
    a.next = a = b;
  }`);
  expect(printProgram(program)).toMatchInlineSnapshot(`
   "fn f(a: ref<unknown>, b: ref<unknown>) -> ref<unknown> {
     block {
       let i = 0.0
       while i < 3.0 {
         L1: block {
           if do {
             let value = a
             (value == null) ? null : value[i]
           } {
             break L1
           }
         }
         i = i + 1.0
       }
     }
     let value#2 = a
     block {
       L3: block {
         L2: block {
           if value#2 == 1.0 {
             break L2
           }
           break L3
         }
         b = 1.0
       }
       b = 2.0
     }
     let value#3 = a
     value#3.next = do {
       let value#4 = b
       a = value#4
       value#4
     }
   }

   fn (main.ts)() -> ref<unknown> {}"
  `);
});

test.each([
  ['function* f(a) { yield a }', ['yield']],
  ['function f(a) { return <A b={a} {...a}>{a.c}</A> }', ['JSXElement']],
  ['function f(a) { eval("a") } let x = 1', ['eval']],
  ['function f(a) { a.tag`${a}`; a[a](); a(...a); new a(); new Unknown() }', ['new']],
  ['@sealed class A { static n = 1 }', ['class setup']],
  ['enum E { A } namespace N { export const x = E.A }', ['enum']],
  ['function f() { using r = open() }', ['using']],
])('%s is opaque in part', (text, labels) => {
  expect(opaqueLabels(lower(text, 'main.tsx'))).toEqual(labels);
});

test('types, overloads and ambient declarations leave nothing behind', () => {
  const program = lower(`
    interface I { m(): void } type T = I; declare const d: T; declare function g(): void;
    export function f(a: string): void;
    export function f(this: I, a: unknown) { return (a as T)! satisfies I }
    export abstract class A { abstract m(): void; constructor(private x: T) {} }`);
  const env = TypeEnv.of(program);
  const names = program.functions.map((fn) => `${env.nameOf(fn.symbol)}/${fn.params.length}`);
  expect(names).toEqual(['f/1', 'A.constructor/1', '(main.ts)/0']);
});

test('every node maps back to its source', () => {
  const text = 'export function f(a, { b }) { return a.push(b + 1) }';
  const { program, sourceOf, declarationOf } = withEspree(text);
  for (const node of nodesOf(program))
    expect(sourceOf(node.id).range).toEqual([node.span.start, node.span.end]);
  const sum = nodesOf(program).find((node) => node.kind === 'binary');
  expect(sourceOf(sum.id).type).toBe('BinaryExpression');
  expect(program.functions[0].params.map(({ symbol }) => declarationOf(symbol).type)).toEqual([
    'Identifier',
    'ObjectPattern',
  ]);
});

describe('modules', () => {
  const files = {
    'src/main.ts': `import first, { renamed } from './lib/index.js'; import * as all from './lib';
      import outside from 'package'; import type { T } from './types.js';
      export function main() { first(); renamed(); all.starred(); all.missing(); outside(); require('../old') }`,
    'src/lib/index.ts': `export { original as renamed } from './a.js'; export * from './a.js'; export default () => {}`,
    'src/lib/a.ts': `export * from '.'; export function original() {} export const starred = () => {}`,
    'old.js': 'module.exports = 1',
  };
  const { program } = lowerSources([{ path: 'src/main.ts', text: files['src/main.ts'] }], {
    read: (path) => files[path],
  });

  test('a host brings in what is imported by a relative path', () => {
    const targets = program.modules[0].imports.map(
      ({ module }) => program.files[module]?.path ?? null,
    );
    expect(targets).toEqual(['src/lib/index.ts', 'src/lib/index.ts', null, null, 'old.js']);
    expect(verify(program)).toEqual([]);
  });

  test('an imported function is called directly, through re-exports and their cycles', () => {
    const env = TypeEnv.of(program);
    const callees = nodesOf(program).filter(
      (node) => node.kind === 'call' && env.functionOf(node.callee),
    );
    expect(callees.map((call) => env.nameOf(call.callee))).toEqual([
      'default',
      'original',
      'starred',
    ]);
  });
});

test('a long concatenation is lowered whole', () => {
  const { program } = withEspree(`export const f = (a) => a${' + a'.repeat(1500)}`);
  expect(nodesOf(program).filter((node) => node.kind === 'binary')).toHaveLength(1500);
});

test('a syntax error is a diagnostic at its place', () => {
  const { program, diagnostics } = lowerSources([
    { path: 'a.js', text: '' },
    { path: 'b.js', text: 'let x = ;' },
  ]);
  expect(program).toBeNull();
  expect(diagnostics).toMatchObject([
    { code: 'syntax', labels: [{ span: { file: 1, start: 8 } }] },
  ]);
});

test('a tree with no ranges is refused', () => {
  const parsed = {
    file: { path: 'a.js', text: '' },
    ast: { type: 'Program' },
    scopeManager: { scopes: [] },
  };
  expect(() => lowerEstree([parsed])).toThrow('a.js: expected an ESTree Program');
});
