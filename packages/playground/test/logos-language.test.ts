import { highlightCode, tagHighlighter, tags } from '@lezer/highlight';
import { logosLanguage } from '../src/logos-language.js';

function coloured(text, tag) {
  const found = [];
  const highlighter = tagHighlighter([{ tag, class: 'found' }]);
  const put = (code, classes) => classes && found.push(code);
  highlightCode(text, logosLanguage.parser.parse(text), highlighter, put, () => {});
  return found;
}

test('words that are not reserved are keywords only where they act as such', () => {
  const text = '## Main\nLet item be length of show.\nshow = length.\nIf a: Show item 1 of xs.';
  expect(coloured(text, tags.keyword).join(' ')).toBe('Let be length of If Show item of');
});

test('prose is not code, before a section, after an indented one, or in a fence', () => {
  const text =
    'Let us see.\n```\n## Main\nShow 1.\n```\n## To f:\n    Return.\nIf you like.\n## To do\nShow it.';
  expect(coloured(text, tags.keyword)).toEqual(['Return']);
});

test('a section that opens with a fence has its code in fences', () => {
  const text = '## Main\n```logos\nShow 1.\n```\nIf you like.\n```\nReturn.\n```';
  expect(coloured(text, tags.keyword)).toEqual(['Show', 'Return']);
});

test('texts hide keywords and comments, over several lines too', () => {
  const text = '## Main\nShow "a \\" # b". # c\nShow """\n## Main\n""" + `#`.';
  expect(coloured(text, tags.string)).toEqual(['"a \\" # b"', '"""', '## Main', '"""', '`#`']);
  expect(coloured(text, tags.comment)).toEqual(['# c']);
});
