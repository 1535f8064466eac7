import { accessSync, chmodSync, chownSync, constants, realpathSync, statSync } from 'node:fs';
import { errorCode } from '../failure.js';
import { replaceFile } from './output.js';

const encoders: readonly ((text: string) => Buffer)[] = [
  (text) => Buffer.from(text, 'utf8'),
  (text) => Buffer.from(text, 'utf16le'),
  (text) => Buffer.from(text, 'utf16le').swap16(),
];

/** Encodes `text` as `original` is encoded in `bytes`, with a byte-order mark if that has one. */
export function encodeLike(bytes: Uint8Array, original: string, text: string): Buffer {
  for (const encode of encoders) {
    const mark = ['', '\ufeff'].find((mark) => encode(mark + original).equals(bytes));
    if (mark !== undefined) return encode(mark + text);
  }
  throw new Error('its encoding cannot be kept');
}

/** Replaces a file's content all at once. It keeps its permissions and owner, and links to it stay. */
export function rewrite(path: string, data: Uint8Array): void {
  const target = realpathSync(path);
  // A rename asks only for the right to change the folder.
  accessSync(target, constants.W_OK);
  const { mode, uid, gid } = statSync(target);
  replaceFile(target, data, { mode: 0o600, flush: true }, (draft) => {
    giveTo(draft, uid, gid);
    chmodSync(draft, mode);
  });
}

function giveTo(path: string, uid: number, gid: number): void {
  try {
    chownSync(path, uid, gid);
  } catch (error) {
    // Only root may give a file away, and only to a user that this system knows.
    if (errorCode(error) !== 'EPERM' && errorCode(error) !== 'EINVAL') throw error;
  }
}
