import { commands, type ExtensionContext, window, workspace } from 'vscode';
import { type Executable, LanguageClient } from 'vscode-languageclient/node';

let client: LanguageClient | undefined;

function serverAt(path: string): Executable {
  const args = ['lsp', '--stdio'];
  // On Windows, npm installs a command as a batch file, which only a shell starts.
  if (process.platform !== 'win32') return { command: path, args };
  const command = path.endsWith('.cjs')
    ? `node "${path}"`
    : path.includes(' ')
      ? `"${path}"`
      : path;
  // That shell looks in its own folder first, which must not be a project's.
  return { command, args, options: { shell: true, cwd: __dirname } };
}

async function restart(): Promise<void> {
  await deactivate();
  const path = workspace.getConfiguration('tenure').get<string>('path') || 'tenure';
  client = new LanguageClient('tenure', 'Tenure', serverAt(path), {
    documentSelector: ['file', 'untitled'].map((scheme) => ({ scheme, language: 'logos' })),
  });
  try {
    await client.start();
  } catch {
    void window.showErrorMessage(`Cannot start "${path} lsp". Install Tenure, or set tenure.path.`);
  }
}

export async function activate({ subscriptions }: ExtensionContext): Promise<void> {
  subscriptions.push(
    commands.registerCommand('tenure.restart', restart),
    workspace.onDidChangeConfiguration(
      (change) => change.affectsConfiguration('tenure.path') && restart(),
    ),
  );
  await restart();
}

export async function deactivate(): Promise<void> {
  const running = client?.isRunning() ? client : undefined;
  client = undefined;
  await running?.dispose();
}
