import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { editing, startEditor } from './editor.js';

const codes = (diagnostics) => diagnostics.map(({ code }) => code);
const some = (diagnostics) => diagnostics.length > 0;
const none = (diagnostics) => diagnostics.length === 0;
const importer = '[Lib](file:lib.lg)\n\n## Main\nShow twice(2).\n';
const lib = '## To twice (n: Int) -> Int:\n    Return 2 * n.\n';

test('diagnostics follow each edit, and go when the file is closed', async () => {
  const editor = await editing('## Main\nLet total be 1.\nShow totl.\n');
  const [error] = await editor.diagnostics();
  expect(error).toMatchObject({ code: 'unknown-name', severity: 1, source: 'tenure' });
  expect(error.message).toContain('Did you mean `total`?');
  await editor.type('totl', 'total');
  expect(await editor.diagnostics()).toEqual([]);
  await editor.type('be 1', 'be');
  expect(codes(await editor.diagnostics())).toEqual(['syntax']);
  await editor.close('main.lg');
  expect(await editor.diagnostics()).toEqual([]);
});

test.each(['\n', '\r\n', '\r'])('columns count UTF-16 units, with the line end %j', async (end) => {
  const text = ['# Été 🎉', '## Main', 'Let 𝑥 be "日本🎉".', 'Show "é🎉{𝑥}" + größe.', ''].join(
    end,
  );
  const editor = await editing(text);
  const [{ range }] = await editor.diagnostics();
  expect(range).toEqual({ start: { line: 3, character: 17 }, end: { line: 3, character: 22 } });
  await editor.type('größe', '𝑥');
  expect(await editor.diagnostics()).toEqual([]);
  const edit = await editor.askAt('rename', '{|𝑥}', { newName: 'y' });
  expect(editor.applied(edit)).toEqual({
    'main.lg': text.replace('größe', '𝑥').replaceAll('𝑥', 'y'),
  });
});

test('an ownership error points at its cause', async () => {
  const editor = await editing(
    '## To eat (xs: Seq of Int):\n    Show xs.\n## Main\nLet xs be [1].\nGive xs to eat.\nShow xs.\n',
  );
  const [{ code, relatedInformation }] = await editor.diagnostics();
  expect(code).toBe('use-after-give');
  expect(editor.describe(relatedInformation[0].location)).toBe('main.lg:5 xs');
});

test('tests are checked as well as Main', async () => {
  const editor = await editing('## Main\nShow a.\n\n## Test sums\nAssert that b == 1.\n');
  expect((await editor.diagnostics()).map(({ range }) => range.start.line)).toEqual([1, 4]);
});

test('an importer follows the unsaved buffer of its import, and the disk once that closes', async () => {
  const editor = await editing(importer, { 'lib.lg': lib });
  expect(await editor.diagnostics()).toEqual([]);
  await editor.open('lib.lg');
  await editor.type('twice', 'double', 'lib.lg');
  expect(codes(await editor.diagnostics('main.lg', some))).toEqual(['unknown-function']);
  await editor.close('lib.lg');
  expect(await editor.diagnostics('main.lg', none)).toEqual([]);
});

test('a change on disk is noticed without word from the editor', async () => {
  const editor = await editing(importer);
  expect(codes(await editor.diagnostics())).toEqual(['bad-import']);
  editor.write('lib.lg', lib);
  expect(await editor.diagnostics('main.lg', none)).toEqual([]);
});

test('a buffer is found through a symbolic link', async () => {
  const editor = await startEditor({ 'real.lg': lib });
  symlinkSync(join(editor.root, 'real.lg'), join(editor.root, 'lib.lg'));
  await editor.open('real.lg', lib.replace('twice', 'double'));
  await editor.open('main.lg', importer);
  expect(codes(await editor.diagnostics())).toEqual(['unknown-function']);
});

test('an error deep in the imports shows on the link that leads to it', async () => {
  const editor = await editing(importer, {
    'lib.lg': `[Deep](file:sub/deep.lg)\n${lib}`,
    'sub/deep.lg': '## To f () -> Int:\n    Return "a".\n',
  });
  const [{ message, range, relatedInformation }] = await editor.diagnostics();
  expect(message).toMatch(/^In deep\.lg: /);
  expect(editor.document('main.lg').getText(range)).toBe('[Lib](file:lib.lg)');
  expect(editor.describe(relatedInformation[0].location)).toBe('sub/deep.lg:2 "a"');
});

test("the project's overflow applies, and a bad manifest is named", async () => {
  const manifest = (line) => `[package]\nname = "p"\n${line}\n`;
  const editor = await startEditor({ 'Largo.toml': manifest('overflow = "wrap"') });
  await editor.open('src/main.lg', '## Main\nShow 99999999999999999999.\n');
  expect(codes(await editor.diagnostics('src/main.lg'))).toEqual(['bad-literal']);
  editor.write('Largo.toml', manifest('overflow = "grow"'));
  await editor.diagnostics('src/main.lg', none);
  editor.write('Largo.toml', manifest('overflow = '));
  expect(codes(await editor.diagnostics('src/main.lg', some))).toEqual(['bad-manifest']);
});

test('a buffer that is not a file is checked, and a folder is no import', async () => {
  const editor = await editing('[Here](file:.)\n## Main\nShow 1.\n');
  await editor.open('untitled:1', importer);
  expect((await editor.diagnostics('untitled:1'))[0].message).toContain('not saved');
  expect((await editor.diagnostics())[0].message).toContain('is not a file');
});

describe('a quick fix', () => {
  const eat = '## To eat (xs: Seq of Int):\n    Show xs.\n## Main\nLet xs be [1].\n';
  const shape = '## A Shape is one of:\n    A Dot.\n    A Ring with r Int.\n    A Box.\n## Main\n';
  const both = '[A](file:a.lg) [B](file:b.lg)\n## Main\n';
  const files = { 'a.lg': lib, 'b.lg': lib };

  test.each([
    ['respells a variable', '## Main\nLet total be 1.\nShow "{totl}".', '"{total}"'],
    ['respells a keyword', '## Main\nShwo 1.', 'Show 1.'],
    ['respells a header', '## Mian\nShow 1.', '## Main'],
    ['respells a type', '## Main\nLet x: str be "a".', 'x: Text'],
    ['respells an imported function', `${both}Show A::twcie(1).`, 'A::twice(1)'],
    [
      'respells an import',
      '[Shapes](file:a.lg)\n## Main\nShow Shaeps::twice(1).',
      'Shapes::twice(1)',
    ],
    ['chooses an import', `${both}Show twice(1).`, 'A::twice(1)'],
    ['adds a colon', '## Main\nIf true\n    Show 1.', 'If true:\n'],
    ['adds a bracket', '## Main\nShow max(1, 2.', 'max(1, 2).'],
    ['declares a variable', '## Main\nSet count to 1.', 'Let count be 1.'],
    ['gives a copy', `${eat}Give xs to eat.\nShow xs.`, 'Give copy of xs to eat.'],
    ['gives a copy in a call', `${eat}eat(Give xs).\nShow xs.`, 'eat(Give copy of xs).'],
    [
      'copies out of a zone',
      `${eat}Inside a zone called "Z":\n    Let ys be [2].\n    Set xs to ys.`,
      'to copy of ys',
    ],
    ['keeps a result', `${eat}xs.sort().`, 'Set xs to xs.sort().'],
    [
      'adds arms',
      `${shape}Inspect Dot:\n    # why\n    When Dot: Show 1.`,
      '    When Ring: Require',
    ],
  ])('%s', async (_, text, expected) => {
    const editor = await editing(text, files);
    const diagnostics = await editor.diagnostics();
    const [fix] = await editor.ask('codeAction', {
      range: diagnostics[0].range,
      context: { diagnostics },
    });
    const fixed = editor.applied(fix.edit)['main.lg'];
    expect(fixed).toContain(expected);
    await editor.type(text, fixed);
    expect(await editor.diagnostics()).toEqual([]);
  });
});
