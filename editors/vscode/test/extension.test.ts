import { activate, deactivate } from '../src/extension.js';

const mockEditor = { path: '', commands: new Map(), messages: [], clients: [] };

jest.mock(
  'vscode',
  () => ({
    commands: { registerCommand: (name, run) => mockEditor.commands.set(name, run) },
    window: { showErrorMessage: (message) => mockEditor.messages.push(message) },
    workspace: {
      getConfiguration: () => ({ get: () => mockEditor.path }),
      onDidChangeConfiguration: () => undefined,
    },
  }),
  { virtual: true },
);
jest.mock('vscode-languageclient/node', () => ({
  LanguageClient: function (_id, _name, server) {
    const state = { server, isRunning: false };
    mockEditor.clients.push(state);
    return {
      start: async () => {
        if (server.command === 'missing') throw new Error('ENOENT');
        state.isRunning = true;
      },
      isRunning: () => state.isRunning,
      dispose: async () => (state.isRunning = false),
    };
  },
}));

test('it starts the configured command, and says what to do if that fails', async () => {
  await activate({ subscriptions: [] });
  expect(mockEditor.clients).toEqual([
    { server: { command: 'tenure', args: ['lsp', '--stdio'] }, isRunning: true },
  ]);
  mockEditor.path = 'missing';
  await mockEditor.commands.get('tenure.restart')();
  expect(mockEditor.clients.map(({ isRunning }) => isRunning)).toEqual([false, false]);
  expect(mockEditor.messages).toEqual([expect.stringContaining('tenure.path')]);
  await deactivate();
});
