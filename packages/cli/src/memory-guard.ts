import { megabyte, memoryLimit, shortOfMemory } from './memory.js';
import { runChild } from './native/child.js';

const mark = 'TENURE_GUARDED';

/** Node alone maps 700 MB, and glibc would map 64 MB more for each thread that allocates. */
export function needsGuard(): boolean {
  return process.env[mark] === undefined && memoryLimit() < 16_384 * megabyte;
}

/**
 * Does the command in a second process, whose `malloc` is frugal with addresses. V8 aborts when it
 * can map no more, and only another process can then say what that means.
 */
export async function runGuarded(): Promise<number> {
  const env = { MALLOC_ARENA_MAX: '1', ...process.env, [mark]: '1' };
  // With its trap handler, the WebAssembly that draws pictures would map 10 GB.
  const args = ['--disable-wasm-trap-handler', ...process.execArgv, ...process.argv.slice(1)];
  const { status } = await runChild(process.execPath, args, { stdio: 'inherit', env });
  if (status === null) throw shortOfMemory('Tenure');
  return status;
}
