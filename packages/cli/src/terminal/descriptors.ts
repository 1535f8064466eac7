import { readSync, writeSync } from 'node:fs';
import { errorCode, Failure, reasonOf, Status } from '../failure.js';

// Node's own streams are slow to start, asynchronous in a worker, and make a shared pipe
// non-blocking for everyone, so the command uses the descriptors themselves.
export const stdin = 0;
export const stdout = 1;
export const stderr = 2;

export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Waits for a descriptor that another process has made non-blocking. */
function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN') throw error;
      sleep(1);
    }
  }
}

/** Reads what is there into `buffer`, and gives its length: 0 at the end. */
export function read(descriptor: number, buffer: Uint8Array): number {
  try {
    return whenReady(() => readSync(descriptor, buffer));
  } catch (error) {
    // This is how Windows ends a pipe.
    if (errorCode(error) === 'EOF') return 0;
    throw error;
  }
}

/** Writes to stdout. If its reader has gone, the command ends quietly. */
export function print(data: string | Uint8Array): void {
  try {
    writeAll(stdout, data);
  } catch (error) {
    if (errorCode(error) === 'EPIPE' || errorCode(error) === 'ECONNRESET')
      throw new Failure(Status.success, { messages: [], files: [] });
    throw Failure.of(Status.error, 'cannot-write', `Cannot write the output: ${reasonOf(error)}.`);
  }
}

export function printError(text: string): void {
  try {
    writeAll(stderr, text);
  } catch {
    // There is nowhere left to say so, and the status still tells the outcome.
  }
}

function writeAll(descriptor: number, data: string | Uint8Array): void {
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  for (let done = 0; done < bytes.length;)
    done += whenReady(() => writeSync(descriptor, bytes, done));
}
