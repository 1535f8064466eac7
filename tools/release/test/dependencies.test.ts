import { dependencyFaults } from '../src/dependencies.js';

const peersOf = (name: string) => (name === 'parser' ? ['typescript'] : []);
const faults = (fields: object, shipped: string, tests = '') =>
  dependencyFaults(
    { name: '@tenure/x', version: '1.0.0', ...fields },
    { shipped: [shipped], written: [shipped, tests] },
    peersOf,
  );

test.each([
  `import { a } from '@scope/a/part';`,
  `export * from '@scope/a';`,
  `const a = require('@scope/a');`,
  `await import('@scope/a');`,
  `export declare const a: import('@scope/a').A;`,
])('%s needs a dependency', (code) => {
  expect(faults({ dependencies: { '@scope/a': '1' } }, code)).toEqual([]);
  expect(faults({ devDependencies: { '@scope/a': '1' } }, code)).toEqual([
    'ships an import of @scope/a, which is not in its dependencies',
  ]);
});

test("files, Node's modules, methods and comments need none", () => {
  const code = `import './a.js'; import 'node:fs'; traits.require('Clone'); // require('b')`;
  expect(faults({}, code)).toEqual([]);
});

test('a dependency that only tests import is unused', () => {
  expect(faults({ dependencies: { a: '1' } }, '', `import 'a';`)).toEqual([
    'depends on a, but ships no import of it',
  ]);
});

test('the peer of a dependency is used', () => {
  expect(faults({ dependencies: { parser: '1', typescript: '1' } }, `import 'parser';`)).toEqual(
    [],
  );
});

test('the siblings in devDependencies are those that tests import', () => {
  expect(faults({ devDependencies: { '@tenure/a': '1' } }, '', `import '@tenure/b';`)).toEqual([
    'imports @tenure/b, which is not in its devDependencies',
    'has @tenure/a in its devDependencies, but never imports it',
  ]);
});
