import type { IntegerMode } from '@tenure/ast';

/** A LOGOS program, and how to run it. */
export interface Case {
  readonly source: string;
  /** The texts of the files that it links to, by path. */
  readonly imports?: Readonly<Record<string, string>>;
  readonly args: readonly string[];
  /** Without it, the mode that the source implies. */
  readonly overflow?: IntegerMode;
  /** What its output must end with. */
  readonly ending?: string;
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
