import { editing, startEditor } from './editor.js';

const functions = `## To total (xs: Seq of Int, start: Int) -> Int:
    Return start + sum(xs).

## To fill (ys: mutable Seq of Int):
    Push 1 to ys.
`;
const main = `## Main
Let first be [length of args()].
Let second be first.
fill(second).
Show total(first, 1) + total(second, 2).
`;
const program = `${functions}\n${main}`;
const modes = ['borrowed: xs', 'value: start', 'mutable: ys'];

test('each parameter has its mode and each copy its mark', async () => {
  const editor = await editing(program);
  expect(await editor.hints()).toEqual([...modes, 'copy: first']);
  await editor.type('total(first, 1) + ', '');
  expect(await editor.hints()).toEqual(modes);
});

test('only the range that is asked for has hints, each with its reason', async () => {
  const editor = await editing(program);
  const range = { start: editor.at('|## Main'), end: editor.at('|fill(second)') };
  const [hint, ...others] = await editor.ask('inlayHint', { range });
  expect(others).toEqual([]);
  expect(hint.position).toEqual(editor.at('be |first'));
  expect(hint.tooltip.value).toMatch(/Main copies this Seq of Int[^]*`first`[^]*To avoid it/);
});

test('a hover gives the type and the reason', async () => {
  const editor = await editing(program);
  expect(await editor.hover('be fi|rst')).toMatch(/first: Seq of Int[^]*Main copies this/);
  expect(await editor.hover('(|xs:')).toMatch(/xs: Seq of Int[^]*Borrowed/);
  expect(await editor.hover('s|um(')).toContain('To sum');
  expect(await editor.hover('Sh|ow')).toBeUndefined();
});

test('while a line is half typed, the other hints stay in their places', async () => {
  const editor = await editing(program);
  const before = await editor.hints();
  await editor.type('Let second', 'Let more be (\nLet second');
  expect(await editor.diagnostics()).not.toEqual([]);
  expect(await editor.hints()).toEqual(before);
});

test('a constant is not shown as a parameter', async () => {
  const editor = await editing(
    '## To at (i: Int) -> Int:\n    Return table[i].\n## Constants\nLet table: Seq of Int be [n for n from 1 to 9].\n## Main\nShow at(length of args()).\n',
  );
  expect(await editor.hints()).toEqual(['value: i']);
});

test('a file without Main has the hints of the program that imports it', async () => {
  const editor = await startEditor({ 'app/main.lg': `[Lib](file:../lib.lg)\n${main}` });
  await editor.open('lib.lg', functions);
  expect(await editor.hints('lib.lg')).toEqual(modes);
});

test('or else those of its tests', async () => {
  const editor = await editing(
    `${functions}\n## Test adds\nAssert that total([length of args()], 2) == 3.\n`,
  );
  expect(await editor.hints()).toEqual(modes.slice(0, 2));
});

test('the editor is told to ask again when an import changes', async () => {
  const editor = await editing(`[Lib](file:lib.lg)\n${main}`, { 'lib.lg': functions });
  await editor.diagnostics();
  await editor.open('lib.lg', functions.replace('fill', 'full'));
  await editor.diagnostics('main.lg', (all) => all.length > 0);
  await editor.hints();
  expect(editor.refreshes).toBeGreaterThan(0);
});

test('an editor without inlay hints gets the copies as diagnostics', async () => {
  const editor = await editing(program, {}, { capabilities: {} });
  const [copy] = await editor.diagnostics('main.lg', (all) => all.length > 0);
  expect(copy).toMatchObject({
    code: 'copy',
    severity: 4,
    range: { start: editor.at('be |first') },
  });
});

test('a large program has a draft at once, and the exact hints after a rest', async () => {
  // The whole optimiser runs this call at compile time, so that the function is gone.
  const editor = await editing(
    `${'Prose. '.repeat(2000)}\n${functions}\n## Main\nShow total([1], 2).\n`,
  );
  expect(await editor.hints()).toEqual(modes.slice(0, 2));
  await new Promise((resolve) =>
    editor.connection.onRequest('workspace/inlayHint/refresh', () => resolve()),
  );
  expect(await editor.hints()).toEqual([]);
});
