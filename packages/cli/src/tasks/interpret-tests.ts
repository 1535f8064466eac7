import { describeFailure, interpret } from '@tenure/interpreter';
import { testVariable } from '@tenure/logos';
import type { Findings } from '../failure.js';
import { ProcessHost } from '../files/host.js';
import { isChosen, type TestRun } from '../test-runs.js';
import { checkFile, type Job } from './front-end.js';
import { refuseUnsupported } from './unsupported.js';

interface Input extends Job {
  readonly filter: string;
}

/** A test reads no input, and what it prints is kept for the report. */
class TestHost extends ProcessHost {
  output = '';

  constructor(
    path: string,
    private readonly position: number,
  ) {
    super([path]);
  }

  override write(text: string): void {
    this.output += text;
  }

  override writeError(text: string): void {
    this.output += text;
  }

  override readLine(): string {
    return '';
  }

  override nextLine(): null {
    return null;
  }

  override readAll(): string {
    return '';
  }

  override environmentVariable(name: string): string | undefined {
    return name === testVariable ? `${this.position}` : super.environmentVariable(name);
  }
}

export default function interpretTests({ filter, ...job }: Input): Findings & {
  readonly count: number;
  readonly runs: readonly TestRun[];
} {
  const { program, findings, tests, overflow } = checkFile({ ...job, tests: true });
  const runs = tests.flatMap((name, position) => {
    if (!isChosen(name, filter)) return [];
    const host = new TestHost(job.path, position);
    const outcome = interpret(program, { host, overflow });
    if (outcome.kind === 'unsupported') return refuseUnsupported(outcome, program);
    return outcome.kind === 'finished'
      ? { name, status: outcome.status ?? 0, output: host.output }
      : { name, status: 1, output: host.output + describeFailure(outcome, program) };
  });
  return { ...findings, count: tests.length, runs };
}
