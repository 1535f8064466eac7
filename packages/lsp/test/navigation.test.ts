import { editing } from './editor.js';

const shapes = `## A Point has:
    x: Int.
    y: Int.

## To norm (p: Point) -> Int:
    # The distance along the grid.
    Return abs(p's x) + abs(p.y).
`;
const main = `[Shapes](file:lib/shapes.lg)

## Main
Let p be a new Point with x 1 and y 2.
Show "{Shapes::norm(p)} {p's x}".
`;
const other = '[S](file:shapes.lg)\n## Test norm\nAssert that norm(a new Point with x 3) == 3.\n';
const files = { 'lib/shapes.lg': shapes, 'lib/other.md': other, 'alone.lg': shapes };

test('definitions are found across imports', async () => {
  const editor = await editing(main, files);
  const definition = async (piece) => editor.describe(await editor.askAt('definition', piece));
  expect(await definition('::no|rm')).toBe('lib/shapes.lg:5 norm');
  expect(await definition("p's |x")).toBe('lib/shapes.lg:2 x');
  expect(await definition('norm(|p')).toBe('main.lg:4 p');
  expect(await definition('file:l|ib')).toBe('lib/shapes.lg:1 ');
  expect(await editor.hover('::no|rm')).toContain(
    'To norm (p: Point) -> Int\n```\n\nThe distance along the grid.',
  );
});

test('references include the importers that are not open', async () => {
  const editor = await editing(main, files);
  const references = async (includeDeclaration) =>
    (await editor.askAt('references', "p's |x", { context: { includeDeclaration } })).map((one) =>
      editor.describe(one),
    );
  const uses = ['main.lg:4 x', 'main.lg:5 x', 'lib/shapes.lg:7 x', 'lib/other.md:3 x'];
  expect(await references(false)).toEqual(uses);
  expect(await references(true)).toEqual(uses.toSpliced(2, 0, 'lib/shapes.lg:2 x'));
  expect(await editor.askAt('documentHighlight', 'Let |p')).toHaveLength(3);
});

test('a rename reaches every importer, and no other file', async () => {
  const editor = await editing(main, files);
  expect(await editor.askAt('prepareRename', '::no|rm')).toMatchObject({ placeholder: 'norm' });
  expect(editor.applied(await editor.askAt('rename', '::no|rm', { newName: 'size' }))).toEqual({
    'main.lg': main.replace('norm', 'size'),
    'lib/shapes.lg': shapes.replace('norm', 'size'),
    'lib/other.md': other.replace('norm(', 'size('),
  });
});

test('a rename that is not safe is refused with its reason', async () => {
  const editor = await editing(main, files);
  await editor.open('lib/shapes.lg');
  await expect(editor.askAt('prepareRename', 'a|bs', {}, 'lib/shapes.lg')).rejects.toThrow(
    'library',
  );
  await expect(editor.askAt('rename', 'a|bs', { newName: 'b' }, 'lib/shapes.lg')).rejects.toThrow(
    'library',
  );
  await expect(editor.askAt('rename', 'Sh|ow', { newName: 'b' })).rejects.toThrow(
    'no declared name',
  );
  await expect(editor.askAt('rename', "p's |x", { newName: 'y' })).rejects.toThrow('defined twice');
});

test('symbols are a tree, or a list for an editor that takes no tree', async () => {
  const tree = await (await editing(shapes)).ask('documentSymbol');
  expect(tree.map(({ name, children }) => [name, ...children.map((child) => child.name)])).toEqual([
    ['Point', 'x', 'y'],
    ['norm'],
  ]);
  const editor = await editing(shapes, {}, { capabilities: {} });
  expect(
    (await editor.ask('documentSymbol')).map(({ location }) => editor.describe(location)),
  ).toEqual(['main.lg:1 Point', 'main.lg:2 x', 'main.lg:3 y', 'main.lg:5 norm']);
});

test('symbols are found in the whole workspace', async () => {
  const editor = await editing(main, files);
  const found = await editor.connection.sendRequest('workspace/symbol', { query: 'pnt' });
  expect(found.map(({ location }) => editor.describe(location))).toEqual([
    'alone.lg:1 Point',
    'lib/shapes.lg:1 Point',
  ]);
});

test('a half-typed line has completion and definitions', async () => {
  const editor = await editing(`${main}If norm(p) > p's `, files);
  const context = { triggerKind: 2, triggerCharacter: ' ' };
  const items = await editor.askAt('completion', "> p's |", { context });
  expect(items.map(({ label, detail }) => [label, detail])).toEqual([
    ['x', 'x: Int'],
    ['y', 'y: Int'],
  ]);
  expect(await editor.askAt('completion', 'If |', { context })).toEqual([]);
  const [first] = await editor.askAt('completion', 'If no|');
  expect(first.textEdit).toEqual({
    newText: 'p',
    range: { start: editor.at('If |no'), end: editor.at('If no|') },
  });
  expect(editor.describe(await editor.askAt('definition', 'If no|rm'))).toBe(
    'lib/shapes.lg:5 norm',
  );
});

test('colours are split at line ends, and count UTF-16 units', async () => {
  const editor = await editing('Prose.\r\n## Main\r\nLet é be """🎉\r\nb""" + abs(1). # why\r\n');
  const { tokenTypes } = editor.server.semanticTokensProvider.legend;
  const { data } = await editor.ask('semanticTokens/full');
  const lines = editor.document('main.lg').getText().split('\r\n');
  const tokens = [];
  for (let i = 0, line = 0, column = 0; i < data.length; i += 5) {
    [line, column] = [line + data[i], (data[i] > 0 ? 0 : column) + data[i + 1]];
    tokens.push(`${tokenTypes[data[i + 3]]} ${lines[line].slice(column, column + data[i + 2])}`);
  }
  expect(tokens).toEqual([
    ...['keyword Main', 'keyword Let', 'variable é', 'keyword be', 'string """🎉', 'string b"""'],
    ...['operator +', 'function abs', 'number 1', 'comment # why'],
  ]);
});

test('formatting changes only what it must, and nothing that does not parse', async () => {
  const editor = await editing('## Main\nLet x   be 1.\nShow x.\n');
  const options = { tabSize: 4, insertSpaces: true };
  expect(await editor.ask('formatting', { options })).toEqual([
    { range: { start: editor.at('|Let'), end: editor.at('|Show') }, newText: 'Let x be 1.\n' },
  ]);
  await editor.type('Show x', 'Show (');
  expect(await editor.ask('formatting', { options })).toEqual([]);
});
