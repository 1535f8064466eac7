import { defined, type IntegerMode, lineAt, type Program, type Span } from '@tenure/ast';
import {
  check,
  type Checked,
  type CheckOptions,
  compile,
  type CompileOptions,
} from '@tenure/compiler';
import { describeFailure, interpret, type InterpretOptions } from '@tenure/interpreter';
import { type Behaviour, type Case, casePath } from './case.js';
import { runTogether, type RustProgram } from './native.js';

export const modes = ['interpreted', 'unoptimised', 'optimised'] as const;
export type Mode = (typeof modes)[number];

/** The compiler answered with diagnostics. */
export class Refusal extends Error {
  override name = 'Refusal';

  constructor({ diagnostics, files }: Checked) {
    const lineOf = ({ file, start }: Span): number => lineAt(defined(files[file], 'file'), start);
    const errors = diagnostics.filter(({ severity }) => severity === 'error');
    super(
      errors.map(({ message, labels }) => `${message} (line ${lineOf(labels[0].span)})`).join('\n'),
    );
  }
}

export function importsOf({ imports = {} }: Case): CheckOptions {
  const load = (_: string, path: string) => {
    const text = imports[path];
    return text === undefined ? { error: 'there is no such file' } : { path, text };
  };
  return { imports: { load } };
}

function checkCase(subject: Case): Checked {
  const { source, overflow } = subject;
  return check({ path: casePath, text: source }, { overflow, ...importsOf(subject) });
}

export function integerModeOf(subject: Case): IntegerMode {
  return subject.overflow ?? checkCase(subject).overflow ?? 'check';
}

export function checked(subject: Case): Program {
  const result = checkCase(subject);
  if (!result.program) throw new Refusal(result);
  return result.program;
}

/** The Rust, and the tree that it was printed from. */
export function compiled(
  subject: Case,
  options: CompileOptions,
): RustProgram & { program: Program } {
  const { source, overflow, args } = subject;
  const result = compile(
    { path: casePath, text: source },
    { overflow, ...importsOf(subject), ...options },
  );
  const { rust, program, usesThreads, stopsTasks } = result;
  if (rust === null || program === null) throw new Refusal(result);
  return { rust, program, args, usesThreads, stopsTasks };
}

export function interpreted(
  program: Program,
  subject: Case,
  options: Pick<InterpretOptions, 'fuel' | 'observer'> = {},
): Behaviour {
  let [stdout, stderr] = ['', ''];
  const host = {
    args: [casePath, ...subject.args],
    write: (text: string) => void (stdout += text),
    writeError: (text: string) => void (stderr += text),
    readLine: () => '',
    nextLine: () => null,
    readAll: () => '',
  };
  const outcome = interpret(program, { host, overflow: integerModeOf(subject), ...options });
  if (outcome.kind === 'finished') return { stdout, stderr, status: outcome.status ?? 0 };
  return { stdout, stderr: stderr + describeFailure(outcome, program), status: 1 };
}

/** What each case does in one mode. A case that does not compile gets the reason as its `stderr`. */
export async function runInMode(cases: readonly Case[], mode: Mode): Promise<Behaviour[]> {
  const prepared = cases.map((subject) => {
    try {
      if (mode === 'interpreted') return interpreted(checked(subject), subject);
      return compiled(subject, { optimize: mode === 'optimised', sharedRuntime: true });
    } catch (error) {
      return { stdout: '', stderr: String(error), status: 'not compiled' };
    }
  });
  const runs = await runTogether(prepared.filter((item) => 'rust' in item));
  return prepared.flatMap((item) => ('rust' in item ? runs.splice(0, 1) : [item]));
}
