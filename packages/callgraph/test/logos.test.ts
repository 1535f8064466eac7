import { lowerLogos } from '@tenure/logos';
import { analyze } from './analyze.js';

const fn = (name: string, ...lines: string[]) =>
  `## To ${name} (n: Int) -> Int:\n${lines.map((line) => `    ${line}\n`).join('')}\n`;
const logos = (...functions: string[]) =>
  analyze(lowerLogos({ path: 'main.lg', text: `${functions.join('')}## Main\nShow f(1).` }));
const leaf = fn('leaf', 'Return n.');

test('callgraph_direct_call', () => {
  const { callees, graph, id, names } = logos(leaf, fn('f', 'Return leaf(n).'));
  expect(callees('f')).toEqual(['leaf']);
  expect(callees('leaf')).toEqual([]);
  expect(names(graph.callersOf(id('leaf')))).toEqual(['f']);
});

test('callgraph_transitive', () => {
  const { callees, graph, id, names } = logos(
    fn('f', 'Return g(n).'),
    fn('g', 'Return leaf(n).'),
    leaf,
  );
  expect(callees('f')).toEqual(['g']);
  expect(callees('g')).toEqual(['leaf']);
  expect(names(graph.reachableFrom(id('f')))).toEqual(['g', 'leaf']);
  expect(graph.components.slice(0, 3).map(names)).toEqual([['leaf'], ['g'], ['f']]);
});

test('callgraph_recursive_detected', () => {
  const { graph, id } = logos(leaf, fn('f', 'Return f(leaf(n)).'));
  expect(graph.isRecursive(id('f'))).toBe(true);
  expect(graph.isRecursive(id('leaf'))).toBe(false);
});

test('callgraph_mutual_recursive', () => {
  const { graph, id, names } = logos(fn('f', 'Return g(n).'), fn('g', 'Return f(n).'));
  expect(names(graph.components[0])).toEqual(['f', 'g']);
  expect(graph.isRecursive(id('g'))).toBe(true);
});

test('callgraph_native_marked', () => {
  const { graph, id } = logos(
    '## To native parseInt (s: Text) -> Int\n\n',
    fn('f', 'Return parseInt("1").'),
  );
  expect(graph.natives).toContain(id('parseInt'));
  expect(graph.isNative(id('f'))).toBe(false);
  expect(graph.calls(id('f'), id('parseInt'))).toBe(true);
});

test('callgraph_closure_calls_counted', () => {
  const { callees } = logos(leaf, fn('f', 'Let unused be (m: Int) -> leaf(m).', 'Return n.'));
  expect(callees('f')).toEqual(['leaf']);
});

const apply = '## To apply (g: fn(Int) -> Int) -> Int:\n    Return g(1).\n\n';

test('a function value is followed to where it is called', () => {
  const { graph, id, names } = logos(
    leaf,
    apply,
    fn('f', 'Let other be (m: Int) -> m.', 'Return apply((m: Int) -> leaf(m)).'),
  );
  const [{ targets, unresolved }] = graph.sitesIn(id('apply'));
  expect(unresolved).toBe(false);
  expect(targets.map((target) => names(graph.calleesOf(target)))).toEqual([['leaf']]);
  expect(graph.isRecursive(id('apply'))).toBe(false);
});

test('recursion may pass through a function value', () => {
  const { graph, id } = logos(apply, fn('f', 'Return apply((m: Int) -> f(m)).'));
  expect(graph.isRecursive(id('apply'))).toBe(true);
});

test('a function out of a list is any stored one of its type', () => {
  const { graph, id } = logos(
    fn(
      'f',
      'Let steps be [(m: Int) -> m, (m: Int) -> 0].',
      'Let others be [(s: Text) -> s].',
      'Let step be item 1 of steps.',
      'Return step(n).',
    ),
  );
  const [{ targets, unresolved }] = graph.sitesIn(id('f'));
  expect({ count: targets.length, unresolved }).toEqual({ count: 2, unresolved: false });
});

test('a chain of calls may be longer than the stack', () => {
  const chain = Array.from({ length: 12_000 }, (_, i) =>
    fn(`g${i}`, `Return ${i ? `g${i - 1}` : 'f'}(n).`),
  );
  const { graph, id } = logos(chain.join(''), fn('f', 'Return g11999(n).'));
  expect(graph.components[0]).toHaveLength(12_001);
  expect(graph.reachableFrom(id('f')).size).toBe(12_001);
});
