import { describeFailure, interpret } from '@tenure/interpreter';
import { Source } from '../src/respell/source.js';

/** What the program prints, followed by its failure if it has one. */
export function outputOf(text: string, n = 0, fuel = Infinity): string {
  const { program } = new Source(text);
  let output = '';
  const outcome = interpret(program, {
    fuel,
    host: { args: ['main', String(n)], write: (line) => (output += line) },
  });
  return outcome.kind === 'finished' ? output : output + describeFailure(outcome, program);
}
