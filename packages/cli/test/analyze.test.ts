import { formatReport } from '../src/analyze/formats.js';
import { analysisNames } from '../src/analyze/names.js';
import analyze from '../src/tasks/analyze.js';
import { Sandbox } from './sandbox.js';

const box = new Sandbox({
  'main.lg': `## To down (xs: Seq of Int, n: Int) -> Int:
    If n is at most 0:
        Return length of xs.
    Return down(xs, n - 1).

## To pair (grid: Seq of Int) -> Seq of Int:
    Let mutable row be [1, 2].
    Let before be row.
    Set item 1 of row to item 2 of row.
    Show before.
    Return row.

## Main
Let mutable n be 3.
While n is less than 9:
    Set n to n + 1.
Show down(pair([n]), n).
`,
  'app.ts': `import { fill, Shape } from './lib.js';
class Circle extends Shape { area() { return 3; } }
export function main(xs: number[], ys: number[]) {
  const same = xs;
  fill(same);
  return [() => 1, () => new Circle().area() + ys.length];
}
`,
  'lib.ts': `export function fill(list: number[]) { list.push(1); }
export function unused() {}
export class Shape { area() { return 0; } }
`,
});

const report = async (analysis, file, format, only = undefined) =>
  (await analyze({ path: box.path(file), analysis, format, only })).text;
const entry = async (analysis, file, only) =>
  Object.values(JSON.parse(await report(analysis, file, 'json', only)))[1][0];
const row = (fields) => expect.arrayContaining([expect.objectContaining(fields)]);

describe('LOGOS', () => {
  test.each([
    ['callgraph', 'down', { calls: ['down'], natives: ['length'], recursive: true }],
    ['readonly', 'down', { params: [{ name: 'xs', readonly: true }, { name: 'n' }] }],
    ['cfg', 'down', { blocks: row({ name: 'B0', successors: ['B1', 'B2'], dominator: null }) }],
    ['liveness', 'pair', { statements: row({ source: 'Show before', liveAfter: ['row'] }) }],
    [
      'loans',
      'pair',
      { conflicts: [{ kind: 'write-while-borrowed', earlier: 'borrow row at 8:19' }] },
    ],
    [
      'alias',
      'pair',
      { places: [{ source: 'item 1 of row', other: 'item 2 of row', overlap: 'no' }] },
    ],
    ['effects', 'pair', { pure: false, effects: expect.arrayContaining(['hasIo']) }],
    [
      'escape',
      'pair',
      { sites: [{ source: '[1, 2]', size: 2, escapesFrame: true, reason: 'returned' }] },
    ],
    ['ssa', 'Main', { versions: row({ name: 'n.2', phiOf: ['n.1', 'n.3'] }) }],
    [
      'ranges',
      'Main',
      { arithmetic: [{ source: 'n + 1', min: '4', max: '9', mayOverflow: false }] },
    ],
  ])('%s of %s', async (analysis, name, expected) => {
    expect(await entry(analysis, 'main.lg', name)).toMatchObject({ name, ...expected });
  });

  test('text has a heading, and a table for each list of rows', async () => {
    expect((await report('readonly', 'main.lg', 'text', 'pair')).split('\n')).toEqual([
      `pair  ${box.path('main.lg')}:6:7`,
      '  params:',
      '    NAME  READONLY  VERDICT   KEPT',
      '    grid  yes       readonly  no',
      '',
    ]);
  });

  test('DOT labels the edges of a branch, and dashes the one that repeats a loop', async () => {
    const dot = await report('cfg', 'main.lg', 'dot', 'Main');
    expect(dot).toMatch(
      /n1 -> n2 \[label="yes"\].*n1 -> n3 \[label="no"\].*n2 -> n1 \[style=dashed\]/s,
    );
  });
});

describe('TypeScript', () => {
  test('readonly follows an alias into an imported file', async () => {
    expect((await entry('readonly', 'app.ts', 'main')).params).toMatchObject([
      {
        name: 'xs',
        readonly: false,
        verdict: 'mutated',
        chain: expect.arrayContaining([expect.stringMatching(/^write .*lib\.ts:1:/)]),
      },
      { name: 'ys' },
    ]);
  });

  test.each([
    ['alias', 'main', { classes: [{ members: ['xs', 'same'] }] }],
    [
      'modules',
      box.path('lib.ts'),
      { importedBy: [box.path('app.ts')], unusedExports: ['unused'] },
    ],
    ['classes', 'Circle', { parent: 'Shape', final: true, instantiations: 1 }],
  ])('%s', async (analysis, name, expected) => {
    expect(await entry(analysis, 'app.ts', name)).toMatchObject(expected);
  });

  test('functions that share a name are told apart by position', async () => {
    const { functions } = JSON.parse(await report('effects', 'app.ts', 'json', '(anonymous)'));
    expect(functions.map(({ name }) => name)).toEqual(['(anonymous)@6:11', '(anonymous)@6:20']);
  });
});

test.each(analysisNames)('Graphviz draws %s', async (analysis) => {
  expect(await report(analysis, 'app.ts', 'svg')).toMatch(/<svg.*<text.*<\/svg>/s);
});

test('a picture that is too large is refused, and a name that nothing has', async () => {
  const entries = Array(2001).fill({ name: 'f', location: null });
  await expect(formatReport('effects', { of: 'functions', entries }, 'svg')).rejects.toThrow(
    '2001',
  );
  await expect(report('cfg', 'main.lg', 'text', 'up')).rejects.toThrow('None of the functions');
});

describe('the command', () => {
  test('reads back the tree that it emits', async () => {
    await box.tenure('emit tree main.lg -o main.json');
    const fromTree = await box.tenure('analyze liveness main.json');
    expect(fromTree.stdout).toContain('Show before');
    expect(fromTree).toEqual(await box.tenure('analyze liveness main.lg'));
  });

  test('loads the TypeScript parser and Graphviz when it needs them', async () => {
    expect((await box.tenure('analyze modules app.ts --format svg')).stdout).toContain('>lib.ts<');
  });
});

test.each([
  ['bad.json', '{"version": 1', 'it is not JSON'],
  ['bad.js', 'let = = 1;', 'expected'],
])('%s is an error in the input', async (name, text, complaint) => {
  box.write(name, text);
  await expect(report('cfg', name, 'text')).rejects.toMatchObject({
    status: 1,
    message: expect.stringContaining(complaint),
  });
});

describe('a project', () => {
  const project = new Sandbox({
    'tsconfig.json':
      '{ "compilerOptions": { "paths": { "@/*": ["./*"] }, "lib": ["es5"], "types": [] } }',
    'main.ts': `import { is } from '@/lib'; import './gone'; export function may() { is(); other() }`,
    'lib.ts': 'export function is() { is() }',
  });
  const text = async (analysis, path, format, only) =>
    (await analyze({ path: project.path(path), analysis, format, only })).text;

  test.each(['.', 'tsconfig.json', 'main.ts'])('is read from %s', async (path) => {
    const { modules } = JSON.parse(await text('modules', path, 'json', undefined));
    expect(modules).toHaveLength(2);
    expect(modules).toEqual(
      row({ imports: [project.path('lib.ts')], brokenImports: ['./gone'], outsideImports: [] }),
    );
  });

  test('tells what is recursive from what may be', async () => {
    expect(await text('callgraph', 'main.ts', 'text', 'is')).toContain('recursive: yes');
    expect(await text('callgraph', 'main.ts', 'text', 'may')).toContain('recursive: maybe');
    const { functions } = JSON.parse(await text('callgraph', 'main.ts', 'json', 'may'));
    expect(functions).toMatchObject([{ recursive: true, surelyRecursive: false }]);
  });
});
