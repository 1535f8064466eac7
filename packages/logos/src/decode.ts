import type { Diagnostic, SourceFile } from '@tenure/ast';
import { error } from './problems.js';

// Browsers and Node both have it, but it is no part of the ECMAScript library.
declare const TextDecoder: new (
  encoding: string,
  options: { fatal: boolean },
) => { decode(bytes: Uint8Array): string };

function encodingOf(bytes: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32' {
  const [a, b, c, d] = bytes;
  if ((a === 0 && b === 0) || (c === 0 && d === 0)) return 'utf-32';
  if (a === 0xff && b === 0xfe) return 'utf-16le';
  if (a === 0xfe && b === 0xff) return 'utf-16be';
  // Without a mark, UTF-16 shows in the zero half of its first character.
  if (b === 0) return 'utf-16le';
  return a === 0 ? 'utf-16be' : 'utf-8';
}

/**
 * Reads UTF-8 or UTF-16, with or without a byte-order mark. A diagnostic's span is in the text that
 * the bytes give when they are read as UTF-8 with replacement characters.
 */
export function decodeSource(path: string, bytes: Uint8Array): SourceFile | Diagnostic {
  const refuse = (offset: number, message: string): Diagnostic =>
    error('bad-encoding', { file: 0, start: offset, end: offset + 1 }, message, {
      hint: 'Save the file as UTF-8.',
    });
  const encoding = encodingOf(bytes);
  if (encoding === 'utf-32') return refuse(0, 'This file is UTF-32, or is not text.');
  try {
    return { path, text: new TextDecoder(encoding, { fatal: true }).decode(bytes) };
  } catch (failure) {
    if ((failure as Error).name !== 'TypeError') throw failure;
    if (encoding !== 'utf-8')
      return refuse(0, 'This file starts as UTF-16, but is not valid UTF-16.');
    const lossy = new TextDecoder(encoding, { fatal: false }).decode(bytes);
    return refuse(
      lossy.indexOf('\ufffd'),
      'This file is not valid UTF-8; it may be in a legacy code page such as Windows-1252.',
    );
  }
}
