import type { FileResult, Host } from '@tenure/interpreter';
import { programPath } from '../protocol.js';
import type { BoundedOutput } from './bounded-output.js';

/** A world with a console, a clock, no environment, and files that last for one run. */
export function browserHost(input: string, output: BoundedOutput): Host {
  const line = /([^\r\n]*)(?:\r\n?|\n|$)/y;
  const nextLine = (): string | null =>
    line.lastIndex < input.length ? (line.exec(input)?.[1] ?? null) : null;

  const files = new Map<string, string>();
  const read = <T>(path: string, convert: (text: string) => T): FileResult<T> => {
    const text = files.get(path);
    return text === undefined
      ? { error: `cannot read ${path}: the playground has only the files that this run wrote` }
      : { value: convert(text) };
  };
  const writeFile = (path: string, text: string): FileResult<null> => {
    files.set(path, text);
    return { value: null };
  };

  return {
    args: [programPath],
    environmentVariable: () => undefined,
    write: (text) => output.write('out', text),
    writeError: (text) => output.write('error', text),
    nextLine,
    readLine: () => nextLine() ?? '',
    readAll: () => {
      const rest = input.slice(line.lastIndex);
      line.lastIndex = input.length;
      return rest;
    },
    readFile: (path) => read(path, (text) => text),
    readBytes: (path) => read(path, (text) => new TextEncoder().encode(text)),
    writeFile,
    replaceFile: writeFile,
    fileExists: (path) => files.has(path),
    now: Date.now,
    random: Math.random,
    sleep,
  };
}

/** It spins, since `Atomics.wait` needs headers that a static host may not send. */
function sleep(milliseconds: number): void {
  const end = performance.now() + milliseconds;
  while (performance.now() < end);
}
