import type { IntegerMode } from '@tenure/ast';
import type { Target } from '../files/project.js';
import type { Job } from '../tasks/front-end.js';
import type { Reporter, ReportOptions } from '../terminal/reporter.js';

/** The flags of every command. Each takes only some. */
export interface Options extends ReportOptions {
  readonly opt?: boolean;
  readonly disable?: readonly string[];
  readonly overflow?: IntegerMode;
  readonly portable?: boolean;
  readonly countCopies?: boolean;
  readonly denyCopies?: boolean;
  readonly interpret?: boolean;
  readonly lib?: boolean;
  readonly output?: string;
  readonly filter?: string;
  readonly only?: string;
  /** A triple of rustc. */
  readonly target?: string;
  readonly watch?: boolean;
  readonly name?: string;
  readonly all?: boolean;
  readonly check?: boolean;
}

/** What a command works with. */
export interface Context {
  readonly target: Target;
  readonly options: Options;
  readonly reporter: Reporter;
}

export function jobOf({ target, options }: Context): Job {
  const { opt, disable, overflow = target.overflow, countCopies } = options;
  return {
    path: target.entry,
    optimize: opt,
    disable,
    overflow,
    countCopies,
    library: options.lib,
  };
}
