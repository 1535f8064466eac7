import { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Linter } from 'eslint';
import plugin, { configs, meta } from '../src/index.js';

const reports = (text: string, config: Linter.Config, filename = 'main.ts') =>
  new Linter().verify(text, [config], filename).map((m) => `${m.ruleId} ${m.message}`);

test('the plugin has its version, and its parts by name for `require`', () => {
  const { version } = JSON.parse(readFileSync(join(__dirname, '../package.json'), 'utf8'));
  expect(plugin).toMatchObject({ meta: { ...meta, version }, configs });
});

test.each([
  'export function f(p) { const o = { m(x) { x.pop() } }; o.m(p) }',
  'export function f(p, q) { for (const o of [p, q]) o.n = 1 }',
  'export function f(p) { p = p || []; p.push(1); return () => p }',
  'export function f(p) { p.then((x) => other(x.n++)) }',
])('strict follows more than recommended: %s', (text) => {
  const isOfP = (report: string) => report.includes("Parameter 'p'");
  expect(reports(text, configs.recommended, 'main.js').filter(isOfP)).toEqual([]);
  expect(reports(text, configs.strict, 'main.js').filter(isOfP)).toHaveLength(1);
});

test('a broken promise of readonly is reported once', () => {
  expect(
    reports('export const f = (xs: readonly number[][]) => xs[0].pop()', configs.strict),
  ).toEqual([
    "tenure/no-readonly-mutation Parameter 'xs' is declared readonly, but is mutated: changed by 'pop' (line 1).",
  ]);
});

test.each([
  ['let x = a(); x = b(); return x', 1],
  ['let x = a(); b(x); x++', 1],
  ['let x = a(); try { x = b() } catch {} return x', 0],
  ['let x = a(); later(() => x); x = b()', 0],
  ['let x; for (const y of a()) { b(x); x = y }', 0],
  ['const x = a(); let y: typeof x; y = 1', 0],
])('dead stores in %s', (body, count) => {
  expect(reports(`export function f() { ${body} }`, configs.strict)).toEqual(
    Array(count).fill("tenure/no-dead-store The value given to 'x' here is never read."),
  );
});

/** Lints `main.ts` of a project on the disk, without types and then with them. */
function lintProject(sources: Record<string, string>) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'tenure-rules-')));
  const files = {
    'tsconfig.json': '{ "compilerOptions": { "lib": ["es5"], "types": [] } }',
    ...sources,
  };
  try {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    const root = { languageOptions: { parserOptions: { tsconfigRootDir: folder } } };
    const [untyped, typed] = [configs.strict, configs.strictTypeChecked].map((config) =>
      new Linter({ cwd: folder })
        .verify(sources['main.ts'], [config, root], join(folder, 'main.ts'))
        .map((m) => m.message),
    );
    return { untyped, typed };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

describe('with types', () => {
  test('a mutation in another file is found, and placed', () => {
    expect(
      lintProject({
        'bump.ts': 'export class Counter {\n bump(e: { v: number }) { e.v++ } }',
        'main.ts': `import type { Counter } from './bump';
          export function go(counter: Counter, el: { v: number }) { counter.bump(el) }`,
      }),
    ).toEqual({
      untyped: [],
      typed: [
        "Parameter 'el' is mutated: passed to 'Counter.bump' (line 2), then assigned to (bump.ts:2).",
      ],
    });
  });

  test('a method stays known beside a field of its name, and if it is private', () => {
    const { typed } = lintProject({
      'main.ts': `export class Holder { constructor(public fill: number) {} }
        export class Tank { fill(a: { v: number }) { a.v++ } }
        export function go(tank: Tank, b: { v: number }) { tank.fill(b) }
        export class Open { private sum(xs: readonly number[]) { return xs[0] } first(ys: number[]) { return this.sum(ys) } }
        register(Open);`,
    });
    expect(typed.map((message) => /'(\w+)'/.exec(message)[1])).toEqual(['a', 'b', 'ys']);
  });

  test('what is meant to change is told from what is not', () => {
    const { typed } = lintProject({
      'main.ts': `export class Text { private size = -1; errors: string[] = []; measure() { return this.size = 1 } }
        interface Socket { timeout: number; addListener(): void }
        export function memo(cached: Text) { return cached.measure() }
        export function both(written: Text) { written.measure(); written.errors = [] }
        export function collect(sink: Text) { sink.errors.push('a') }
        export function count(read: Text) { read.errors.push('a'); return read.errors.length }
        export function wait(socket: Socket) { socket.timeout = 1 }
        export function focus(inputRef: { current: number }) { inputRef.current = 1 }
        export function promise(frozen: readonly Text[]) { return frozen[0].measure() }`,
    });
    expect(typed.map((message) => /'(\w+)'/.exec(message)[1])).toEqual([
      'written',
      'read',
      'frozen',
    ]);
  });
});

test.each([
  ["import { format } from 'node:util'", 'format(xs[0])', 1],
  ["import * as util from 'util'", 'util.inspect(xs[0])', 1],
  ["import { format } from 'other'", 'format(xs[0])', 0],
  ["import util from 'util'", 'util.inherits(xs[0])', 0],
])("only Node's own readers are trusted: %s", (imports, call, count) => {
  const text = `${imports}; export function f(xs: object[]) { ${call} }`;
  expect(reports(text, configs.strict)).toHaveLength(count);
});
