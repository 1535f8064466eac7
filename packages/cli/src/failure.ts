import type { Label, SourceFile } from '@tenure/ast';

export const Status = { success: 0, error: 1, usage: 2, bug: 70 } as const;

/** A diagnostic, or something like one that has no place in the source. */
export interface Message {
  readonly severity: 'error' | 'warning' | 'note';
  readonly code: string;
  readonly message: string;
  readonly labels: readonly Label[];
  readonly hint?: string;
  /** Another tool's own words, or a stack trace. */
  readonly detail?: string;
}

/** Messages, with the files that their spans point into. */
export interface Findings {
  readonly messages: readonly Message[];
  readonly files: readonly SourceFile[];
}

/** Ends the command with a status, and says why. */
export class Failure extends Error {
  override name = 'Failure';

  constructor(
    readonly status: number,
    readonly findings: Findings,
  ) {
    super(findings.messages[0]?.message);
  }

  static of(
    status: number,
    code: string,
    message: string,
    more: Pick<Message, 'hint' | 'detail'> = {},
  ): Failure {
    const messages: Message[] = [{ severity: 'error', code, message, labels: [], ...more }];
    return new Failure(status, { messages, files: [] });
  }

  /** Whatever nobody made a `Failure` of is our own fault, unless it is a lack of room. */
  static from(error: unknown): Failure {
    // Each bundle has its own copy of this class, so `instanceof` would miss the others'.
    if (error instanceof Error && error.name === 'Failure') return error as Failure;
    if (error instanceof RangeError && error.message.includes('call stack')) {
      return Failure.of(Status.error, 'out-of-stack', 'The program is nested too deeply.', {
        hint: 'Move the innermost parts into functions or variables of their own.',
      });
    }
    const isAllocation =
      (error instanceof RangeError && error.message.includes('allocation failed')) ||
      String(error).includes('Cannot allocate Wasm memory');
    if (
      isAllocation ||
      /^(ERR_WORKER_(OUT_OF_MEMORY|INIT_FAILED)|ENOMEM)$/.test(`${errorCode(error)}`)
    ) {
      return Failure.of(Status.error, 'out-of-memory', 'Tenure ran out of memory.', {
        hint: 'NODE_OPTIONS=--max-old-space-size=MEGABYTES raises the limit, as far as ulimit allows.',
      });
    }
    return Failure.of(Status.bug, 'internal-error', 'Tenure failed on this input.', {
      detail: error instanceof Error ? (error.stack ?? error.message) : String(error),
      hint: reportHint,
    });
  }
}

/** Ends the command by a signal, once every `finally` on the way has cleaned up. */
export class Interruption extends Error {
  constructor(readonly signal: NodeJS.Signals) {
    super(signal);
  }
}

export const reportHint =
  'This is a bug in Tenure, not in your program. Please report it, with the source file.';

/** The code of one of Node's errors, such as `ENOENT`. */
export function errorCode(error: unknown): string | undefined {
  const code = typeof error === 'object' && error !== null && 'code' in error && error.code;
  return typeof code === 'string' ? code : undefined;
}

/** What went wrong, without the code and the system call that Node puts around it. */
export function reasonOf(error: unknown): string {
  const text = typeof error === 'object' && error && 'message' in error ? error.message : error;
  return /^E[A-Z]+: ([^,]+),/.exec(String(text))?.[1] ?? String(text);
}

/** Where Node's words differ from those of the C library and Rust. */
const systemReasons: Readonly<Record<string, string>> = {
  EBUSY: 'device or resource busy',
  EIO: 'input/output error',
  EISDIR: 'is a directory',
  ELOOP: 'too many levels of symbolic links',
  ENAMETOOLONG: 'file name too long',
  ETXTBSY: 'text file busy',
  ERR_INVALID_ARG_VALUE: 'file name contained an unexpected NUL byte',
};

/** Why a file operation failed, in the words of a compiled program. */
export function systemReasonOf(error: unknown): string {
  return systemReasons[errorCode(error) ?? ''] ?? reasonOf(error);
}
