import type { Reply, Request } from '../protocol.js';
import { answer } from './answer.js';

addEventListener('message', ({ data }: MessageEvent<Request>) =>
  answer(data, (reply: Reply) => postMessage(reply)),
);
