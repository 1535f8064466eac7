import type { Program, Span } from '@tenure/ast';
import { Failure, Status } from '../failure.js';

/** Fails for a program that the interpreter cannot run. */
export function refuseUnsupported(
  { span, message }: { readonly span: Span; readonly message: string },
  { files }: Program,
): never {
  throw new Failure(Status.error, {
    files,
    messages: [
      {
        severity: 'error',
        code: 'needs-rustc',
        message: 'This program needs rustc.',
        labels: [{ span, text: message }],
        hint: 'Run it without --interpret, with Rust installed (https://rustup.rs).',
      },
    ],
  });
}
