import { constants, setPriority } from 'node:os';
import { parentPort, workerData } from 'node:worker_threads';
import {
  type Message,
  type MessageReader,
  type MessageWriter,
  PortMessageReader,
  PortMessageWriter,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import { answerJobs } from './explainer.js';
import { runServer } from './server.js';
import { type Assignment, startThread } from './threads.js';

export interface ServeOptions {
  /**
   * The path of a CommonJS module that exports `work`, such as `require.resolve('@tenure/lsp')`.
   * With it, the server runs on a thread with a large stack, and the optimiser on another, where it
   * delays no answer. Without it, both run on the caller's thread.
   */
  readonly workerModule?: string;
}

/** Speaks the Language Server Protocol until `exit` or the end of the input, and gives the exit status. */
export async function serve(
  input: NodeJS.ReadableStream,
  output: NodeJS.WritableStream,
  { workerModule }: ServeOptions = {},
): Promise<number> {
  const reader = new StreamMessageReader(input);
  const writer = new StreamMessageWriter(output);
  // Its timer would keep a process alive for ever after half a message.
  reader.partialMessageTimeout = 0;
  // A file as standard input ends, but never closes.
  const ended = new Promise<void>((resolve) => {
    input.once('end', resolve);
    reader.onClose(resolve);
  });
  try {
    return await (workerModule === undefined
      ? runServer(reader, writer, { ended })
      : relay(reader, writer, workerModule, ended));
  } finally {
    reader.dispose();
    input.pause();
  }
}

/** How long the server may take over its last messages, once its input has ended. */
const graceMs = 2000;

function relay(
  reader: MessageReader,
  writer: MessageWriter,
  module: string,
  ended: Promise<void>,
): Promise<number> {
  const thread = startThread({ role: 'server', module });
  let written: Promise<unknown> = Promise.resolve();
  let status = 1;
  reader.listen((message) => {
    if ((message as { method?: unknown } | null)?.method === 'shutdown') status = 0;
    thread.postMessage(message);
  });
  void ended.then(() => setTimeout(() => void thread.terminate(), graceMs).unref());
  thread.on('message', (message: Message) => {
    written = writer.write(message).catch(() => thread.terminate());
  });
  return new Promise((resolve, reject) => {
    thread.once('error', reject);
    thread.once('exit', () => void written.then(() => resolve(status)));
  });
}

/** What each of the server's threads runs. Only `serve` has it called. */
export function work(): void {
  if (!parentPort) throw new Error('`work` runs only on a thread that `serve` starts');
  const { role, module, isPatient } = workerData as Assignment;
  // Elsewhere a priority is the whole process's.
  if (isPatient && process.platform === 'linux') setPriority(constants.priority.PRIORITY_LOW);
  if (role === 'explainer') return answerJobs(parentPort);
  const [reader, writer] = [new PortMessageReader(parentPort), new PortMessageWriter(parentPort)];
  void runServer(reader, writer, { workerModule: module }).then((status) => process.exit(status));
}
