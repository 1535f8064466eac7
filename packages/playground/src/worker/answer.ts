import type { Reply, Request } from '../protocol.js';
import { analyze } from './analyze.js';
import { run } from './run.js';

export function answer(request: Request, reply: (reply: Reply) => void): void {
  try {
    if (request.kind === 'analyze') {
      reply({ kind: 'analyzed', analysis: analyze(request.source) });
    } else {
      const ending = run(request.work, (output) => reply({ kind: 'output', output }));
      reply({ kind: 'ended', ending });
    }
  } catch (error) {
    // Firefox has its own words for a full stack.
    const message = /call stack|too much recursion/.test(String(error))
      ? 'The program is nested too deeply for a browser. The `tenure` command has a larger stack.'
      : `This is a bug in Tenure, not in your program: ${String(error)}`;
    reply({ kind: 'crashed', message });
  }
}
