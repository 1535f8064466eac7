import { readFileSync } from 'node:fs';
import { Failure, Status } from './failure.js';

export const megabyte = 2 ** 20;

/** The bytes that `ulimit -v` or `ulimit -d` lets a process map. Only Linux enforces and tells it. */
export function memoryLimit(): number {
  try {
    const limits = readFileSync('/proc/self/limits', 'latin1');
    const found = limits.matchAll(/^Max (?:address space|data size) +(\d+)/gm);
    return Math.min(...Array.from(found, ([, bytes]) => Number(bytes)));
  } catch {
    return Infinity;
  }
}

/** The bytes that this process may still map. */
export function spareMemory(): number {
  const limit = memoryLimit();
  if (limit === Infinity) return limit;
  const mapped = /^VmSize:\s*(\d+)/m.exec(readFileSync('/proc/self/status', 'latin1'))?.[1];
  return limit - Number(mapped ?? 0) * 1024;
}

export function shortOfMemory(who: string, detail?: string): Failure {
  const limit = memoryLimit();
  const hint =
    limit === Infinity
      ? 'Close other programs, or use a machine with more memory.'
      : `ulimit allows ${Math.round(limit / megabyte)} MB. Raise that; 1,500 MB serves a small program.`;
  return Failure.of(Status.error, 'out-of-memory', `Memory is too short for ${who}.`, {
    detail,
    hint,
  });
}
