import { printProgram, type Program, verify } from '@tenure/ast';
import { describeFailure, interpret } from '@tenure/interpreter';
import { lowerLogos } from '@tenure/logos';
import { optimize, type RewriteName } from '../src/index.js';

export const least = -(2n ** 63n);
export const greatest = 2n ** 63n - 1n;

interface Options {
  /** The values of `n` to run with. None for a program that the interpreter cannot finish. */
  inputs?: readonly (number | bigint)[];
  overflow?: 'check' | 'wrap';
  /** The rewrites that prepare the ground. */
  after?: readonly RewriteName[];
}

/** `source` without its indentation, and with an `n` in Main that is unknown until it runs. */
export function lower(source: string): Program {
  const margin = /\n( *)\S/.exec(source)?.[1] ?? '';
  const body = source.replaceAll(`\n${margin}`, '\n').trim();
  const text = (body.includes('## Main') ? body : `## Main\n${body}`).replace(
    '## Main',
    `## To native args () -> Seq of Text
## To native parseInt (s: Text) -> Int

## Main
Let n be parseInt(item 2 of args()).`,
  );
  const { program, diagnostics } = lowerLogos({ path: 'test.lg', text: `${text}\n` });
  if (!program) throw new Error(JSON.stringify(diagnostics, null, 2));
  return program;
}

/** What the program prints, and how and where it fails. */
export function run(program: Program, n: number | bigint, overflow: Options['overflow']): string {
  let output = '';
  const host = { args: ['test', `${n}`], write: (text: string) => (output += text) };
  const outcome = interpret(program, { host, overflow });
  if (outcome.kind === 'unsupported') throw new Error(outcome.message);
  return outcome.kind === 'finished' ? output : output + describeFailure(outcome, program);
}

/** Runs rewrites, and holds the result to the verifier and to what the source does. */
export function judge(names: readonly RewriteName[], source: string, options: Options = {}) {
  const { inputs = [-2, 0, 1, 5], overflow = 'check' } = options;
  const before = lower(source);
  const { program, notes } = optimize(before, { enabled: (n) => names.includes(n), overflow });
  expect(verify(program)).toEqual([]);
  for (const n of inputs) expect(run(program, n, overflow)).toBe(run(before, n, overflow));
  // On one line, so that an expectation can span statements.
  const code = printProgram(program).replace(/\n\s*/g, ' ');
  return { program, notes, code };
}

/** Ways to declare the tests of one rewrite. */
export function testsOf(name: RewriteName, defaults: Options = {}) {
  const apply = (source: string, options: Options, names = [name]) => {
    const all = { ...defaults, ...options };
    return judge([...(all.after ?? []), ...names], source, all);
  };
  return {
    fires(title: string, source: string, expected: string, options: Options = {}): void {
      test(title, () => {
        const { code, notes } = apply(source, options);
        expect(code).toContain(expected);
        expect(notes.map((note) => note.optimization)).toContain(name);
      });
    },
    leaves(title: string, source: string, options: Options = {}): void {
      test(`leaves ${title}`, () => {
        const { code, notes } = apply(source, options);
        expect(code).toBe(apply(source, { ...options, inputs: [] }, []).code);
        expect(notes.map((note) => note.optimization)).not.toContain(name);
      });
    },
  };
}
