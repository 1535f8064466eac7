import { respell, type Way, ways } from '../src/respell/respell.js';
import { outputOf } from './interpret.js';

/** A program whose loop has these statements. */
function inLoop(...statements: string[]): string {
  return `## To bump (n: mutable Int) -> Int:
    Increase n by 1.
    Return n.

## Main
Let xs be [3, 1, 2].
Let total be 0.
Repeat for i from 1 to 3:
${statements.map((statement) => `    ${statement}\n`).join('')}Show (xs, total).
`;
}

describe('a respelling reads as a person would write it', () => {
  test.each<[Way, string[], string]>([
    [
      'named',
      ['If xs[i] > 1: total += 1.'],
      '    Let part1 be xs[i].\n    If part1 > 1: total += 1.',
    ],
    ['folded', ['Let next be i + 1.', 'total += next * 2.'], '3:\n    total += (i + 1) * 2.'],
    [
      'helper',
      ['Set total to total + xs[i].'],
      '## To helper1 (total: Int, xs: Seq of Int, i: Int) -> Int:\n    Return total + xs[i].',
    ],
    [
      'loop_helper',
      ['total += xs[i].'],
      '## To helper1 (total: mutable Int, xs: Seq of Int):\n    Repeat for i from 1 to 3:',
    ],
    [
      'while',
      ['total += i.'],
      'Let mutable i be 1.\nWhile i is at most 3:\n    total += i.\n    Set i to i + 1.',
    ],
    ['mirrored', ['If xs[i] is at most i + 1: total += 1.'], 'If i + 1 is at least xs[i]:'],
    [
      'early_return',
      ['total += i.'],
      'If 3 is less than 1:\n    Show (xs, total).\n    Return.\nRepeat',
    ],
  ])('%s', (way, statements, expected) => {
    expect(respell(inLoop(...statements), way)).toContain(expected);
  });
});

describe('every way keeps the meaning of', () => {
  test.each([
    ['a read that a test guards', inLoop('If i < 3 and xs[i + 1] > 1: total += 1.')],
    ['an update of an element', inLoop('xs[4 - i] += xs[i] * xs[-1].')],
    ['operands that act', inLoop('If bump(total) > total - 1: xs[i] = bump(total) + total * 2.')],
    ['a swap', inLoop('Let held be xs[1].', 'xs[1] = xs[i].', 'xs[i] = held.')],
    ['a hidden variable', inLoop('Let more be total + 1.', 'Let total be 9.', 'xs[i] = more.')],
    ['an interpolation', inLoop('Let more be i + 1.', 'Show "{more} {xs[i] < 2}".')],
    ['a chain of comparisons', inLoop('If 1 < xs[i] <= 2 or i is odd: total += i.')],
    ['a number as a condition', inLoop('If xs[i] - 1: total += 1.', 'Show xs[i] * 0.5.')],
    ['a Continue', inLoop('If i == 2:', '    Continue.', 'total += i.')],
    ['a counter that is written', inLoop('total += i.', 'Set i to 7.', 'total += i.')],
    ['a bound that changes', inLoop('Repeat for j from 1 to length of xs:', '    Push j to xs.')],
    ['a walk of a snapshot', inLoop('Repeat for x in xs:', '    xs[3] += x.')],
    ['a counter that hides', inLoop('Repeat for i from 5 to 6:', '    total += i.', 'total += i.')],
    [
      'a closure',
      inLoop('Let more be total + 1.', 'Let f be (n: Int) -> n + more.', 'total += f(i).'),
    ],
    ['Windows line ends', inLoop('total += xs[i].').replaceAll('\n', '\r\n').trimEnd()],
    [
      'a generic function',
      `## To count of [T] (xs: Seq of T, wanted: T) -> Int:
    Let found be 0.
    Repeat for x in xs:
        If x == wanted:
            found += 1.
    Return found.

## Main
Show count([1, 2, 1], 1) + count(["a"], "a").
`,
    ],
  ])('%s', (_, text) => {
    const respelled = ways.flatMap((way) => respell(text, way) ?? []);
    const expected = outputOf(text);
    expect(expected).not.toContain('error');
    expect(respelled).not.toEqual([]);
    expect(respelled.map((each) => outputOf(each))).toEqual(respelled.map(() => expected));
  });
});

test('code that runs once is left alone', () => {
  const text = '## Main\nLet xs be [1].\nLet first be xs[1].\nShow first + 1 < xs[1].\n';
  expect(ways.filter((way) => respell(text, way) !== undefined)).toEqual([]);
});

test('a program with an error is refused', () => {
  expect(() => respell('## Main\nShow nothere.', 'named')).toThrow('In: Show nothere.');
});
