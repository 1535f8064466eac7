import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { PassThrough } from 'node:stream';
import { TextDocument } from 'vscode-languageserver-textdocument';
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import { serve } from '../src/index.js';

const modern = {
  textDocument: { inlayHint: {}, documentSymbol: { hierarchicalDocumentSymbolSupport: true } },
  workspace: { inlayHint: { refreshSupport: true } },
};

const started = [];
afterEach(() => Promise.all(started.splice(0).map((editor) => editor.quit())));

/** A client of a new server, on a new folder that holds `files`. */
export async function startEditor(files = {}, { capabilities = modern, workerModule } = {}) {
  const editor = new Editor(workerModule);
  started.push(editor);
  for (const [name, text] of Object.entries(files)) editor.write(name, text);
  const params = { processId: null, rootUri: editor.uri(''), capabilities };
  editor.server = (await editor.connection.sendRequest('initialize', params)).capabilities;
  await editor.connection.sendNotification('initialized', {});
  return editor;
}

/** The same, with `main.lg` open. */
export async function editing(text, files = {}, options = {}) {
  const editor = await startEditor(files, options);
  await editor.open('main.lg', text);
  return editor;
}

class Editor {
  root = realpathSync(mkdtempSync(join(tmpdir(), 'tenure lsp é-')));
  input = new PassThrough();
  buffers = new Map();
  published = new Map();
  logged = [];
  refreshes = 0;
  waiting = [];

  constructor(workerModule) {
    const output = new PassThrough();
    this.status = serve(this.input, output, { workerModule });
    const connection = createMessageConnection(
      new StreamMessageReader(output),
      new StreamMessageWriter(this.input),
    );
    connection.onNotification('textDocument/publishDiagnostics', (params) => {
      this.published.set(params.uri, params);
      for (const wake of this.waiting.splice(0)) wake();
    });
    connection.onNotification('window/logMessage', ({ message }) => void this.logged.push(message));
    connection.onRequest('workspace/inlayHint/refresh', () => void this.refreshes++);
    connection.listen();
    this.connection = connection;
  }

  async quit() {
    this.input.end();
    await this.status;
    this.connection.dispose();
    rmSync(this.root, { recursive: true, force: true });
  }

  uri(name) {
    return name.includes(':') ? name : URI.file(join(this.root, name)).toString();
  }

  nameOf(uri) {
    return URI.parse(uri).fsPath.slice(this.root.length + 1);
  }

  write(name, text) {
    mkdirSync(dirname(join(this.root, name)), { recursive: true });
    writeFileSync(join(this.root, name), text);
  }

  document(name) {
    return (
      this.buffers.get(name) ??
      TextDocument.create('', '', 0, readFileSync(join(this.root, name), 'utf8'))
    );
  }

  open(name, text = this.document(name).getText()) {
    this.buffers.set(name, TextDocument.create('', '', 1, text));
    const textDocument = { uri: this.uri(name), languageId: 'logos', version: 1, text };
    return this.connection.sendNotification('textDocument/didOpen', { textDocument });
  }

  close(name) {
    this.buffers.delete(name);
    return this.connection.sendNotification('textDocument/didClose', {
      textDocument: { uri: this.uri(name) },
    });
  }

  /** Replaces the first `old` with `text`, as an incremental change. */
  type(old, text, name = 'main.lg') {
    const document = this.document(name);
    const range = { start: this.at(`|${old}`, name), end: this.at(`${old}|`, name) };
    const contentChanges = [{ range, text }];
    TextDocument.update(document, contentChanges, document.version + 1);
    const textDocument = { uri: this.uri(name), version: document.version };
    return this.connection.sendNotification('textDocument/didChange', {
      textDocument,
      contentChanges,
    });
  }

  /** The position of the `|` in a piece of the text. */
  at(piece, name = 'main.lg') {
    const document = this.document(name);
    const start = document.getText().indexOf(piece.replace('|', ''));
    if (start < 0) throw new Error(`${name} has no ${piece}`);
    return document.positionAt(start + piece.indexOf('|'));
  }

  ask(method, params = {}, name = 'main.lg') {
    return this.connection.sendRequest(`textDocument/${method}`, {
      textDocument: { uri: this.uri(name) },
      ...params,
    });
  }

  askAt(method, piece, params = {}, name = 'main.lg') {
    return this.ask(method, { position: this.at(piece, name), ...params }, name);
  }

  /** Those of the buffer's present version, once they pass `test`. */
  async diagnostics(name = 'main.lg', test = (all) => all !== undefined) {
    for (;;) {
      const { version, diagnostics } = this.published.get(this.uri(name)) ?? {};
      if (diagnostics && version === this.buffers.get(name)?.version && test(diagnostics))
        return diagnostics;
      await new Promise((wake) => this.waiting.push(wake));
    }
  }

  /** Each as its label, and the word that it stands before. */
  async hints(name = 'main.lg') {
    const document = this.document(name);
    const range = {
      start: { line: 0, character: 0 },
      end: { line: document.lineCount, character: 0 },
    };
    const hints = await this.ask('inlayHint', { range }, name);
    const wordAt = (position) =>
      /^[\p{L}\d]*/u.exec(document.getText().slice(document.offsetAt(position)))[0];
    return hints.map(({ label, position }) => `${label}: ${wordAt(position)}`);
  }

  async hover(piece, name = 'main.lg') {
    return (await this.askAt('hover', piece, {}, name))?.contents.value;
  }

  /** As `file:line text`. */
  describe({ uri, range }) {
    const name = this.nameOf(uri);
    return `${name}:${range.start.line + 1} ${this.document(name).getText(range)}`;
  }

  /** The new text of each file that an edit changes. */
  applied({ changes }) {
    return Object.fromEntries(
      Object.entries(changes).map(([uri, edits]) => [
        this.nameOf(uri),
        TextDocument.applyEdits(this.document(this.nameOf(uri)), edits),
      ]),
    );
  }
}
