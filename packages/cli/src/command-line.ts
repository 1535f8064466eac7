import { CommanderError } from 'commander';
import { Interruption, Status } from './failure.js';
import { needsGuard, runGuarded } from './memory-guard.js';
import { Reporter } from './terminal/reporter.js';
import { parse } from './usage/grammar.js';

/** Gives the status to exit with, or the signal to die by. */
export async function runCommandLine(argv: readonly string[]): Promise<number | NodeJS.Signals> {
  let reporter = new Reporter({});
  try {
    const { options, perform } = parse(argv);
    reporter = new Reporter(options);
    if (needsGuard()) return await runGuarded();
    return await perform(reporter);
  } catch (error) {
    if (error instanceof Interruption) return error.signal;
    if (error instanceof CommanderError)
      return error.exitCode === 0 ? Status.success : Status.usage;
    return reporter.failure(error);
  }
}
