import {
  concurrencyOf,
  defined,
  lineAt,
  noSpan,
  type IntegerMode,
  type Program,
  type Span,
  TypeEnv,
} from '@tenure/ast';
import { Exit, Failure, messages } from './failure.js';
import type { Host, Observer } from './host.js';
import { Machine, type Routine } from './machine.js';
import { Meter } from './meter.js';
import { Routines } from './routines.js';
import { Scheduler } from './scheduler.js';
import { SupportCheck, type Unsupported } from './support.js';
import type { Value } from './values.js';

export interface InterpretOptions {
  readonly host: Host;
  /** `check` unless given. */
  readonly overflow?: IntegerMode;
  readonly observer?: Observer;
  /** Makes the program fail after so many steps and elements. There is no limit unless given. */
  readonly fuel?: number;
}

/** The program stopped with a run-time error. */
export interface Failed {
  readonly kind: 'failed';
  readonly message: string;
  readonly span: Span;
}

/** A program that called `exit` has a `status`. */
export type Outcome =
  { readonly kind: 'finished'; readonly status?: number } | Failed | Unsupported;

/** Runs a program's entry function. The program must pass `verify`. */
export function interpret(program: Program, options: InterpretOptions): Outcome {
  const { host, overflow = 'check', observer = {}, fuel = Infinity } = options;
  if (program.entry === null) {
    const message = 'a program with no entry function cannot be interpreted';
    return { kind: 'unsupported', message, span: noSpan };
  }
  const env = TypeEnv.of(program);
  const entry = defined(env.functionOf(program.entry), 'entry function');
  const unsupported = new SupportCheck(env).find(entry.body);
  if (unsupported) return unsupported;

  const routines = new Routines(env, observer);
  const meter = new Meter(fuel);
  const machine = new Machine({
    host,
    overflow,
    observer,
    meter,
    routineOf: (fn) => routines.of(fn),
  });
  if (concurrencyOf(program)) machine.world.scheduler = new Scheduler(machine);
  try {
    const result = attempt(machine, routines.of(entry), []);
    return result.kind === 'failed' ? result : { kind: 'finished' };
  } catch (error) {
    if (error instanceof Exit) return { kind: 'finished', status: error.status };
    throw error;
  }
}

export function attempt(
  machine: Machine,
  routine: Routine,
  args: Value[],
): { readonly kind: 'returned'; readonly value: Value } | Failed {
  const { scheduler } = machine.world;
  try {
    return { kind: 'returned', value: (scheduler ?? machine).run(routine, args) };
  } catch (error) {
    // The engine throws a RangeError for a string, bigint or map that is too large.
    if (!(error instanceof Failure || error instanceof RangeError)) throw error;
    const message = error instanceof Failure ? error.message : messages.outOfMemory;
    return { kind: 'failed', message, span: (scheduler?.machine ?? machine).node?.span ?? noSpan };
  }
}

/** What a compiled program writes to standard error when it fails in this way. */
export function describeFailure({ message, span }: Failed | Unsupported, program: Program): string {
  const file = program.files[span.file];
  return `error: ${message}\n${file ? `  at ${file.path}:${lineAt(file, span.start)}\n` : ''}`;
}
