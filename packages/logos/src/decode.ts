// The runtime's `decoding.rs` has the same rules and words, for the files that a program reads.

import type { Diagnostic, SourceFile } from '@tenure/ast';
import { error } from './problems.js';

// Browsers and Node both have it, but it is no part of the ECMAScript library.
declare const TextDecoder: new (
  encoding: string,
  options: { fatal: boolean },
) => { decode(bytes: Uint8Array): string };

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32' | 'either';

const lineFeed = 0x0a;

function encodingOf(bytes: Uint8Array): Encoding {
  const [a, b, c, d] = bytes;
  if ((a === 0 && b === 0) || (c === 0 && d === 0)) return 'utf-32';
  if (a === 0xff && b === 0xfe) return 'utf-16le';
  if (a === 0xfe && b === 0xff) return 'utf-16be';
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'utf-8';
  const low = hintedLowByte(bytes);
  if (low === undefined) return 'utf-8';
  if (isMostlyAlphabetic(bytes, low) || decoded(bytes, 'utf-8') === null)
    return low === 0 ? 'utf-16le' : 'utf-16be';
  return hasOnlyWideLineEnds(bytes, low) ? 'either' : 'utf-8';
}

/**
 * Which byte of a unit is the low one. Without a mark, UTF-16 shows in the zero half of its first
 * character, or else of a line end.
 */
function hintedLowByte(bytes: Uint8Array): number | undefined {
  if (bytes[1] === 0) return 0;
  if (bytes[0] === 0) return 1;
  if (bytes.length % 2 === 1 || !bytes.includes(0)) return undefined;
  for (let i = 0; i < bytes.length; i += 2) {
    if (bytes[i] === lineFeed && bytes[i + 1] === 0) return 0;
    if (bytes[i] === 0 && bytes[i + 1] === lineFeed) return 1;
  }
  return undefined;
}

/**
 * Whether three units in four lie between U+0001 and U+1FFF. UTF-8 with stray zero bytes has far
 * fewer, and UTF-16 in the scripts above those is seldom valid as UTF-8.
 */
function isMostlyAlphabetic(bytes: Uint8Array, low: number): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const units = Math.floor(bytes.length / 2);
  let alphabetic = 0;
  for (let i = 0; i < units; i++) {
    const unit = view.getUint16(2 * i, low === 0);
    if (unit > 0 && unit < 0x2000) alphabetic++;
  }
  return alphabetic * 4 >= units * 3;
}

/** Whether there are line ends, and each is a whole unit. */
function hasOnlyWideLineEnds(bytes: Uint8Array, low: number): boolean {
  const fits = (byte: number, i: number): boolean =>
    byte !== lineFeed || (i % 2 === low && bytes[i ^ 1] === 0);
  return bytes.length % 2 === 0 && bytes.includes(lineFeed) && bytes.every(fits);
}

function decoded(bytes: Uint8Array, encoding: Encoding): string | null {
  if (encoding === 'utf-32' || encoding === 'either') return null;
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
  either: 'could be UTF-16, or UTF-8 with zero bytes; a byte-order mark would say which',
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
