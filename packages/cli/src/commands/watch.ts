import { statSync } from 'node:fs';
import { Failure, Status } from '../failure.js';
import { findTarget } from '../files/project.js';
import { noting, stampOf, type Stamps } from '../files/stamps.js';
import { runChild } from '../native/child.js';
import { runTask } from '../tasks/run-task.js';
import type { Reporter } from '../terminal/reporter.js';
import { counted } from '../wording.js';

const mark = 'TENURE_WATCHED';
const pollMilliseconds = 100;

/** Whether this process is one round of a watch. The program that it runs is not told. */
export function takeWatchedMark(): boolean {
  const isMarked = process.env[mark] !== undefined;
  Reflect.deleteProperty(process.env, mark);
  return isMarked;
}

/** Does this command line in a process of its own, and again after each change, until a signal. */
export async function watch(file: string | undefined, reporter: Reporter): Promise<never> {
  for (let isFirst = true; ; isFirst = false) {
    const stamps = await survey(file, isFirst);
    const change = nextChange(stamps);
    const { status, signal, wasStopped } = await runChild(
      process.execPath,
      [...process.execArgv, ...process.argv.slice(1)],
      { stdio: 'inherit', env: { ...process.env, [mark]: '1' }, stopOn: change },
    );
    if (!wasStopped) {
      const files = [...stamps.values()].filter(
        (stamp) => stamp !== 'missing' && stamp !== 'folder',
      );
      const ending = status === null ? `Stopped by ${signal}` : `Ended with status ${status}`;
      reporter.notice('watch', `${ending}. Watching ${counted(files.length, 'file')}.`);
    }
    reporter.notice('watch', `${await change} has changed.`);
  }
}

/** Every path that decides what the program is. Its errors are for the round itself to report. */
async function survey(file: string | undefined, isFirst: boolean): Promise<Stamps> {
  const stamps: Stamps = new Map();
  try {
    const { entry } = await findTarget(file, { looksAt: noting(stamps) });
    if (statSync(entry, { throwIfNoEntry: false })?.isFile() === false)
      throw Failure.of(Status.usage, 'cannot-read', `Cannot watch ${entry}: it is not a file.`);
    return new Map([...(await runTask('imports', { path: entry })), ...stamps]);
  } catch (error) {
    if (isFirst && Failure.from(error).status === Status.usage) throw error;
    return stamps;
  }
}

/** Gives the path that changed, once all are still: an editor may save in several steps. */
async function nextChange(stamps: Stamps): Promise<string> {
  const { setTimeout } = await import('node:timers/promises');
  const latest = new Map(stamps);
  for (let changed: string | undefined; ;) {
    await setTimeout(pollMilliseconds);
    const moved = [...latest].filter(([path, stamp]) => stampOf(path) !== stamp);
    if (changed !== undefined && moved.length === 0) return changed;
    for (const [path] of moved) latest.set(path, stampOf(path));
    changed ??= moved[0]?.[0];
  }
}
