import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { serve } from '@tenure/lsp';

// The server's threads load this bundle again, and call this.
export { work } from '@tenure/lsp';

export async function serveLanguage(): Promise<number> {
  // These halve the work of V8's optimiser, which competes with the answers to the first edits.
  setFlagsFromString('--no-turbo-inlining --no-use-osr');
  const workerModule = join(import.meta.dirname, 'lsp.cjs');
  return serve(process.stdin, process.stdout, { workerModule });
}
