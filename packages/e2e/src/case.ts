import type { Overflow } from '@tenure/ast';

/** A LOGOS program, and how to run it. */
export interface Case {
  readonly source: string;
  readonly args: readonly string[];
  readonly overflow: Overflow;
}

/** The path that every case is compiled under. */
export const casePath = 'main.lg';

/** What a run of a program shows to the outside. */
export interface Behaviour {
  readonly stdout: string;
  readonly stderr: string;
  /** An exit status, or the signal that ended it. */
  readonly status: number | string;
}
