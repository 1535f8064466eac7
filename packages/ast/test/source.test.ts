import { lineText, positionAt } from '../src/index.js';

const file = { path: 'a.lg', text: 'one\r\n😀two\rthree\n' };

test('any line break ends a line', () => {
  expect([1, 2, 3, 4].map((line) => lineText(file, line))).toEqual(['one', '😀two', 'three', '']);
});

test('a column counts code points', () => {
  expect(positionAt(file, file.text.indexOf('two'))).toEqual({ line: 2, column: 2 });
});

test('the end of the file has a position', () => {
  expect(positionAt(file, file.text.length)).toEqual({ line: 4, column: 1 });
});

test('a column counts only the surrogate pairs of its own line', () => {
  const text = '😀😀\na😀b😀c';
  const columns = [...'abc'].map((c) => positionAt({ path: 'a.lg', text }, text.indexOf(c)).column);
  expect(columns).toEqual([1, 3, 5]);
});
