import { lineAt, type Diagnostic, type Program } from '@tenure/ast';
import { check, compile, type CompileOptions } from '@tenure/compiler';
import { describeFailure, interpret, type InterpretOptions } from '@tenure/interpreter';
import { type Behaviour, type Case, casePath } from './case.js';
import { runTogether } from './native.js';

export const modes = ['interpreted', 'unoptimised', 'optimised'] as const;
export type Mode = (typeof modes)[number];

/** The compiler answered with diagnostics. */
export class Refusal extends Error {
  override name = 'Refusal';

  constructor({ source }: Case, diagnostics: readonly Diagnostic[]) {
    const file = { path: casePath, text: source };
    const errors = diagnostics.filter(({ severity }) => severity === 'error');
    super(
      errors
        .map(({ message, labels }) => `${message} (line ${lineAt(file, labels[0].span.start)})`)
        .join('\n'),
    );
  }
}

export function checked(subject: Case): Program {
  const { program, diagnostics } = check({ path: casePath, text: subject.source }, {});
  if (!program) throw new Refusal(subject, diagnostics);
  return program;
}

/** The Rust, and the tree that it was printed from. */
export function compiled(
  subject: Case,
  options: CompileOptions,
): { rust: string; program: Program } {
  const { source, overflow } = subject;
  const { rust, program, diagnostics } = compile(
    { path: casePath, text: source },
    { overflow, ...options },
  );
  if (rust === null || program === null) throw new Refusal(subject, diagnostics);
  return { rust, program };
}

export function interpreted(
  program: Program,
  { args, overflow }: Case,
  options: Pick<InterpretOptions, 'fuel' | 'observer'> = {},
): Behaviour {
  let stdout = '';
  const host = {
    args: [casePath, ...args],
    write: (text: string) => void (stdout += text),
    readLine: () => '',
  };
  const outcome = interpret(program, { host, overflow, ...options });
  if (outcome.kind === 'finished') return { stdout, stderr: '', status: 0 };
  return { stdout, stderr: describeFailure(outcome, program), status: 1 };
}

/** What each case does in one mode. A case that does not compile gets the reason as its `stderr`. */
export async function runInMode(cases: readonly Case[], mode: Mode): Promise<Behaviour[]> {
  const prepared = cases.map((subject) => {
    try {
      if (mode === 'interpreted') return interpreted(checked(subject), subject);
      const { rust } = compiled(subject, { optimize: mode === 'optimised', sharedRuntime: true });
      return { rust, args: subject.args };
    } catch (error) {
      return { stdout: '', stderr: String(error), status: 'not compiled' };
    }
  });
  const runs = await runTogether(prepared.filter((item) => 'rust' in item));
  return prepared.flatMap((item) => ('rust' in item ? runs.splice(0, 1) : [item]));
}
