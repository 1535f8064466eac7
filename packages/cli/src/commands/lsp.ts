import { join } from 'node:path';
import { serve } from '@tenure/lsp';

// The server's threads load this bundle again, and call this.
export { work } from '@tenure/lsp';

export async function serveLanguage(): Promise<number> {
  const workerModule = join(import.meta.dirname, 'lsp.cjs');
  return serve(process.stdin, process.stdout, { workerModule });
}
