import type { SourceFile } from '@tenure/ast';
import type { Mark } from '@tenure/compiler';
import * as lsp from 'vscode-languageserver';
import { legend, semanticTokens } from './colours.js';
import { completionsAt, triggerCharacters } from './completion.js';
import { quickFixes } from './fixes.js';
import { formattingEdits } from './formatting.js';
import { inlayHints } from './hints.js';
import { hoverAt } from './hover.js';
import type { Marks } from './marks.js';
import { extentIn, offsetIn } from './positions.js';
import type { Publisher } from './publisher.js';
import { definitionAt, highlightsAt, prepareRename, referencesAt, renameAt } from './references.js';
import type { Sources } from './sources.js';
import { documentSymbols, flattened, workspaceSymbols } from './symbols.js';
import type { Workspace } from './workspace.js';

export const capabilities: lsp.ServerCapabilities = {
  positionEncoding: lsp.PositionEncodingKind.UTF16,
  textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental, save: {} },
  hoverProvider: true,
  inlayHintProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  renameProvider: { prepareProvider: true },
  completionProvider: { triggerCharacters },
  documentSymbolProvider: true,
  workspaceSymbolProvider: true,
  semanticTokensProvider: { legend, full: true },
  codeActionProvider: { codeActionKinds: [lsp.CodeActionKind.QuickFix] },
  documentFormattingProvider: true,
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

/** A hover gives the type alone if the optimiser takes longer. */
const hoverPatienceMs = 1500;

function promptly(marks: Promise<readonly Mark[]>): Promise<readonly Mark[]> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => resolve([]), hoverPatienceMs);
    marks.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** A request about a file that is not open gets null. */
export function answerRequests(
  connection: lsp.Connection,
  { workspace, marks, publisher }: { workspace: Workspace; marks: Marks; publisher: Publisher },
  client: lsp.ClientCapabilities,
): void {
  const inFile =
    <Params extends { textDocument: lsp.TextDocumentIdentifier }, Result>(
      answer: (sources: Sources, params: Params, file: SourceFile) => Result,
    ) =>
    (params: Params): Result | null => {
      const file = workspace.buffer(params.textDocument.uri);
      return file ? answer(workspace.sourcesOf(file), params, file) : null;
    };
  const atPosition = <Params extends lsp.TextDocumentPositionParams, Result>(
    answer: (sources: Sources, offset: number, params: Params) => Result,
  ) =>
    inFile((sources, params: Params, file) =>
      answer(sources, offsetIn(file, params.position), params),
    );

  const requireCurrent = (uri: string, file: SourceFile | undefined): void => {
    if (workspace.buffer(uri) !== file)
      throw new lsp.ResponseError(lsp.LSPErrorCodes.ContentModified, 'The file has changed.');
  };

  connection.onHover(
    atPosition(async (sources, offset) =>
      hoverAt(sources, await promptly(marks.of(sources.entry)), offset),
    ),
  );
  connection.languages.inlayHint.on(
    inFile(async (_, { textDocument, range }, file) => {
      const found = await marks.of(file);
      requireCurrent(textDocument.uri, file);
      return inlayHints(file, found, extentIn(file, range));
    }),
  );
  connection.onDefinition(
    atPosition((sources, offset) => definitionAt(sources, offset, workspace)),
  );
  connection.onReferences(
    atPosition((sources, offset, { context }) =>
      referencesAt(sources, offset, context.includeDeclaration, workspace),
    ),
  );
  connection.onDocumentHighlight(atPosition(highlightsAt));
  connection.onPrepareRename(atPosition(prepareRename));
  connection.onRenameRequest(
    atPosition((sources, offset, { newName }) => renameAt(sources, offset, newName, workspace)),
  );
  connection.onCompletion(
    atPosition((sources, offset, { context }) => completionsAt(sources, offset, context)),
  );
  connection.onDocumentSymbol(
    inFile(async (sources, { textDocument }) => {
      await publisher.turn();
      const symbols = documentSymbols(sources);
      const takesTrees = client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport;
      return takesTrees ? symbols : flattened(symbols, textDocument.uri);
    }),
  );
  connection.onWorkspaceSymbol(({ query }) => workspaceSymbols(query, workspace));
  connection.languages.semanticTokens.on(async (params) => {
    const file = workspace.buffer(params.textDocument.uri);
    await publisher.turn();
    requireCurrent(params.textDocument.uri, file);
    return inFile(semanticTokens)(params) ?? { data: [] };
  });
  connection.onCodeAction(
    inFile((sources, { range, context: { only } }) =>
      only?.includes(lsp.CodeActionKind.QuickFix) === false
        ? []
        : quickFixes(sources, range, workspace),
    ),
  );
  connection.onDocumentFormatting(inFile(({ entry }) => formattingEdits(entry)));
}
