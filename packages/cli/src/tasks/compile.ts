import type { Span } from '@tenure/ast';
import type { Findings } from '../failure.js';
import { compileFile, type Job } from './front-end.js';
import { type TypeDepth, typeDepth } from './type-depth.js';

/** A program as Rust, with its warnings. */
export interface Translation extends Findings {
  readonly rust: string;
  readonly lineOrigins: readonly (Span | null)[];
  readonly usesForeignCode: boolean;
  readonly typeDepth: TypeDepth;
}

export default function translate(job: Job): Translation {
  const { rust, lineOrigins, usesForeignCode, findings, program } = compileFile(job);
  return { rust, lineOrigins, usesForeignCode, typeDepth: typeDepth(program), ...findings };
}
