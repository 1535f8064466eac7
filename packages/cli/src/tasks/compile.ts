import type { Span } from '@tenure/ast';
import { type Crate, testVariable } from '@tenure/logos';
import type { Findings } from '../failure.js';
import { compileFile, type Job } from './front-end.js';
import { type TypeDepth, typeDepth } from './type-depth.js';

/** A program as Rust, with its warnings. */
export interface Translation extends Findings {
  readonly rust: string;
  readonly lineOrigins: readonly (Span | null)[];
  readonly usesForeignCode: boolean;
  /** Those that its blocks of Rust may use. */
  readonly crates: readonly Crate[];
  readonly stopsTasks: boolean;
  readonly typeDepth: TypeDepth;
  /** The names of its tests, and the environment variable that takes the position of one. */
  readonly tests: readonly string[];
  readonly testVariable: string;
}

export default function translate(job: Job): Translation {
  const {
    rust,
    lineOrigins,
    usesForeignCode,
    findings,
    program,
    tests,
    crates = [],
    stopsTasks = false,
  } = compileFile(job);
  const forTests = { tests: tests?.map(({ name }) => name) ?? [], testVariable };
  return {
    rust,
    lineOrigins,
    usesForeignCode,
    crates: usesForeignCode ? crates : [],
    stopsTasks,
    typeDepth: typeDepth(program),
    ...forTests,
    ...findings,
  };
}
