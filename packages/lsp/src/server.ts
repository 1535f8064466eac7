import * as lsp from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { diagnosticsOf } from './diagnostics.js';
import type { Explainer } from './explainer.js';
import { Workspace } from './workspace.js';

export function runServer(
  reader: lsp.MessageReader,
  writer: lsp.MessageWriter,
  explainer: Explainer,
): Promise<number> {
  return new Promise((resolve) => {
    const exit = (status: number): void => {
      explainer.stop();
      resolve(status);
    };
    const connection = lsp.createConnection(
      (logger) => lsp.createProtocolConnection(reader, writer, logger),
      { shutdownReceived: false, initialize: () => undefined, exit },
    );
    const workspace = new Workspace();
    const documents = new lsp.TextDocuments(TextDocument);
    connection.onInitialize(() => ({
      capabilities: { textDocumentSync: lsp.TextDocumentSyncKind.Incremental },
    }));
    documents.onDidChangeContent(({ document }) => {
      const { uri } = document;
      workspace.setBuffer(uri, document.getText());
      const file = workspace.buffer(uri);
      const diagnostics = file ? diagnosticsOf(workspace.sourcesOf(file), workspace) : [];
      void connection.sendDiagnostics({ uri, diagnostics });
    });
    documents.listen(connection);
    connection.listen();
  });
}
