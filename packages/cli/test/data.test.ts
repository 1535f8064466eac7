import { Sandbox, tenure } from './sandbox.js';

const reader = `## Main
Let words be args().
If words[2] == "console":
    Repeat for i from 1 to 3:
        Read line from the console.
        Show "<{line}>".
Otherwise if words[2] == "write":
    Write "x" to file words[3].
Otherwise:
    Read text from file words[2].
    Show "{length of text} <{text}>".
`;
const box = new Sandbox({ 'main.lg': reader, 'folder/keep': '' });
beforeAll(async () => expect(await box.tenure('build main.lg')).toMatchObject({ status: 0 }));

const text = 'Иван,é\n😀\n';
const utf16 = (source) => Buffer.from(source, 'utf16le');
const readable = [
  ['UTF-8', Buffer.from(text)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
  ['UTF-16LE with a mark', utf16(`\ufeff${text}`)],
  ['UTF-16BE with a mark', utf16(`\ufeff${text}`).swap16()],
  ['UTF-16LE without a mark', utf16(text)],
  ['UTF-16BE without a mark', utf16(text).swap16()],
];
const legacy = 'is not valid UTF-8; it may be in a legacy code page such as Windows-1252';
const unreadable = [
  ['a code page', Buffer.from([...Buffer.from('\ufffd\ncaf'), 0xe9]), `line 2 ${legacy}`],
  [
    'UTF-16 cut short',
    utf16('\ufeffab').subarray(0, 5),
    'it starts as UTF-16, but is not valid UTF-16',
  ],
  [
    'what fits two encodings',
    utf16('名前と住所\n'),
    'it could be UTF-16, or UTF-8 with zero bytes; a byte-order mark would say which',
  ],
  ['UTF-32', Buffer.from([0xff, 0xfe, 0, 0, 97, 0, 0, 0]), 'it is UTF-32, or is not text'],
];

describe.each([
  ['compiled', [box.path('main')]],
  ['interpreted', [...tenure, 'run', '-i', 'main.lg', '--']],
])('a program that is %s', (_, command) => {
  const run = (args, options = {}) => box.tenure(args, { command, ...options });
  const success = (stdout) => ({ status: 0, stdout, stderr: '' });
  const failure = (message, line) => ({
    status: 1,
    stderr: `error: ${message}\n  at main.lg:${line}\n`,
  });

  test.each(readable)('reads %s', async (_, bytes) => {
    box.write('data', bytes);
    expect(await run('data')).toEqual(success(`17 <${text}>\n`));
    expect(await run('console', { input: bytes })).toEqual(success('<Иван,é>\n<😀>\n<>\n'));
  });

  test.each(['\n', '\r\n', '\r'])('ends a line of the console at %j', async (end) => {
    const input = ['a ', '', 'b', ''].join(end);
    expect(await run('console', { input })).toEqual(success('<a >\n<>\n<b>\n'));
  });

  test.each(['one\0two\0', 'a\0list\0of\0names\0', 'Köln \0\nBasel\n', 'line\n\0next\nend\n!'])(
    'keeps the zero bytes in the UTF-8 %j',
    async (content) => {
      box.write('data', content);
      expect(await run('data')).toEqual(success(`${Buffer.byteLength(content)} <${content}>\n`));
    },
  );

  test.each(['ab\n', 'Иван\n', 'नाम\n', '名前と電話番号\n', 'name: 中\n'])(
    'knows %j for UTF-16 without a mark',
    async (content) => {
      for (const bytes of [utf16(content), utf16(content).swap16()]) {
        box.write('data', bytes);
        expect(await run('data')).toEqual(success(`${Buffer.byteLength(content)} <${content}>\n`));
      }
    },
  );

  test('takes a mark at its word', async () => {
    box.write('data', '\ufeffabc\0\n');
    expect(await run('data')).toEqual(success('5 <abc\0\n>\n'));
  });

  test.each(unreadable)('says why it cannot read %s', async (_, input, reason) => {
    box.write('data', input);
    expect(await run('data')).toMatchObject(failure(`cannot read data: ${reason}`, 10));
    expect(await run('console', { input })).toMatchObject(
      failure(`cannot read the console: ${reason}`, 5),
    );
  });

  test.each([
    ['absent', 'cannot read absent: no such file or directory', 10],
    ['folder', 'cannot read folder: is a directory', 10],
    ['write main.lg/below', 'cannot write main.lg/below: not a directory', 8],
  ])("gives the system's reason for: %s", async (args, message, line) => {
    expect(await run(args)).toMatchObject(failure(message, line));
  });

  test.each([
    ['< folder', 'is a directory'],
    ['0> /dev/null', 'bad file descriptor'],
  ])('does not take a console that fails (%s) for an empty one', async (redirection, reason) => {
    expect(await run('console', { shell: `exec "$@" ${redirection}` })).toEqual({
      stdout: '',
      ...failure(`cannot read the console: ${reason}`, 5),
    });
  });
});

describe('Largo.toml', () => {
  const manifest = '[package]\nentry = "é.lg"\n';
  const run = (bytes) =>
    new Sandbox({ 'Largo.toml': bytes, 'é.lg': '## Main\nShow 1.\n' }).tenure('run -i');

  test('may be UTF-16', async () => {
    expect(await run(utf16(`\ufeff${manifest}`))).toEqual({ status: 0, stdout: '1\n', stderr: '' });
  });

  test('is refused in a code page', async () => {
    expect(await run(Buffer.from(manifest, 'latin1'))).toMatchObject({
      status: 1,
      stderr: `error[bad-manifest]: Largo.toml: line 2 ${legacy}.\n`,
    });
  });
});
