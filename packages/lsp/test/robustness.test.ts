import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { buildSync } from 'esbuild';
import { serve } from '../src/index.js';
import { editing, startEditor } from './editor.js';

const folder = mkdtempSync(join(tmpdir(), 'tenure-lsp-'));
const workerModule = join(folder, 'lsp.cjs');
beforeAll(() => {
  buildSync({
    entryPoints: [join(__dirname, '../src/index.ts')],
    outfile: workerModule,
    bundle: true,
    platform: 'node',
    loader: { '.rs': 'text', '.lg': 'text' },
  });
});
afterAll(() => rmSync(folder, { recursive: true }));

const copying = '## Main\nLet xs be args().\nLet ys be xs.\nPush "a" to ys.\nShow (xs, ys).\n';

describe.each([
  ['on one thread', {}],
  ['on threads', { workerModule }],
])('%s', (_, options) => {
  test('the status is 0 only after a shutdown', async () => {
    const [polite, abrupt] = [await editing(copying, {}, options), await startEditor({}, options)];
    expect(await polite.hints()).toEqual(['copy: xs']);
    await polite.connection.sendRequest('shutdown');
    for (const editor of [polite, abrupt]) await editor.connection.sendNotification('exit');
    expect([await polite.status, await abrupt.status]).toEqual([0, 1]);
  });

  test('it stops when its input ends, though that never closes', async () => {
    const input = new PassThrough({ autoDestroy: false }).end();
    expect(await serve(input, new PassThrough(), options)).toBe(1);
  });

  test('bad messages get errors, and the server goes on', async () => {
    const editor = await editing(copying, {}, options);
    for (const body of ['{oops', 'null', '[]', '{"jsonrpc":"2.0","method":"textDocument/didOpen"}'])
      editor.input.write(`Content-Length: ${body.length}\r\n\r\n${body}`);
    await expect(editor.ask('noSuchThing')).rejects.toMatchObject({ code: -32601 });
    await expect(editor.ask('hover')).rejects.toMatchObject({ code: -32603 });
    expect(await editor.ask('hover', { position: { line: 99, character: 99 } })).toBeNull();
    expect(await editor.ask('documentSymbol', {}, 'closed.lg')).toBeNull();
    expect(await editor.hover('be |xs')).toContain('Seq of Text');
  });
});

test('after a burst of edits, the hints are those of the last', async () => {
  const editor = await editing(copying, {}, { workerModule });
  const overtaken = [];
  for (let i = 0; i < 10; i++) {
    await editor.type('Show', `Let v${i} be 1.\nShow`);
    overtaken.push(editor.hints().catch(({ code }) => code));
  }
  await editor.type('(xs, ys)', 'ys');
  expect(await editor.hints()).toEqual([]);
  for (const answer of await Promise.all(overtaken))
    expect([-32801, ['copy: xs']]).toContainEqual(answer);
});

test('odd and extreme files are answered without a fault', async () => {
  const editor = await startEditor({}, { workerModule });
  const texts = [
    '',
    '\0\ud800',
    '## Main\nShow "{',
    '## To (\n## A has:\n## To f of [\n',
    '[Me](file:4.lg)\n## Main\nShow 1.',
    `## Main\nShow ${'('.repeat(5000)}`,
    `## Main\nShow ${'['.repeat(250)}1${']'.repeat(250)}.`,
    `## Main\nLet x be 1.\nShow ${'x + '.repeat(10_000)}y.`,
    `## Main\nShow ${'a'.repeat(100_000)}.${"b's ".repeat(2000)}`,
    `## Main\n${'Let x be x x.\n'.repeat(5000)}`,
  ];
  for (const [i, text] of texts.entries()) {
    const name = `${i}.lg`;
    await editor.open(name, text);
    expect((await editor.diagnostics(name)).map(({ code }) => code)).not.toContain(
      'internal-error',
    );
    const position = editor.document(name).positionAt(text.length);
    for (const method of [
      'hover',
      'completion',
      'definition',
      'documentSymbol',
      'semanticTokens/full',
      'formatting',
    ])
      await editor.ask(method, { position }, name);
    await editor.close(name);
  }
  expect(editor.logged).toEqual([]);
});
