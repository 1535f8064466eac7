import { constants } from 'node:os';
import { join } from 'node:path';
import { outlivesHangUp } from './hang-up.js';
import { loadBundle } from './load-bundle.js';

if (outlivesHangUp()) process.on('SIGHUP', () => undefined);

const { runCommandLine } = loadBundle(
  join(import.meta.dirname, 'command-line.cjs'),
) as typeof import('./command-line.js');

void runCommandLine(process.argv.slice(2)).then((ending) => {
  if (typeof ending === 'number') process.exit(ending);
  // A shell stops its script only if the command itself dies by the signal.
  process.kill(process.pid, ending);
  process.exit(128 + constants.signals[ending]);
});
