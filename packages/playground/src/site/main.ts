import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { buildSite } from './build.js';
import { serve } from './serve.js';

const root = join(import.meta.dirname, '../..');
const dist = join(root, 'dist');

try {
  const { values } = parseArgs({
    options: { serve: { type: 'boolean' }, port: { type: 'string' } },
  });
  const port = values.port === undefined ? undefined : Number(values.port);
  if (port !== undefined && !(Number.isInteger(port) && port >= 1 && port <= 65535))
    throw new Error(`a port is a number from 1 to 65535, not "${values.port}"`);
  await buildSite(root, dist);
  console.log(
    values.serve
      ? `The playground is at ${(await serve(dist, port)).url} until you press Ctrl+C.`
      : `The playground is in ${dist}.`,
  );
} catch (error) {
  console.error(`error: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = 1;
}
