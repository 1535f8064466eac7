import { isatty } from 'node:tty';

/**
 * Whether the command should outlive a hang-up. Node forgets at its start that `nohup` had the
 * signal ignored, so this goes by what else `nohup` ensures: no standard stream is a terminal.
 */
export function outlivesHangUp(): boolean {
  return process.platform !== 'win32' && ![0, 1, 2].some(isatty);
}
