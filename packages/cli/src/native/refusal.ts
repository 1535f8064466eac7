import { Failure, reportHint, Status } from '../failure.js';
import { memoryLimit, shortOfMemory } from '../memory.js';
import type { Translation } from '../tasks/compile.js';
import type { Exit } from './child.js';
import { linkerVariable } from './triple.js';

export const rustFile = 'main.rs';

/** How rustc, LLVM, the linker and the loader say it. A line of quoted source has a `|`. */
const memoryComplaint =
  /^[^|\n]*(memory allocation of \d+ bytes failed|out of memory|cannot allocate memory|memory exhausted|bad_alloc|failed to map segment)/im;

/** Whether rustc failed for lack of memory. Under a limit, that takes many forms. */
export function lackedMemory({ status, stderr }: Exit): boolean {
  if (status === 0) return false;
  const isOrdinary = status === 1 && !/thread|temporarily unavailable|signal/.test(stderr);
  return memoryComplaint.test(stderr) || (!isOrdinary && memoryLimit() < Infinity);
}

/** Decides whose fault a failed build is: the machine's, the author's or ours. */
export function explainRefusal(exit: Exit, translation: Translation, triple?: string): Failure {
  const { signal, stderr } = exit;
  const detail = withoutWarnings(stderr);
  if (signal === 'SIGKILL') return unfinished('it was killed, perhaps for lack of memory');
  if (lackedMemory(exit)) return shortOfMemory('rustc', detail.split('\n', 4).join('\n'));
  if (
    triple !== undefined &&
    /^error: (linker|linking with|could not exec the linker)/m.test(stderr)
  ) {
    const hint = `Install a linker for that target, and name it in ${linkerVariable(triple)}.`;
    return unfinished(`it could not link for ${triple}`, detail.split('\n', 12).join('\n'), hint);
  }
  if (/^error: linker .* not found/m.test(stderr))
    return unfinished('it has no linker', detail, 'Install a C compiler, such as gcc or clang.');
  if (/^error: (linking with|could not exec the linker)|^error.*\(os error \d+\)/m.test(stderr))
    return unfinished('it could not link or write the binary', detail);

  const line = new RegExp(`--> ${rustFile}:(\\d+)`).exec(detail)?.[1];
  const span = line === undefined ? undefined : translation.lineOrigins[Number(line) - 1];
  const labels = span ? [{ span, text: 'the Rust comes from here' }] : [];
  const [status, code, message, hint] = translation.usesForeignCode
    ? [
        Status.error,
        'foreign-code',
        'rustc rejected this program, which has an `Escape to Rust` block.',
        '`tenure emit rust` shows the block among the generated code.',
      ]
    : [Status.bug, 'internal-error', 'rustc rejected the Rust that Tenure generated.', reportHint];
  return new Failure(status, {
    messages: [{ severity: 'error', code, message, labels, hint, detail }],
    files: translation.files,
  });
}

export function unfinished(reason: string, detail?: string, hint?: string): Failure {
  return Failure.of(Status.error, 'rustc-failed', `rustc did not finish: ${reason}.`, {
    detail,
    hint,
  });
}

function withoutWarnings(stderr: string): string {
  return stderr
    .split(/^(?=error|warning)/m)
    .filter((paragraph) => !paragraph.startsWith('warning'))
    .join('');
}
