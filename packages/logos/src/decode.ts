// The runtime's `decoding.rs` has the same rules and words, for the files that a program reads.

import type { Diagnostic, SourceFile } from '@tenure/ast';
import { error } from './problems.js';

// Browsers and Node both have it, but it is no part of the ECMAScript library.
declare const TextDecoder: new (
  encoding: string,
  options: { fatal: boolean },
) => { decode(bytes: Uint8Array): string };

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32';

const lineFeed = 0x0a;

function encodingOf(bytes: Uint8Array): Encoding {
  const [a, b, c, d] = bytes;
  if ((a === 0 && b === 0) || (c === 0 && d === 0)) return 'utf-32';
  if (a === 0xff && b === 0xfe) return 'utf-16le';
  if (a === 0xfe && b === 0xff) return 'utf-16be';
  // Without a mark, UTF-16 shows in the zero half of its first character, or else of a line end.
  if (b === 0) return 'utf-16le';
  if (a === 0) return 'utf-16be';
  if (bytes.length % 2 === 1 || !bytes.includes(0)) return 'utf-8';
  for (let i = 0; i < bytes.length; i += 2) {
    if (bytes[i] === lineFeed && bytes[i + 1] === 0) return 'utf-16le';
    if (bytes[i] === 0 && bytes[i + 1] === lineFeed) return 'utf-16be';
  }
  return 'utf-8';
}

function decoded(bytes: Uint8Array, encoding: Encoding): string | null {
  if (encoding === 'utf-32') return null;
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (failure) {
    if ((failure as Error).name !== 'TypeError') throw failure;
    return null;
  }
}

/** The text before the first bytes that are not UTF-8, of which there must be some. */
function validPrefix(bytes: Uint8Array): string {
  // A replacement character that is really in the file must not be taken for the fault.
  const marked = bytes.map((byte, i) =>
    byte === 0xbd && bytes[i - 1] === 0xbf && bytes[i - 2] === 0xef ? 0xbc : byte,
  );
  const lossy = new TextDecoder('utf-8', { fatal: false }).decode(marked);
  return lossy.slice(0, lossy.indexOf('\ufffd'));
}

const problems = {
  'utf-8': 'is not valid UTF-8; it may be in a legacy code page such as Windows-1252',
  'utf-16le': 'starts as UTF-16, but is not valid UTF-16',
  'utf-16be': 'starts as UTF-16, but is not valid UTF-16',
  'utf-32': 'is UTF-32, or is not text',
};

/** Reads UTF-8 or UTF-16, with or without a byte-order mark. An error is a clause that says why not. */
export function decodeText(bytes: Uint8Array): { value: string } | { error: string } {
  const encoding = encodingOf(bytes);
  const value = decoded(bytes, encoding);
  if (value !== null) return { value };
  const subject = encoding === 'utf-8' ? `line ${validPrefix(bytes).split('\n').length}` : 'it';
  return { error: `${subject} ${problems[encoding]}` };
}

/**
 * Reads a source as `decodeText` does. A diagnostic's span is in the text that the bytes give when
 * they are read as UTF-8 with replacement characters.
 */
export function decodeSource(path: string, bytes: Uint8Array): SourceFile | Diagnostic {
  const encoding = encodingOf(bytes);
  const text = decoded(bytes, encoding);
  if (text !== null) return { path, text };
  const start = encoding === 'utf-8' ? validPrefix(bytes).length : 0;
  const span = { file: 0, start, end: start + 1 };
  return error('bad-encoding', span, `This file ${problems[encoding]}.`, {
    hint: 'Save the file as UTF-8.',
  });
}
