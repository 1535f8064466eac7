import { check } from '@tenure/compiler';
import { interpret } from '@tenure/interpreter';
import { type Ending, type Output, programPath, type Work } from '../protocol.js';
import { BoundedOutput } from './bounded-output.js';
import { browserHost } from './host.js';

export function run({ source, input }: Work, send: (output: Output) => void): Ending {
  const { program, diagnostics, overflow } = check(
    { path: programPath, text: source },
    { needsMain: true },
  );
  if (!program) {
    const error = diagnostics.find(({ severity }) => severity === 'error');
    const message = `The program does not compile. ${error?.message ?? ''}`;
    return { kind: 'failed', message, span: error?.labels[0].span ?? null };
  }
  const output = new BoundedOutput(send);
  const outcome = interpret(program, { host: browserHost(input, output), overflow });
  output.end();
  if (outcome.kind === 'finished') return { kind: 'finished', status: outcome.status ?? 0 };
  const message =
    outcome.kind === 'failed'
      ? `error: ${outcome.message}`
      : `This program needs rustc: ${outcome.message}. Run it with \`tenure run\`.`;
  return { kind: 'failed', message, span: outcome.span };
}
