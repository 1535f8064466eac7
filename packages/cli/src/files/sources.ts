import { closeSync, existsSync, openSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import type { SourceFile } from '@tenure/ast';
import { decodeSource, type ImportHost } from '@tenure/logos';
import { Failure, reasonOf, Status } from '../failure.js';
import { read } from '../terminal/descriptors.js';

/** Above any front end's own limit. It only keeps a device or a huge file from filling the memory. */
const maxMegabytes = 256;

function readBytes(path: string): Uint8Array {
  const descriptor = openSync(path, 'r');
  try {
    const chunks: Uint8Array[] = [];
    for (let total = 0; total <= maxMegabytes * 2 ** 20;) {
      const chunk = Buffer.allocUnsafe(2 ** 16);
      const length = read(descriptor, chunk);
      if (length === 0) return Buffer.concat(chunks);
      chunks.push(chunk.subarray(0, length));
      total += length;
    }
    throw new Error(`it is larger than ${maxMegabytes} MB`);
  } finally {
    closeSync(descriptor);
  }
}

/** Reads a file that the user named. */
export function readSource(path: string): SourceFile {
  let bytes;
  try {
    bytes = readBytes(path);
  } catch (error) {
    const meant = [`${path}.lg`, `${path}.md`].find((other) => existsSync(other));
    throw Failure.of(Status.usage, 'cannot-read', `Cannot read ${path}: ${reasonOf(error)}.`, {
      hint: meant && `Did you mean ${meant}?`,
    });
  }
  const decoded = decodeSource(path, bytes);
  if ('text' in decoded) return decoded;
  const files = [{ path, text: new TextDecoder().decode(bytes) }];
  throw new Failure(Status.error, { messages: [decoded], files });
}

/** Loads imports from this machine's files, each once however it is spelled or linked. */
export function fileImports(entry: SourceFile, looksAt?: (path: string) => void): ImportHost {
  const loaded = new Map<string, SourceFile>();
  return {
    load(importer, target) {
      const local = localPath(target);
      if (local === undefined) return { error: 'only files on this machine can be imported' };
      const path = isAbsolute(local) ? local : join(dirname(importer), local);
      looksAt?.(path);
      try {
        if (!statSync(path).isFile()) return { error: `${path} is not a file` };
        if (loaded.size === 0) loaded.set(identityOf(entry.path), entry);
        const identity = identityOf(path);
        const file = loaded.get(identity) ?? decodeSource(path, readBytes(path));
        if (!('text' in file)) return { error: file.message };
        loaded.set(identity, file);
        return file;
      } catch (error) {
        return { error: `${path}: ${reasonOf(error)}` };
      }
    },
  };
}

function identityOf(path: string): string {
  const { dev, ino } = statSync(path, { bigint: true });
  return `${dev}:${ino}`;
}

/** The path after `file:`, where `//` may come first; undefined if that names a host. */
function localPath(target: string): string | undefined {
  const path = target.replace(/^\/\/(?=[/.])/, '');
  return /^[/\\]{2}/.test(path) ? undefined : path;
}
