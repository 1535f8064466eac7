import { decodeSource, type ImportHost } from '../src/index.js';
import { errors, lower, main, printed } from './lowering.js';

const clean = `## A Café has:
    A size: Int.
## Main
Let p be a new Café.
If p's size < 1:
    Show """
        a
        b
    """.
    Show "é".
`;

describe('a file as people save it', () => {
  test.each([
    ['a byte-order mark', `\ufeff${clean}`],
    ['CRLF', clean.replaceAll('\n', '\r\n')],
    ['CR', clean.replaceAll('\n', '\r')],
    ['tabs', clean.replaceAll('    ', '\t')],
    ['a margin on every line', clean.replace(/^/gm, '        ')],
    ['two-space indents', clean.replaceAll('    ', '  ')],
    ['no final line break', clean.trimEnd()],
    ['trailing spaces', clean.replace(/([.:])\n/g, '$1  \n')],
    ['non-breaking spaces', clean.replaceAll(' ', '\u00a0')],
    ['a curly apostrophe', clean.replace("'", '’')],
    ['curly quotes', clean.replace('"é"', '“é”')],
    ['decomposed accents', clean.replace('Café', 'Café'.normalize('NFD'))],
  ])('with %s', (_, text) => {
    expect(printed(text)).toBe(printed(clean));
  });

  const utf16 = (text: string) => Buffer.from(text, 'utf16le');
  test.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${clean}`)],
    ['UTF-16LE', utf16(`\ufeff${clean}`)],
    ['UTF-16BE', utf16(`\ufeff${clean}`).swap16()],
    ['UTF-16LE without a mark', utf16(clean)],
    ['UTF-16BE without a mark', utf16(clean).swap16()],
  ])('in %s', (_, bytes) => {
    expect(decodeSource('a.lg', bytes)).toEqual({ path: 'a.lg', text: clean });
  });

  test('in a legacy code page is refused at the first such byte', () => {
    expect(decodeSource('a.lg', Buffer.from(clean, 'latin1'))).toMatchObject({
      code: 'bad-encoding',
      labels: [{ span: { start: clean.indexOf('é') } }],
    });
  });

  test('that is not text is refused', () => {
    expect(errors('Show "\0".')).toMatchObject([{ code: 'bad-encoding' }]);
  });
});

test('prose, fenced examples and other headers are skipped', () => {
  const literate = [
    "# It's a title",
    '```',
    '## Main',
    'Show 0.',
    '```',
    '## To do',
    '## A short history',
    '## Main',
    '    Show 1.',
    '',
    'Show and tell is "prose.',
  ];
  expect(main(literate.join('\n'))).toBe('show(1)');
});

test('a section that opens with a fence takes its code from its fences', () => {
  const fenced = (info: string, text: string) => `\`\`\`${info}\n${text}\n\`\`\`\n`;
  const body = `${fenced('logos', 'Show 1.')}Show and tell.\n${fenced('output', '1')}${fenced('', 'Show 2.')}`;
  expect(main(`## Main\n${body}`)).toBe('show(1) show(2)');
});

test.each([
  ['prose in the middle', '## Main\n  Show 1.\nShwo 2.\n  Show 3.', 'bad-indentation'],
  ['a statement after a function', '## To f:\n  Show 1.\nShow 2.', 'bad-indentation'],
  ['colour codes on a header', '\x1b[1m## To f:\n  Show 1.\n## Main\nShow 2.', 'bad-character'],
])('code is not skipped in silence for %s', (_, source, code) => {
  expect(errors(source)).toMatchObject([{ code }]);
});

describe('imports', () => {
  const hostOf = (files: Record<string, string>): ImportHost => ({
    load: (_, path) => (path in files ? { path, text: files[path] } : { error: 'no such file' }),
  });
  const one = (result: number) => `## To one -> Int:\n  Return ${result}.\n`;

  test('bring in definitions, but not a Main', () => {
    const host = hostOf({ 'a.lg': `## A P has:\n  An x: Int.\n${one(1)}## Main\nShow 9.` });
    const program = lower('See [A](file:a.lg).\n## Main\nShow a new A::P with x one().', host);
    expect(program.functions).toHaveLength(2);
    expect(program.modules).toMatchObject([
      { file: 0, imports: [{ specifier: 'file:a.lg', module: 1 }], exports: [] },
      { file: 1, imports: [], exports: [{ name: 'P' }, { name: 'one' }] },
    ]);
  });

  test('load each file once, in a cycle too', () => {
    const host = hostOf({ 'a.lg': '[B](file:b.lg)', 'b.lg': '[A](file:a.lg)' });
    const { modules } = lower('[A](file:a.lg) [B](file:b.lg)\n## Main\nShow 1.', host);
    expect(modules.map(({ imports }) => imports.map(({ module }) => module))).toEqual([
      [1, 2],
      [2],
      [1],
    ]);
  });

  test('must be told apart if two define a name', () => {
    const host = hostOf({ 'a.lg': one(1), 'b.lg': one(2) });
    const header = '[A](file:a.lg) [B](file:b.lg)\n## Main\n';
    expect(errors(`${header}Show one().`, host)).toMatchObject([{ code: 'ambiguous-name' }]);
    expect(printed(`${header}Show B::one().`, host)).toMatch(
      /fn (one\S*)\(\) -> int \{ return 2 \}.*show\(\1\(\)\)/,
    );
  });

  test('have their errors reported in their own file', () => {
    const host = hostOf({ 'a.lg': '## To f:\n  Show x.' });
    expect(errors('[A](file:a.lg)\n## Main\nf().', host)).toMatchObject([
      { path: 'a.lg', line: 2, at: 'x' },
    ]);
  });

  test.each([
    ['file:gone.lg', 'no such file'],
    ['https://example.com/a.lg', 'network'],
  ])('of %s are refused', (target, reason) => {
    expect(errors(`[A](${target})\n## Main\nShow 1.`, hostOf({}))).toMatchObject([
      { code: 'bad-import', message: expect.stringContaining(reason) },
    ]);
  });
});
