import type { Problem } from './results.js';

/** Shows progress, and keeps what went wrong, so that one failure does not cost the whole run. */
export class Journal {
  readonly problems: Problem[] = [];

  constructor(readonly progress: (line: string) => void) {}

  /** Gives the step's result; if it throws, records a problem and gives nothing. */
  async attempt<Value>(
    step: string,
    action: () => Promise<Value>,
    { fatal = true } = {},
  ): Promise<Value | undefined> {
    try {
      return await action();
    } catch (error) {
      this.record({ step, message: error instanceof Error ? error.message : String(error), fatal });
      return undefined;
    }
  }

  record(problem: Problem): void {
    this.problems.push(problem);
    this.progress(`${problem.fatal ? 'error' : 'note'}: ${problem.step}: ${problem.message}`);
  }
}
