// Times the bundled `tenure lsp --stdio` as an editor sees it: from an edit to its diagnostics, and
// to the answer to a request for hints that is sent with it. Takes a file, or else makes one.

import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import * as lsp from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import { largeFile } from './large-file.js';

const edits = 30;
/** Between an answer and the next edit. After the longer one, the whole optimiser is at work. */
const pauseMs = (edit: number): number => (edit % 5 === 0 ? 1500 : 300);
const targetsMs = { diagnostics: 200, hints: 500 };

const named = process.argv[2] && resolve(process.env.INIT_CWD ?? '.', process.argv[2]);
const text = named ? readFileSync(named, 'utf8') : largeFile(2000);
const lines = text.trimEnd().split(/\r\n?|\n/);
const uri = URI.file(named || join(import.meta.dirname, 'large.lg')).toString();
const statements = lines.flatMap((line, number) => (/^ *Let /.test(line) ? number : []));

const command = join(import.meta.dirname, '../../cli/bin/tenure.cjs');
const server = spawn(process.execPath, [command, 'lsp', '--stdio'], {
  stdio: ['pipe', 'pipe', 'inherit'],
});
const connection = lsp.createMessageConnection(
  new lsp.StreamMessageReader(server.stdout),
  new lsp.StreamMessageWriter(server.stdin),
);
connection.onClose(() => connection.dispose());
let onRefresh = (): void => undefined;
connection.onRequest('workspace/inlayHint/refresh', () => onRefresh());
connection.listen();
await connection.sendRequest('initialize', {
  processId: null,
  rootUri: null,
  capabilities: {
    textDocument: { inlayHint: {} },
    workspace: { inlayHint: { refreshSupport: true } },
  },
});
await connection.sendNotification('initialized', {});

const range = lsp.Range.create(0, 0, lines.length + edits, 0);
const askForHints = (): Promise<lsp.InlayHint[]> =>
  connection.sendRequest('textDocument/inlayHint', { textDocument: { uri }, range });
let [lastEdit, firstHints]: [number, lsp.InlayHint[]] = [0, []];

type Times = Record<keyof typeof targetsMs, number>;

async function timed(method: string, params: object): Promise<Times> {
  const start = (lastEdit = performance.now());
  const published = new Promise<lsp.PublishDiagnosticsParams>((resolve) =>
    connection.onNotification('textDocument/publishDiagnostics', resolve),
  ).then(({ diagnostics: [error] }) => {
    if (error) throw new Error(`The file has an error: ${JSON.stringify(error)}`);
    return performance.now() - start;
  });
  await connection.sendNotification(method, params);
  const answered = askForHints().then((hints) => {
    if (hints.length === 0) throw new Error('The file has no hints.');
    firstHints = hints;
    return performance.now() - start;
  });
  // An editor asks for these after each edit too.
  const coloured = connection.sendRequest('textDocument/semanticTokens/full', {
    textDocument: { uri },
  });
  const [diagnostics, hints] = await Promise.all([published, answered, coloured]);
  return { diagnostics, hints };
}

const opening = await timed('textDocument/didOpen', {
  textDocument: { uri, languageId: 'logos', version: 0, text },
});
const samples: Times[] = [];
for (let version = 1; version <= edits; version++) {
  await sleep(pauseMs(version));
  // From the bottom up, so that the lines still to be edited keep their numbers.
  const line = statements[Math.floor(((edits - version) / edits) * statements.length)] ?? 0;
  const statement = `${/^ */.exec(lines[line] ?? '')?.[0]}Show ${version}.\n`;
  const contentChanges = [{ range: lsp.Range.create(line, 0, line, 0), text: statement }];
  samples.push(
    await timed('textDocument/didChange', { textDocument: { uri, version }, contentChanges }),
  );
}
// A small program has no draft, and so nothing to replace.
const isReplaced = await Promise.race([
  new Promise((resolve) => (onRefresh = () => resolve(true))),
  sleep(20_000, false, { ref: false }),
]);
const exactMs = performance.now() - lastEdit;
const keyOf = ({ position, label }: lsp.InlayHint): string => JSON.stringify([position, label]);
const [drafted, exact] = [new Set(firstHints.map(keyOf)), (await askForHints()).map(keyOf)];
await connection.sendRequest('shutdown');
await connection.sendNotification('exit');

console.log(
  `${lines.length} lines, ${edits} edits; ${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}\n`,
);
console.log('| ms | Opening | First edit | Median | 90th percentile | Slowest | Target |');
console.log('| :- | -: | -: | -: | -: | -: | -: |');
for (const what of ['diagnostics', 'hints'] as const) {
  const times = samples.map((sample) => sample[what]);
  const quantile = (share: number) => times.toSorted((a, b) => a - b)[Math.ceil(share * edits) - 1];
  const row = [opening[what], times[0], quantile(0.5), quantile(0.9), quantile(1), targetsMs[what]];
  console.log(`| ${what} | ${row.map((time) => time?.toFixed(0)).join(' | ')} |`);
}
if (isReplaced) {
  const kept = exact.filter((hint) => drafted.has(hint)).length;
  console.log(`\nThe exact hints came ${exactMs.toFixed(0)} ms after the last edit.`);
  console.log(`Of those ${exact.length}, ${kept} were among the ${drafted.size} of the draft.`);
}
