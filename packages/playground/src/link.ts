import type { Work } from './protocol.js';

const prefix = '#program=';
/** Of the unpacked JSON, so that a short link cannot fill memory. */
const maxBytes = 1_000_000;

/** Its message is for the user. */
export class LinkError extends Error {}

/** The work as JSON, in zlib's format for its checksum, in base64url. */
export async function fragmentOf({ source, input }: Work): Promise<string> {
  const json = new Blob([JSON.stringify({ source, input })]);
  if (json.size > maxBytes) throw new LinkError('This program is too long for a link.');
  const packed = await bytesOf(json.stream().pipeThrough(new CompressionStream('deflate')));
  const base64 = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(''));
  return prefix + base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** Null if there is no fragment. */
export async function workOf(fragment: string): Promise<Work | null> {
  if (fragment === '' || fragment === '#') return null;
  if (!fragment.startsWith(prefix)) throw new LinkError('This link holds no program.');
  try {
    const base64 = fragment.slice(prefix.length).replaceAll('-', '+').replaceAll('_', '/');
    const packed = new Blob([Uint8Array.from(atob(base64), (char) => char.charCodeAt(0))]);
    const json = await bytesOf(packed.stream().pipeThrough(new DecompressionStream('deflate')));
    const { source, input } = JSON.parse(new TextDecoder().decode(json)) as Record<string, unknown>;
    if (typeof source === 'string' && typeof input === 'string') return { source, input };
  } catch (error) {
    if (error instanceof LinkError) throw error;
  }
  throw new LinkError('This link is damaged or cut short, so its program cannot be read.');
}

async function bytesOf(stream: ReadableStream<Uint8Array>): Promise<Uint8Array> {
  const reader = stream.getReader();
  const bytes: number[] = [];
  for (let chunk; (chunk = (await reader.read()).value);) {
    if (bytes.length + chunk.length > maxBytes) {
      await reader.cancel();
      throw new LinkError('The program in this link is too long.');
    }
    for (const byte of chunk) bytes.push(byte);
  }
  return Uint8Array.from(bytes);
}
