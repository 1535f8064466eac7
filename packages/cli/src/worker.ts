import { parentPort } from 'node:worker_threads';
import { perform, type Request } from './tasks/perform.js';

parentPort?.once('message', async (request: Request) => {
  parentPort?.postMessage(await perform(request));
});
