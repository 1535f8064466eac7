import { judge, testsOf } from './judge.js';

const { fires } = testsOf('characters', { inputs: [0, 1, 2, 3, 5, 6] });

const peeking = (atEnd: string) => `
  ## To peek (text: Text, at: Int) -> Text:
      ${atEnd}
      Return item at of text.

  ## Main
  Let c be peek("aé東z", n).
  Show "{c}|{length of c}|{c + c}".
  Show [c < "b", c equals "", "az" contains c].`;

fires('a result that is one character', peeking(''), 'fn peek(text: text, at: int) -> char');
fires(
  'one that may be empty',
  peeking('If at > 4: Return "".'),
  'fn peek(text: text, at: int) -> int',
);
fires(
  'the characters of a loop, as elements and as keys',
  `
  Let mutable seen be a new Map of Text to Int.
  Let mutable stack be ["("].
  Repeat for c in "é{n}":
      Push c to stack.
      Set seen at c to n.
  Pop from stack into top.
  Show "{stack} {seen} {top}".
  Show item "1" of seen.`,
  "let stack = ['(']",
);

test.each([
  ['grows', 'Set c to c + "b".'],
  ['is given a longer text', 'If n > 1: Set c to "ab".'],
  ['is changed by a function', 'grow(c).'],
])('a variable that %s stays a text', (_, change) => {
  const source = `
  ## To grow (text: mutable Text):
      Set text to text + text.

  ## Main
  Let mutable c be item 1 of "{n}".
  ${change}
  Show c.`;
  expect(judge(['characters'], source).notes).toEqual([]);
});

test('a collection that is shown keeps an empty text as a text', () => {
  const { code } = judge(['characters'], 'Let cs be ["a", ""].\nShow cs.');
  expect(code).toContain('["a", ""]');
});

describe('text-bytes', () => {
  const { fires, leaves } = testsOf('text-bytes');
  fires('a walk', 'Repeat for b in text_bytes("é{n}"): Show b.', 'for byte in');
  fires(
    'a variable that is indexed and measured, while its text changes',
    'Let mutable t be "é{n}".\nLet bytes be text_bytes(t).\nSet t to "".\nShow length of bytes.\nShow item n of bytes.',
    'toInt(bytes[n])',
  );
  leaves(
    'bytes that are changed',
    'Let mutable bytes be text_bytes("{n}").\nSet item 1 of bytes to 300.\nShow bytes.',
  );
});
