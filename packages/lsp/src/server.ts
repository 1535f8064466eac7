import { isAbsolute } from 'node:path';
import * as lsp from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';

import { Marks } from './marks.js';
import { Publisher } from './publisher.js';
import { answerRequests, capabilities } from './requests.js';
import { pathOf, Workspace } from './workspace.js';

/** Runs from `initialize` to `exit`, or until the input has `ended`, and gives the exit status. */
export function runServer(
  reader: lsp.MessageReader,
  writer: lsp.MessageWriter,
  { workerModule, ended }: { workerModule?: string; ended?: Promise<void> },
): Promise<number> {
  return new Promise((resolve) => {
    let stop: (() => void) | undefined;
    const exit = (status: number): void => {
      stop?.();
      resolve(status);
    };
    // The library's own watchdog would end the process, which is the caller's to do.
    const watchDog = { shutdownReceived: false, initialize: () => undefined, exit };
    const connection = lsp.createConnection(
      (logger) => lsp.createProtocolConnection(reader, writer, logger),
      watchDog,
    );
    connection.onInitialize((params) => {
      stop ??= start(connection, params, workerModule);
      return { capabilities, serverInfo: { name: 'tenure' } };
    });
    connection.onShutdown(() => stop?.());
    void ended?.then(() => exit(watchDog.shutdownReceived ? 0 : 1));
    connection.listen();
  });
}

/** Gives what stops its timers and threads. */
function start(
  connection: lsp.Connection,
  { capabilities: client = {}, workspaceFolders, rootUri }: Partial<lsp.InitializeParams>,
  workerModule: string | undefined,
): () => void {
  const workspace = new Workspace();
  const marks = new Marks(workspace, workerModule, (fault) => connection.console.error(fault));
  const publisher = new Publisher(connection, workspace, marks, client);
  answerRequests(connection, { workspace, marks, publisher }, client);

  const documents = new lsp.TextDocuments(TextDocument);
  documents.onDidChangeContent(({ document }) => {
    workspace.setBuffer(document.uri, document.getText());
    publisher.edited(document.uri, document.version);
  });
  documents.onDidClose(({ document: { uri } }) => {
    workspace.closeBuffer(uri);
    marks.forget(pathOf(uri));
    publisher.closed(uri);
  });
  documents.onDidSave(() => publisher.schedule());
  documents.listen(connection);
  connection.onDidChangeWatchedFiles(() => publisher.schedule());

  const add = (uri: string): void => {
    if (isAbsolute(pathOf(uri))) workspace.folders.add(pathOf(uri));
  };
  for (const { uri } of workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : [])) add(uri);
  connection.onNotification(lsp.DidChangeWorkspaceFoldersNotification.type, ({ event }) => {
    for (const { uri } of event.removed) workspace.folders.delete(pathOf(uri));
    for (const { uri } of event.added) add(uri);
  });
  return () => {
    publisher.stop();
    marks.stop();
  };
}
