import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { describeType, TypeEnv, verify } from '@tenure/ast';
import { lowerProject } from '../src/index.js';

const root = realpathSync(mkdtempSync(join(tmpdir(), 'tenure-project-')));
const files = {
  'app/tsconfig.json': `{ // Comments are allowed.
    "compilerOptions": { "strict": true, "lib": ["es2015"], "types": [], "paths": { "@/*": ["./src/*"] } } }`,
  'app/src/main.ts': `import { id, Shape } from '@/ids'; import 'linked/part'; import 'installed';
    import './style.css'; import './gone'; import '@/lost';
    export function f(name = id, names = [id], shape = new Shape(), loose = JSON.parse('')) {}`,
  'app/src/ids.ts': "export const id = 'a' as string & { brand: 1 }; export class Shape {}",
  'app/src/style.css': '',
  'linked/package.json':
    '{ "exports": { "./part": { "require": "./no.js", "import": "./lib/part.js" } } }',
  'linked/lib/part.js': "require('./old')",
  'linked/lib/old.js': 'exports.a = 1',
  'linked/lib/old.d.ts': 'export const a: 1',
  'node_modules/installed/index.js': '',
  'broken/tsconfig.json': '{ "include": ',
  'orphan/tsconfig.json': '{ "extends": "./gone.json" }',
  'orphan/main.ts': '',
  'ambient/globals.d.ts': "import type { Id } from './ids'; declare global { var id: Id }",
  'ambient/ids.ts': 'export type Id = string',
  'empty/notes.txt': '',
};
for (const [path, text] of Object.entries(files)) {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), text);
}
symlinkSync(join(root, 'linked'), join(root, 'node_modules/linked'), 'junction');
afterAll(() => rmSync(root, { recursive: true }));

const lower = (path: string, options?) => lowerProject(join(root, path), options);
const pathsOf = ({ files }) => files.map(({ path }) => relative(root, path)).sort();

test.each(['app', 'app/tsconfig.json', 'app/src/main.ts'])(
  '%s brings in aliases and workspaces',
  (path) => {
    const project = lower(path, { types: false });
    expect(pathsOf(project)).toEqual([
      'app/src/ids.ts',
      'app/src/main.ts',
      'linked/lib/old.js',
      'linked/lib/part.js',
    ]);
    expect(project.missing.map(({ specifier }) => specifier)).toEqual(['./gone', '@/lost']);
    expect(verify(project.program)).toEqual([]);
  },
);

test('a folder with no tsconfig.json stands for its scripts', () => {
  expect(pathsOf(lower('linked'))).toEqual(['linked/lib/old.js', 'linked/lib/part.js']);
});

test('a file of declarations is among the importers', () => {
  const { program } = lower('ambient');
  expect(program.modules.flatMap(({ imports }) => imports.map(({ names }) => names))).toEqual([
    ['Id'],
  ]);
});

test('the checker gives the types that no annotation does', () => {
  const { program } = lower('app');
  const env = TypeEnv.of(program);
  const types = env
    .functionOf(env.find('f'))
    .params.map(({ symbol }) => describeType(env.lookup(symbol), program));
  expect(types).toEqual(['unknown', 'ref<seq<unknown>>', 'ref<Shape>', 'ref<unknown>']);
  expect(verify(program)).toEqual([]);
});

test.each([
  ['broken', 'bad-config'],
  ['orphan', 'bad-config'],
  ['empty', 'no-files'],
])('%s is refused', (path, code) => {
  expect(lower(path)).toMatchObject({ program: null, diagnostics: [{ code }] });
});
