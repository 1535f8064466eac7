import { childrenOf, type Node } from '@tenure/ast';
import { limits } from '../src/index.js';
import { errors, lower } from './lowering.js';

const lines = (count: number, line: (i: number) => string) =>
  Array.from({ length: count }, (_, i) => line(i)).join('\n');
const blocks = (depth: number) =>
  `${lines(depth, (i) => `${' '.repeat(i)}If true:`)}\n${' '.repeat(depth)}Show 1.`;

function depthOf(node: Node): number {
  return 1 + childrenOf(node).reduce((deepest, child) => Math.max(deepest, depthOf(child)), 0);
}

test.each([
  ['a sum', `Show x${' + x'.repeat(5000)}.`],
  ['a conjunction', `Show x${' and x'.repeat(5000)}.`],
  ['a concatenation', `Show ""${' + x'.repeat(5000)}.`],
  ['an else-if chain', `If x == 0: Show 0.\n${lines(2000, (i) => `elif x == ${i}: Show ${i}.`)}`],
])('%s of thousands of parts gives a shallow tree', (_, source) => {
  const [{ body }] = lower(`Let x be 1.\n${source}`).functions;
  expect(depthOf(body[1])).toBeLessThan(50);
});

test.each([
  'grid[@][-1]',
  'length of (items -2 through -1 of grid[@])',
  'grid[grid[@][-1]][-2]',
  'grid[length of [(x: Int) -> @]][-1]',
])('the tree grows in proportion as %s nests', (form) => {
  const sizeAt = (depth: number) => {
    const nested = Array.from({ length: depth }).reduce<string>((e) => form.replace('@', e), '1');
    return lower(`Let grid be [[1]].\ngrid[${nested}][-1] += 1.`).nodeCount;
  };
  expect(sizeAt(12)).toBeLessThan(2.5 * sizeAt(6));
});

test('200 nested blocks, and 200 nested brackets, are accepted', () => {
  expect(depthOf(lower(blocks(200)).functions[0].body[0])).toBeGreaterThan(200);
  expect(
    depthOf(lower(`Show ${'(1 + '.repeat(200)}1${')'.repeat(200)}.`).functions[0].body[0]),
  ).toBeGreaterThan(200);
});

test('a long chain of unknown types is solved from its far end', () => {
  const chain = lines(2000, (i) => `Let x${i + 1} be []. Set x${i} to x${i + 1}.`);
  const { symbols } = lower(`Let x0 be [].\n${chain}\nPush "a" to x2000.`);
  expect(symbols.find(({ name }) => name === 'x0').type).toEqual({
    kind: 'seq',
    element: { kind: 'text' },
  });
});

test.each([
  ['blocks', blocks(300)],
  ['brackets', `Show ${'('.repeat(10_000)}.`],
  ['prefixes', `Show ${'not '.repeat(10_000)}true.`],
  ['postfixes', `Show x${'[1]'.repeat(10_000)}.`],
  ['keys', `Set x${' at 1'.repeat(10_000)} to 1.`],
  ['a tuple', `Show (${'1, '.repeat(13)}).`],
  ['a type that doubles', `Let x0 be 1.\n${lines(64, (i) => `Let x${i + 1} be (x${i}, x${i}).`)}`],
  [
    'an unknown type that doubles',
    `Let x0 be [].\n${lines(64, (i) => `Let x${i + 1} be []. Push (x${i + 1}, x${i + 1}) to x${i}.`)}`,
  ],
  ['a generic function', '## To f of [T] (x: T):\n  f([x]).\n## Main\nf(1).'],
  [
    'a generic type',
    '## A B of [T] has:\n  An x: Seq of B of Seq of T.\n## Main\nLet b be a new B of Int.',
  ],
  [
    'inferred results',
    `${lines(1000, (i) => `## To f${i}:\n  Return f${i + 1}().`)}\n## To f1000:\n  Return 1.`,
  ],
  [
    'a struct that doubles',
    `## A S0 has:\n  An x: Int.\n${lines(40, (i) => `## A S${i + 1} has:\n  An x: S${i}.\n  A y: Option of S${i}.`)}`,
  ],
  ['a format', 'Show "{1:.100000}".'],
  ['a file', ' '.repeat(limits.sourceLength)],
])('the limit on %s is reported', (_, source) => {
  expect(errors(source)[0].code).toBe('limit-exceeded');
});

test('errors past the limit are left out', () => {
  expect(errors(lines(500, (i) => `Show x${i}.`))).toHaveLength(limits.errors);
});
