import { Builder, defined, type Export, type Module, noSpan, types } from '@tenure/ast';
import { lowerSources } from '@tenure/estree';
import fc from 'fast-check';
import { analyzeModules, exportsOf } from '../src/index.js';

/**
 * Each module is a list of lines: `def NAME`, `use MODULE NAME`, `pass MODULE NAME [AS]`. A name
 * may be `*`, and a module `-` for one outside the program.
 */
function library(...sources: string[][]) {
  const b = new Builder();
  const modules = sources.map((lines, file): Module => {
    const imports: Module['imports'][number][] = [];
    const exports: Export[] = [];
    for (const [verb, ...words] of lines.map((line) => line.split(' '))) {
      if (verb === 'def') {
        exports.push({
          kind: 'local',
          name: words[0],
          symbol: b.declare(words[0], types.int, 'global'),
        });
        continue;
      }
      const [specifier, imported, name = imported] = words;
      const from = imports.length;
      const module = specifier === '-' ? null : Number(specifier);
      imports.push({
        specifier,
        span: noSpan,
        module,
        names: imported === '*' ? 'all' : [imported],
      });
      if (verb === 'pass')
        exports.push(
          imported === '*'
            ? { kind: 'forwardAll', from }
            : { kind: 'forward', name, from, imported },
        );
    }
    return { file, imports, exports, initializer: null };
  });
  return b.finish({ modules });
}

const unused = (...sources: string[][]) =>
  analyzeModules(library(...sources), { entries: [0] }).unusedExports.map(
    ({ module, name }) => `${module}.${name}`,
  );

test('a module comes after its imports, in the order they are written', () => {
  const graph = analyzeModules(
    library(['use 2 *', 'use 1 *', 'use - *'], ['use 3 *'], ['use 3 *'], [], ['use 3 *']),
    { entries: [0] },
  );
  expect(graph).toMatchObject({ order: [3, 2, 1, 0], unreachable: [4], cycles: [] });
  expect([graph.dependencies[0], graph.dependents[3]]).toEqual([
    [2, 1],
    [1, 2, 4],
  ]);
});

test("a library's entries are the modules that nothing else imports", () => {
  expect(analyzeModules(library([], ['use 0 *'], ['use 3 *'], ['use 2 *'])).entries).toEqual([
    1, 2, 3,
  ]);
});

test('a cycle comes with a shortest way round', () => {
  const { cycles } = analyzeModules(
    library(['use 1 *', 'use 2 *'], ['use 2 *'], ['use 0 *'], ['use 3 *']),
  );
  expect(cycles).toEqual([
    { modules: [0, 1, 2], path: [0, 2] },
    { modules: [3], path: [3] },
  ]);
});

test('re-exports lead to their definitions', () => {
  const program = library(
    ['pass 1 b c', 'pass 1 *', 'pass - x', 'def a'],
    ['pass 2 a b', 'pass 2 *'],
    ['def a', 'def d'],
  );
  const origins = [...exportsOf(program, 0)].map(([name, origin]) => [
    name,
    origin.kind === 'defined' ? origin.module : origin.kind,
  ]);
  expect(Object.fromEntries(origins)).toEqual({ a: 0, b: 2, c: 2, d: 2, x: 'outside' });
  expect(analyzeModules(program).reexports[0]).toEqual({
    module: 0,
    name: 'c',
    origin: { kind: 'defined', module: 2, symbol: 1 },
  });
});

test('a name with no definition, or two, breaks its import', () => {
  const program = library(
    ['use 1 a', 'use 1 b', 'use 1 c'],
    ['pass 2 *', 'pass 3 *'],
    ['def a', 'def c', 'pass 1 *'],
    ['def a', 'pass 2 c'],
  );
  expect(analyzeModules(program).brokenImports).toEqual([
    { module: 0, name: 'a', from: 1 },
    { module: 0, name: 'b', from: 1 },
  ]);
});

test('an export is used only if a reachable module asks for it', () => {
  expect(unused(['use 1 a', 'def own'], ['def a', 'def b'], ['use 1 b'])).toEqual(['1.b']);
  expect(unused(['use 1 *'], ['def a', 'def b'])).toEqual([]);
});

test('passing an export on is no use of it, unless an entry does', () => {
  expect(unused(['use 1 a'], ['pass 2 *', 'pass 2 c d'], ['def a', 'def b', 'def c'])).toEqual([
    '1.d',
    '2.b',
    '2.c',
  ]);
  expect(unused(['pass 1 *'], ['pass 2 a'], ['def a', 'def b'])).toEqual(['2.b']);
});

test('an import that is partly passed on still uses what the module itself names', () => {
  const { program } = lowerSources([
    { path: 'main.js', text: "import './barrel.js';" },
    { path: 'barrel.js', text: "import { a, b, c } from './lib.js'; export { a, b }; a(c);" },
    { path: 'lib.js', text: 'export function a() {} export const b = 1, c = 2, d = 3;' },
  ]);
  const { unusedExports } = analyzeModules(defined(program, 'program'), { entries: [0] });
  expect(unusedExports.map(({ module, name }) => `${module}.${name}`)).toEqual([
    '1.a',
    '1.b',
    '2.b',
    '2.d',
  ]);
});

test('the result is frozen, and can be sent to a worker', () => {
  const graph = analyzeModules(library(['pass 1 a'], ['def a', 'use 0 *']));
  expect(structuredClone(graph)).toEqual(graph);
  expect(() => (graph.cycles[0].path as number[]).push(1)).toThrow('not extensible');
});

test('order and cycles agree with what reaches what', () => {
  const anyImports = fc.array(fc.array(fc.nat(7), { maxLength: 2 }), {
    minLength: 8,
    maxLength: 8,
  });
  fc.assert(
    fc.property(anyImports, (imports) => {
      const graph = analyzeModules(
        library(...imports.map((ids) => ids.map((id) => `use ${id} *`))),
        { entries: [0] },
      );
      const reached = imports.map((direct) => {
        const found = new Set(direct);
        for (const id of found) for (const next of imports[id]) found.add(next);
        return found;
      });
      expect(new Set(graph.order)).toEqual(new Set([0, ...reached[0]]));
      graph.order.forEach((id, position) => {
        const late = imports[id].filter((other) => graph.order.indexOf(other) > position);
        expect(late.filter((other) => !reached[other].has(id))).toEqual([]);
      });
      expect(graph.cycles.flatMap(({ modules }) => modules).sort()).toEqual(
        [...imports.keys()].filter((id) => reached[id].has(id)),
      );
      for (const { path } of graph.cycles)
        path.forEach((id, at) => expect(imports[id]).toContain(path[(at + 1) % path.length]));
    }),
  );
});

describe('TypeScript', () => {
  const analyze = (texts: Record<string, string>) => {
    const { program } = lowerSources(Object.entries(texts).map(([path, text]) => ({ path, text })));
    return analyzeModules(program, { entries: [0] });
  };
  const main = "import { f } from './b'; export interface P { n: number } export class C {} f();";

  test.each([
    ["import { P } from './main'; export const f = (p: P) => p", 0],
    ["import type { C } from './main'; export const f = (c: C) => c", 0],
    ["import { C } from './main'; export const f = (c: typeof C) => c", 0],
    ["export { P } from './main'; export const f = (p: import('./main').P) => p", 0],
    ["import { C, P } from './main'; export const f = (p: P) => new C()", 1],
    ["import './main'; export const f = () => {}", 1],
  ])('only an import that runs makes a cycle: %s', (text, count) => {
    const { cycles, brokenImports } = analyze({ 'main.ts': main, 'b.ts': text });
    expect([cycles.length, brokenImports]).toEqual([count, []]);
  });

  test('types are exports, and are used', () => {
    const { unusedExports, brokenImports } = analyze({
      'main.ts': "import type { A, Gone } from './a'; let x: A | Gone | import('./a').B;",
      'a.ts':
        "import { D } from './d'; export type A = D; export type B = 1; export type C = 2; export { D };",
      'd.ts': 'export interface D {}',
    });
    expect(unusedExports.map(({ module, name }) => `${module} ${name}`).sort()).toEqual([
      '1 C',
      '1 D',
    ]);
    expect(brokenImports).toEqual([{ module: 0, name: 'Gone', from: 1 }]);
  });
});
