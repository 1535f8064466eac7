import { type Program, verify } from '@tenure/ast';
import { lowerLogos } from '@tenure/logos';
import { describeFailure, interpret } from '../src/index.js';

/** A source with no header is the body of Main. */
export function lower(source: string): Program {
  const indent = /^\n( *)/.exec(source)?.[1] ?? '';
  const body = source.replace(new RegExp(`^${indent}`, 'gm'), '').trim();
  const text = `${body.startsWith('##') ? '' : '## Main\n'}${body}\n`;
  const { program, diagnostics } = lowerLogos({ path: 'main.lg', text });
  if (!program) throw new Error(diagnostics.map((diagnostic) => diagnostic.message).join('\n'));
  expect(verify(program)).toEqual([]);
  return program;
}

/** The lines that a program prints, then those that say why it stopped. */
export function run(source: string, { host = {}, ...options } = {}): string[] {
  const program = lower(source);
  let output = '';
  const write = (text) => (output += text);
  const outcome = interpret(program, { host: { write, ...host }, ...options });
  if (outcome.kind !== 'finished') output += describeFailure(outcome, program);
  return output.split('\n').slice(0, -1);
}
