import { compile, describeCopy, marksOf, ownLinesOf, summarizeCopies } from '../src/index.js';

const text = `## To grow (xs: Seq of Int, n: Int) -> Seq of Int:
    Push n to xs.
    Return xs.

## Main
Let row be [parseInt(item 2 of args())].
Repeat for i from 1 to 3:
    Show grow(row, i).
Let last be grow(row, 0).
Show last.
`;
const compiled = compile({ path: 'test.lg', text });
const explanation = compiled.explain();
const marks = marksOf(explanation);
const shown = (kind) =>
  marks
    .filter((mark) => mark.kind === kind)
    .map(({ span, label }) => `${text.slice(span.start, span.end)}: ${label}`);

test('each parameter is marked with its mode', () => {
  expect(shown('parameter')).toEqual(['xs: in place', 'n: value']);
});

test('a copy comes last, with its reason, and its cause is marked', () => {
  const [copy] = explanation.copies;
  expect(shown('copy')).toEqual(['row: copy in a loop']);
  expect(marks.at(-1)).toMatchObject({ copy, reason: copy.reason });
  expect(marks.at(-2)).toMatchObject({ kind: 'cause', span: copy.cause, copy });
  expect(describeCopy(copy)).toBe('Main copies this Seq of Int, in a loop or a recursion');
  expect(summarizeCopies([copy])).toBe('1 copy remains; 1 implicit and in a loop.');
});

test('a program with an error has no marks', () => {
  expect(marksOf(compile({ path: 'test.lg', text: '## Main\nShow x.' }).explain())).toEqual([]);
});

test("the program's own Rust leaves out the imports and the runtime", () => {
  const lines = compiled.rust.split('\n');
  const { start, end } = ownLinesOf(lines, compiled.lineOrigins);
  const own = lines.slice(start, end).join('\n');
  expect(own).toMatch(/fn grow[^]*fn program/);
  expect(own).not.toMatch(/#!\[|mod rt/);
});

test("a copy in the library is told in its caller's terms, and filling a collection is intended", () => {
  const source = `## Main
Let parts be words(item 2 of args()).
Let table be {1: parts}.
Repeat for i from 1 to length of parts:
    Let row be getOr(table, i, []).
    Push "{i}" to row.
    Show row.
`;
  const { copies } = compile({ path: 'test.lg', text: source }).explain();
  const by = (name) => copies.find((copy) => copy.function === name);
  expect(by('words')).toMatchObject({ explicit: true, reason: expect.stringMatching(/^`words`/) });
  expect(by('getOr')).toMatchObject({ explicit: false, inLoop: true, cause: null });
});

test('the marks are the same when no Rust is printed', () => {
  const planned = compile({ path: 'test.lg', text }, { print: false });
  expect(planned.rust).toBeNull();
  expect(marksOf(planned.explain())).toEqual(marks);
});
