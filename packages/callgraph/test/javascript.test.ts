import { lowerSources } from '@tenure/estree';
import { analyze } from './analyze.js';

const javascript = (text: string) => analyze(lowerSources([{ path: 'main.js', text }]));

test.each([
  ['a variable', 'let g = a; if (p) g = b; g()', ['a', 'b']],
  ['a result', 'pick()()', ['a', 'pick']],
  ['a callback of a native', 'p.map(a)', ['a']],
  ['a parameter of an export', 'p()', ['?']],
  ['a field', 'const o = { a }; o.a()', ['a']],
  ['an opaque operation', 'a(); tag`b`', ['a', '?']],
])('a call through %s', (_, body, expected) => {
  const { callees } = javascript(
    `function a() {} function b() {} function pick() { return a } export function f(p) { ${body} }`,
  );
  expect(callees('f')).toEqual(expected);
});

test('unseen code may call back only what has escaped', () => {
  const { graph, id } = javascript(
    'function given() { other(given) } function kept() { other() } kept(); given()',
  );
  expect(graph.isRecursive(id('given'))).toBe(true);
  expect(graph.isRecursive(id('kept'))).toBe(false);
});

test('recursion is sure only through calls that can run nothing else', () => {
  const { graph, id } = javascript('function is() { is() } export function may() { other() }');
  expect(
    ['is', 'may'].map((name) => [graph.isRecursive(id(name)), graph.isSurelyRecursive(id(name))]),
  ).toEqual([
    [true, true],
    [true, false],
  ]);
});

test('a variable with very many functions loses none of them', () => {
  const closures = Array.from({ length: 80 }, (_, i) => `if (p) g = function g${i}() {};`);
  const { graph, id } = javascript(`export function f(p) { let g; ${closures.join('')} g() }`);
  expect(graph.hasUnresolvedCalls(id('f'))).toBe(true);
  for (let i = 0; i < 80; i++)
    expect(graph.calls(id('f'), id(`g${i}`)) || graph.escapes(id(`g${i}`))).toBe(true);
});

describe('classes', () => {
  const shapes = `
    class Shape { constructor() {} area() {} describe() { return this.area() } }
    class Square extends Shape { area() { return super.area() } }
    class Circle extends Shape { area() {} }
    function unused() { return new Circle() }
    export function f() { new Square(); return new Square().describe() }
    export function g(shape) { return shape.area() }`;
  const { graph, env, id, names, callees } = javascript(shapes);
  const { classes } = graph;
  const type = (name: string) => classes.classes.find((symbol) => env.nameOf(symbol) === name);

  test('the hierarchy', () => {
    expect(names(classes.childrenOf(type('Shape')))).toEqual(['Circle', 'Square']);
    expect(classes.parentOf(type('Square'))).toBe(type('Shape'));
    expect(classes.classes.map((symbol) => classes.isFinal(symbol))).toEqual([false, true, true]);
    expect(classes.isFinalMethod(type('Shape'), 'describe')).toBe(true);
    expect(classes.isFinalMethod(type('Shape'), 'area')).toBe(false);
    expect(classes.declaresMethod(type('Square'), 'describe')).toBe(false);
    expect(classes.resolveMethod(type('Square'), 'describe')).toBe(id('Shape.describe'));
  });

  test('only reachable code instantiates', () => {
    expect(classes.classes.map((symbol) => classes.instantiationCount(symbol))).toEqual([0, 2, 0]);
    expect(names(classes.instantiatedSubclasses(type('Shape')))).toEqual(['Square']);
    expect(classes.singleTarget(type('Shape'), 'area')).toBe(id('Square.area'));
  });

  test('method edges', () => {
    expect(callees('f')).toEqual(['Shape.constructor', 'Shape.describe']);
    expect(callees('Shape.describe')).toEqual(['Square.area']);
    expect(callees('Square.area')).toEqual(['Shape.area']);
    expect(callees('g')).toEqual(['?']);
  });

  test.each([
    ['exported', 'export { Shape }'],
    ['used as a value', 'register(Shape)'],
    ['hidden by a field', 'register(new Square()); other.area = null'],
  ])('a method may be replaced if %s', (_, more) => {
    expect(javascript(`${shapes}\n${more}`).callees('Shape.describe')).toContain('?');
  });

  test('a result cannot be changed', () => {
    const [site] = graph.sitesIn(id('f'));
    for (const part of [graph, classes, graph.components, graph.components[0], site, site.targets])
      expect(Object.isFrozen(part)).toBe(true);
    graph.calleesOf(id('f')).pop();
    expect(callees('f')).toHaveLength(2);
  });
});
