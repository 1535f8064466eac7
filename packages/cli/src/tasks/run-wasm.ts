import { parse, sep } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Status } from '../failure.js';
import { printError } from '../terminal/descriptors.js';

/** The types of Node lack this global. */
declare const WebAssembly: {
  instantiate(bytes: Uint8Array, imports: object): Promise<{ instance: object }>;
  RuntimeError: ErrorConstructor;
};

interface Input {
  /** The source, which is the program's first argument. */
  readonly path: string;
  readonly bytes: Uint8Array;
  readonly args: readonly string[];
  readonly usesForeignCode: boolean;
}

/**
 * V8 never swaps better code into a running function, so a long loop in `Main` would keep that of
 * the baseline compiler. And Node's WASI may collect garbage during a fast call, which V8 forbids.
 */
const engineFlags = '--no-liftoff --no-turbo-fast-api-calls';

/** Runs a WASI module with all that a native program would reach. Gives its status. */
export default async function runWasm({
  path,
  bytes,
  args,
  usesForeignCode,
}: Input): Promise<number> {
  setFlagsFromString(engineFlags);
  // Node warns that WASI is experimental.
  process.removeAllListeners('warning');
  const { WASI } = await import('node:wasi');
  const folder = process.cwd();
  const { root } = parse(folder);
  const wasi = new WASI({
    version: 'preview1',
    args: [path, ...args],
    env: { ...process.env, PWD: `/${folder.slice(root.length).replaceAll(sep, '/')}` },
    preopens: { '/': root },
    returnOnExit: true,
  });
  const { instance } = await WebAssembly.instantiate(bytes, wasi.getImportObject());
  try {
    return wasi.start(instance);
  } catch (error) {
    printError(`error: ${causeOf(error, usesForeignCode)}\n`);
    return Status.error;
  }
}

/** A trap, in the words of the native runtime. Any other failure has ended the program by itself. */
function causeOf(error: unknown, usesForeignCode: boolean): string {
  const tooDeep = 'recursion is too deep';
  if (error instanceof RangeError) return tooDeep;
  if (!(error instanceof WebAssembly.RuntimeError)) throw error;
  // The stack lies at the start of the memory, so it overflows out of bounds.
  if (error.message.includes('out of bounds'))
    return usesForeignCode ? `${tooDeep}, or a memory access is invalid` : tooDeep;
  return usesForeignCode ? 'the program was aborted' : 'out of memory';
}
