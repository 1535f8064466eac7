import picocolors from 'picocolors';
import { findingsAsText, messageAsText } from '../src/terminal/messages.js';

const plain = picocolors.createColors(false);

/** A message whose labels are the first places where `text` has each of `quotes`. */
function render(text, ...quotes) {
  const labels = quotes.map((quote, position) => ({
    span: { file: 0, start: text.indexOf(quote), end: text.indexOf(quote) + quote.length },
    text: position === 0 ? 'here' : 'because',
  }));
  const message = { severity: 'error', code: 'code', message: 'Wrong.', labels, hint: 'Mend it.' };
  return messageAsText(message, [{ path: 'a.lg', text }], plain).split('\n');
}

test('shows the code, the place, the labels in source order and the hint', () => {
  expect(render(`Give xs.\n${'\n'.repeat(8)}Show ys.\n`, 'ys', 'xs')).toEqual([
    'error[code]: Wrong.',
    '  --> a.lg:10:6',
    '   |',
    ' 1 | Give xs.',
    '   |      -- because',
    '...',
    '10 | Show ys.',
    '   |      ^^ here',
    '  hint: Mend it.',
    '',
  ]);
});

test.each([
  ['tabs', '\ta\tbad', '1 |     a   bad', '  |         ^^^ here'],
  ['wide characters', '名前😀 bad', '1 | 名前😀 bad', '  |        ^^^ here'],
  ['combining marks', 'e\u0301 bad', '1 | e\u0301 bad', '  |   ^^^ here'],
  ['terminal commands', '\x1b[2J\u202e bad', '1 | \ufffd[2J\ufffd bad', '  |       ^^^ here'],
  ['a CRLF', 'a bad\r\nb', '1 | a bad', '  |   ^^^ here'],
])('keeps the carets under their text with %s', (_, text, line, carets) => {
  expect(render(text, 'bad').slice(3, 5)).toEqual([line, carets]);
});

test('cuts a very long line to a window around the label', () => {
  const [, place, , line, carets] = render(`${'a'.repeat(1e5)}bad${'z'.repeat(1e5)}`, 'bad');
  expect(place).toBe(' --> a.lg:1:100001');
  expect(line).toBe(`1 | …${'a'.repeat(40)}bad${'z'.repeat(77)}…`);
  expect(carets.indexOf('^^^')).toBe(line.indexOf('bad'));
});

test('shows a line once for two labels, and marks a span of many lines on its first', () => {
  expect(render('If a:\n  b\n', 'a:\n  b', 'If').slice(3, 6)).toEqual([
    '1 | If a:',
    '  | -- because',
    '  |    ^^ here',
  ]);
});

test('marks an empty span, and leaves out a span with no source', () => {
  expect(render('', '').slice(3, 5)).toEqual(['1 |', '  | ^ here']);
  const labels = [{ span: { file: -1, start: 0, end: 0 }, text: 'nowhere' }];
  expect(messageAsText({ severity: 'note', code: 'c', message: 'M.', labels }, [], plain)).toBe(
    'note[c]: M.\n',
  );
});

test('says how many messages it leaves out', () => {
  const messages = Array(53).fill({ severity: 'error', code: 'c', message: 'M.', labels: [] });
  const text = findingsAsText({ messages, files: [] }, plain);
  expect(text.match(/error/g)).toHaveLength(50);
  expect(text).toContain('3 more messages not shown');
});
