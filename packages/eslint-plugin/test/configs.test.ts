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

test('with types, a mutation in another file is found, and placed', () => {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'tenure-rules-')));
  const files = {
    'tsconfig.json': '{ "compilerOptions": { "lib": ["es5"], "types": [] } }',
    'bump.ts': 'export class Counter {\n bump(e: { v: number }) { e.v++ } }',
    'main.ts': `import type { Counter } from './bump';
      export function go(counter: Counter, el: { v: number }) { counter.bump(el) }`,
  };
  try {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    const root = { languageOptions: { parserOptions: { tsconfigRootDir: folder } } };
    const lint = (config: Linter.Config) =>
      new Linter({ cwd: folder })
        .verify(files['main.ts'], [config, root], join(folder, 'main.ts'))
        .map((m) => m.message);
    expect(lint(configs.strict)).toEqual([]);
    expect(lint(configs.strictTypeChecked)).toEqual([
      "Parameter 'el' is mutated: passed to 'Counter.bump' (line 2), then assigned to (bump.ts:2).",
    ]);
  } finally {
    rmSync(folder, { recursive: true });
  }
});
