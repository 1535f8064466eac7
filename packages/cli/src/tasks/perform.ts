import { join } from 'node:path';
import { Failure, type Findings } from '../failure.js';
import { loadBundle } from '../load-bundle.js';

export interface Request {
  readonly task: string;
  readonly input: unknown;
}

export type Reply =
  { readonly output: unknown } | { readonly status: number; readonly findings: Findings };

/** Loads a task's bundle and runs it, on the calling thread. */
export async function perform({ task, input }: Request): Promise<Reply> {
  try {
    const bundle = loadBundle(join(import.meta.dirname, `${task}.cjs`));
    return { output: await (bundle as { default(input: unknown): unknown }).default(input) };
  } catch (error) {
    const { status, findings } = Failure.from(error);
    return { status, findings };
  }
}
